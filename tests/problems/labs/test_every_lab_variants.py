"""Every registered lab has the right formulas, and a simulator whose variants can be handed out."""

import json
from pathlib import Path

import numpy as np
import pytest

import problems
from problems.engine.generation import pin_limits
from problems.engine.solving import key_values, value_at
from tests.support.student import Student

WORKED = Path(__file__).parents[2] / "data" / "worked"


def worked_variant(lab):
    if not lab.folder.is_relative_to(Path(problems.__file__).parent):
        pytest.skip("a department's lab has no worked variant here")
    return json.loads((WORKED / f"{lab.id}.json").read_text(encoding="utf-8"))


def test_matches_the_independently_worked_variant(lab):
    worked = worked_variant(lab)
    variant = problems.Variant.from_dict(worked)
    solved = problems.solve(variant)
    assert list(solved) == list(worked["answers"])
    assert variant.to_dict() == {part: worked[part] for part in ("lab", "given", "readings")}
    for key, expected in worked["answers"].items():
        is_word = bool(lab.cells[key].words)
        assert solved[key] == (expected if is_word else pytest.approx(expected, rel=1e-3, abs=1e-9)), key
    assert problems.grade(variant, worked["answers"]).score == 1


def test_holds_lines_are_true(lab, variants):
    for variant in variants:
        student = Student(variant)
        student.work()
        for name, condition in lab.holds.items():
            assert np.all(student.compute(condition)), (name, variant)


def test_a_seed_gives_one_variant_that_survives_json(lab, variants):
    assert problems.generate(lab.id, 3) == variants[3]
    assert problems.Variant.from_dict(json.loads(json.dumps(variants[3].to_dict()))) == variants[3]


def test_classmates_differ_in_constants_and_readings(lab, variants):
    sample = variants[:30]
    assert len({json.dumps(variant.to_dict()) for variant in sample}) == len(sample)
    if lab.given:
        assert len({tuple(variant.given.values()) for variant in sample}) >= min(8 * len(lab.given), 24)


def test_readings_look_like_an_instruments(variants):
    for variant in variants:
        numbers = [x for column in variant.readings.values() for x in column] + list(variant.given.values())
        assert all(isinstance(x, str) or float(f"{x:.6g}") == x for x in numbers), variant


def test_every_allowed_number_of_rows_generates(lab):
    for rows in range(lab.rows.least, lab.rows.most + 1):
        for seed in range(3):
            assert problems.generate(lab.id, seed, rows=rows).rows == rows
    with pytest.raises(problems.ProblemError, match="rows"):
        problems.generate(lab.id, rows=lab.rows.most + 1)


def test_constants_can_be_pinned_to_a_real_stand(lab, variants):
    worked = worked_variant(lab)
    pinnable = {*pin_limits(lab), *(given.key for given in lab.given if given.words)}
    for given in (worked["given"], variants[0].given, variants[1].given):
        pinned = {key: value for key, value in given.items() if key in pinnable}
        first, second = (problems.generate(lab.id, seed, pinned=pinned) for seed in (1, 2))
        assert pinned.items() <= first.given.items()
        assert first != second or pinned.keys() == lab.quantities.keys() - lab.cells.keys()


def test_a_pin_at_its_limit_gives_a_variant_or_a_reason(lab, monkeypatch):
    monkeypatch.setattr("problems.engine.generation.MAX_DRAWS", 20)
    for key, limits in pin_limits(lab).items():
        for value in limits:
            try:
                assert problems.generate(lab.id, 1, pinned={key: value}).given[key] == value
            except problems.ProblemError as error:
                assert error.message("uk") != error.message("en")


def test_other_routes_reach_the_same_answer(lab, variants):
    values = key_values(variants[0])
    for cell in lab.cells.values():
        for row in cell.rows(values):
            right = value_at(values, cell.key, row)
            assert [route(values, row) for route in cell.also] == pytest.approx([right] * len(cell.also))
