"""Quizzes and defences can be drawn for every lab, and cannot be guessed."""

import json
from collections import Counter
from functools import cache

import numpy as np
import pytest

import problems
from problems.drawing.markup import plain_text
from problems.engine.registry import get_lab, lab_ids
from problems.questions import bank, quiz
from problems.questions.defence import own_questions
from problems.questions.kinds import Question, Wording
from tests.support.student import Student, three_digits
from tests.support.world import worked

every_lab = pytest.mark.parametrize("lab_id", lab_ids())


@cache
def quizzes(lab_id):
    return [quiz.draw(quiz.lab_pool(get_lab(lab_id)), seed) for seed in range(6)]


def defence(lab_id, seed, **options):
    variant = problems.generate(lab_id, seed)
    marks = problems.grade(variant, Student(variant).work(three_digits, **options)).cells
    return own_questions(variant, marks, marks, np.random.default_rng(seed))


def right_response(question):
    return f"{question.answer:.3g}" if question.kind == "numeric" else question.answer


def check(question):
    stored = Question.from_dict(json.loads(json.dumps(question.to_dict())))
    assert stored.credit(right_response(question)) == 1, question.id
    assert stored.credit(None) == 0
    if question.kind == "numeric":
        assert question.credit(f"{question.answer * 1.3:.3g}") == question.credit("0") == 0, question.id
    for locale in ("en", "uk"):
        wording = stored.wording(locale)
        options = [plain_text(option) for option in wording.options]
        assert len(set(options)) == len(options), question.id
        assert plain_text(wording.explanation)
        assert not set("{}$") & set(plain_text(wording.text + wording.explanation)), question.id


@every_lab
def test_a_lab_has_enough_questions_and_each_is_sound(lab_id):
    pool, rng = quiz.lab_pool(get_lab(lab_id)), np.random.default_rng(0)
    generated = [question for each in pool.generated if (question := quiz.ask(each, rng))]
    assert len(pool.main) + len(pool.related) >= 12
    assert len(generated) >= 4
    assert sum(question.id.startswith("lab/") for question in generated) >= 2
    for questions in quizzes(lab_id):
        assert len({question.id for question in questions}) == 10
    for question in generated + [question for questions in quizzes(lab_id) for question in questions]:
        check(question)


def test_a_seed_gives_one_quiz():
    assert (
        quiz.draw(quiz.lab_pool(get_lab("venturi-meter")), 0)
        == quizzes("venturi-meter")[0]
        != quizzes("venturi-meter")[1]
    )


@pytest.mark.parametrize("locale", ["en", "uk"])
def test_no_blind_strategy_beats_35_per_cent(locale):
    singles = [q for lab_id in lab_ids() for questions in quizzes(lab_id) for q in questions if q.kind == "single"]
    wins = Counter(f"position {question.answer}" for question in singles)
    for question in singles:
        lengths = [len(plain_text(option)) for option in question.wording(locale).options]
        wins.update(
            extreme.__name__ for extreme in (max, min) if lengths.index(extreme(lengths)) == question.answer
        )
    assert len(singles) > 800
    assert max(wins.values()) <= 0.35 * len(singles), wins


@pytest.mark.parametrize("topic", bank.topics())
def test_hidden_questions_are_never_drawn_and_seen_ones_come_last(topic):
    pool = quiz.topic_pool(topic)
    first = {question.id for question in quiz.draw(pool, 1, 5, generated_share=0)}
    assert not first & {question.id for question in quiz.draw(pool, 1, 100, hidden=first)}
    assert not first & {question.id for question in quiz.draw(pool, 1, 5, seen=first, generated_share=0)}


@every_lab
def test_every_lab_supports_the_defence(lab_id):
    for seed in range(4):
        questions = defence(lab_id, seed)
        assert [question.id.split("/")[-1] for question in questions] == [
            "recompute",
            "own-slip",
            "predict",
            "step",
        ]
        for question in questions:
            check(question)


@every_lab
def test_a_defence_survives_a_table_with_slips_or_gaps(lab_id):
    lab = get_lab(lab_id)
    for mistake in lab.mistakes:
        for question in defence(lab_id, 1, formulas=mistake.formulas):
            check(question)
    variant = problems.generate(lab_id, 1)
    for marks in (problems.grade(variant, {}).cells, ()):
        for question in own_questions(variant, marks, marks, np.random.default_rng(0)):
            check(question)


def test_the_defence_asks_again_the_step_that_went_wrong():
    variant = problems.Variant.from_dict(worked("venturi-meter"))
    first = problems.grade(variant, Student(variant).work(formulas={"F2": "pi*d2**2"})).cells
    second = problems.grade(variant, Student(variant).work()).cells
    question = own_questions(variant, second, first + second, np.random.default_rng(3))[-1]
    text = plain_text(question.wording("en").text)
    assert text.startswith("This step went wrong in one of your attempts. In your table you had d₂ = 17.5 mm.")
    changed = float(text.partition("again with d₂ = ")[2].split()[0])
    assert changed != 17.5
    assert question.answer == pytest.approx(np.pi * changed**2 / 4)


def asking(kind, answer, count=4):
    return Question("q", "", kind, {"en": Wording("?", "", list("abcde"[:count]))}, answer)


@pytest.mark.parametrize(
    ("question", "response", "credit"),
    [
        (asking("multiple", [0, 1]), [0, 1, 2, 3], 0),
        (asking("multiple", [0, 1]), [1], 0.5),
        (asking("multiple", [0, 1, 2], 5), [0, 1, 2, 4], 0.5),
        (asking("matching", [2, 0, 1, 3]), [2, 0, 3, None], 0.5),
        (asking("ordering", [2, 0, 1, 3]), [2, 2, 2, 2], 0),
        (asking("ordering", [2, 0, 1, 3]), [2, 1, 0, 3], 0.5),
        (Question("q", "", "numeric", {}, 0.25, "l/s", 0.005), "15 л/хв", 1),
        (Question("q", "", "numeric", {}, 0.25, "l/s", 0.005), "0,256", 0),
        (Question("q", "", "numeric", {}, 0.25, "l/s", 0.005), "0,25 кг", 0),
    ],
)
def test_credit(question, response, credit):
    assert question.credit(response, "uk") == credit
