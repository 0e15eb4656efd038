"""The three dye experiments."""

import re

import numpy as np
import pytest

import problems
from problems.engine import figures
from problems.engine.registry import get_lab

LABS = ["flow-regimes-volume", "flow-regimes-weight", "flow-regimes-meter"]


def one_run(lab_id, reynolds):
    """A 20 mm tube at 20 °C passes 1.576 cm³/s for every 100 of Re."""
    litres = reynolds * 1.576e-3
    readings = {"W": [litres], "G": [litres], "V1": [500], "V2": [500 + litres], "tau": [100], "t": [20]}
    return problems.Variant.from_dict({"lab": lab_id, "given": {"d": 20, "t": 20}, "readings": readings})


def streak(variant):
    (figure,) = figures.observations(variant, "en")
    curves = max(path.count("S") for path in re.findall(r' d="([^"]+)"', figure.svg))
    return "straight" if not curves else "torn" if curves < 30 else "mixed"


@pytest.mark.parametrize("lab_id", LABS)
@pytest.mark.parametrize(("reynolds", "look"), [(2250, "straight"), (2400, "torn"), (14_000, "mixed")])
def test_the_streak_shows_the_regime(lab_id, reynolds, look):
    variant = one_run(lab_id, reynolds)
    assert problems.solve(variant)["Re"] == pytest.approx([reynolds], rel=1e-3)
    assert streak(variant) == look


def test_the_streak_is_only_torn_throughout_the_unstable_regime():
    assert streak(one_run("flow-regimes-weight", 13_500)) == "torn"
    assert streak(one_run("flow-regimes-volume", 13_500)) == "mixed"


def test_weighing_has_a_run_in_each_regime():
    for seed in range(20):
        regimes = problems.solve(problems.generate("flow-regimes-weight", seed))["regime"]
        assert regimes == ["laminar", "unstable", "turbulent"]


def test_the_meter_never_runs_backwards():
    for seed in range(20):
        readings = problems.generate("flow-regimes-meter", seed, rows=10).readings
        assert np.all(np.diff(np.column_stack([readings["V1"], readings["V2"]]).ravel()) > 0)


def test_the_plot_sorts_runs_by_the_students_words_even_when_they_are_wrong():
    shown = {"v": np.array([0.1, 0.5]), "Re": np.array([1500, 7500]), "regime": np.array(["turbulent", ""])}
    (plot,) = get_lab("flow-regimes-volume").plots(shown)
    points = {series.label: list(series.y) for series in plot.series if series.style == "points" and len(series.y)}
    assert points == {"turbulent": [1500], "measured": [7500]}
