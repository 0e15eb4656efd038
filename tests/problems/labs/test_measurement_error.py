import pytest

import problems

SIZES = {"d": 20, "l": 1500, "dh": 55, "e_d": 0.05, "e_l": 0.5, "e_h": 1}
GIVEN = SIZES | {"s_Q": 1.8, "s_water": 0.5, "s_air": 0.07, "lam": 0.025}
MANUAL = problems.Variant.from_dict({"lab": "measurement-error", "given": GIVEN, "readings": {}})


def test_the_manuals_example_worked_correctly():
    solved = problems.solve(MANUAL)
    assert (solved["s_l"], solved["s_lam"]) == pytest.approx((0.0167, 3.80), rel=0.003)


def test_the_manuals_printed_answers_are_named_as_its_misprints():
    printed = {"s_d": 0.125, "s_l": 0.167, "s_h": 0.91, "s_lam": 2.18, "limit": 4.36}
    marks = {mark.key: mark for mark in problems.grade(MANUAL, printed).cells}
    assert (marks["s_l"].mistake, marks["s_lam"].mistake) == ("misprinted-length", "misprinted-flow-term")
    assert marks["limit"].verdict == "carried"
