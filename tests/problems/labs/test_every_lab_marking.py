"""Every registered lab is marked as a good teacher would mark it."""

import random
from collections import Counter

import problems
from problems import grade
from tests.support.student import Student, three_digits


def places(report, *verdicts):
    return [(mark.key, mark.row) for mark in report.cells if mark.verdict in verdicts]


def filled(variant, value):
    return {
        key: [value] * len(right) if isinstance(right, list) else value
        for key, right in problems.solve(variant).items()
    }


def test_careful_rounding_gets_full_marks(variants):
    for variant in variants:
        for carry in (three_digits, float):
            answers = Student(variant, g=9.8, pi=3.14).work(carry, lambda x: f"{x:.3g}".replace(".", ","))
            report = grade(variant, answers, "uk")
            assert places(report, "carried", "wrong", "blank", "invalid") == [], (carry, variant)
            assert report.score == 1


def test_one_slip_costs_exactly_that_cell(lab, variants):
    rng = random.Random(0)
    for variant in variants:
        for answer in rng.sample(list(lab.answers), 3):
            row = rng.randrange(variant.rows) if answer.per_row else None
            floor = 0.1 if isinstance(answer.absolute, str) else 8 * answer.absolute

            def change(value, answer=answer, floor=floor):
                if answer.words:
                    return next(word for word in answer.words if word != value)
                return value + max(abs(value) * 0.63, floor) or 0.7

            report = grade(variant, Student(variant).work(slip=(answer.key, row, change)))
            assert places(report, "wrong") == [(answer.key, row)], variant
            lost = len(places(report, "wrong", "blank"))
            assert report.score == (len(report.cells) - lost) / len(report.cells)


def test_zeros_ones_and_a_classmates_table_fail(variants):
    for variant in variants:
        assert grade(variant, filled(variant, 0)).score < 0.6
        assert grade(variant, filled(variant, 1)).score < 0.6
    scores = [
        grade(variant, problems.solve(variants[index - shift])).score
        for index, variant in enumerate(variants)
        for shift in range(1, 11 if len(variants) < 100 else 4)
    ]
    assert sum(score < 0.6 for score in scores) >= 0.99 * len(scores)


def test_each_named_mistake_is_recognised(lab, variants):
    assert len(lab.mistakes) >= 3
    for mistake in lab.mistakes:
        for key, formula in mistake.formulas.items():
            names = Counter()
            for variant in variants[:60]:
                report = grade(variant, Student(variant).work(formulas={key: formula}))
                names.update(mark.mistake for mark in report.cells if mark.key == key and mark.verdict == "wrong")
            assert None not in names, (mistake.id, key)
            # Two mistakes may give the same number now and then, but not as a rule.
            assert names[mistake.id] > 0.8 * names.total(), (mistake.id, key, names)


def test_wild_values_in_earlier_cells_crash_nothing(lab, variants):
    variant = variants[0]
    right = problems.solve(variant)
    for wild in (0, -1, -3.7, 1e-99, 9e99, -9e99):
        for key in lab.cells:
            wrong = filled(variant, wild)[key]
            for answers in ({key: wrong}, right | {key: wrong}, filled(variant, 2.5) | {key: wrong}):
                report = grade(variant, answers)
                assert 0 <= report.score <= 1
        assert grade(variant, filled(variant, wild)).score < 0.6
