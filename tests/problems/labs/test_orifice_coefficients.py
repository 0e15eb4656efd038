import json
import re
from pathlib import Path

import pytest

import problems
from problems.engine import figures
from problems.engine.generation import unmet_conditions
from problems.engine.registry import get_lab
from problems.engine.solving import key_values

LAB = "orifice-coefficients"
TABLES = json.loads((Path(__file__).parents[2] / "data/inputs/real-tables.json").read_text(encoding="utf-8"))
REAL = next(table for table in TABLES if table["lab"] == LAB)


def test_right_arithmetic_on_a_bad_reading_is_correct_but_warned_of():
    variant = problems.Variant.from_dict(REAL)
    verdicts = {mark.key: mark.verdict for mark in problems.grade(variant, REAL["answers"]).cells}
    assert verdicts == dict.fromkeys(REAL["answers"], "correct") | {"eps": "blank", "zeta": "blank"}
    assert list(unmet_conditions(get_lab(LAB), key_values(variant))) == ["below-one", "discharge"]


@pytest.mark.parametrize("changes", [{}, {"x": [0.5]}, {"x": [-5]}, {"y": [1e-9]}, {"y": [9e50]}])
def test_one_real_row_is_drawn(changes):
    variant = problems.Variant.from_dict(REAL | {"readings": REAL["readings"] | changes})
    plots = figures.plots(variant, problems.grade(variant, REAL["answers"]).cells, "uk")
    assert len(plots) == 2
    assert not any(re.search(r"\b(nan|inf)\b", each.svg) for each in plots + figures.observations(variant, "uk"))


def test_rows_alternate_between_the_orifice_and_the_nozzle():
    for seed in range(20):
        solved = problems.solve(problems.generate(LAB, seed, rows=4))
        assert solved["eps"] == pytest.approx([0.64, 1] * 2, abs=0.07)
        assert solved["phi"] == pytest.approx([0.97, 0.82] * 2, abs=0.05)
