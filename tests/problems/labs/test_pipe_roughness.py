import numpy as np
import pytest
from fluids.friction import Alshul_1952, Blasius, Colebrook

import problems
from problems.labs.pipe_roughness.handbook import colebrook_chart
from tests.support.student import Student

CHART = colebrook_chart("colebrook")
CURVES = [series for series in CHART.series if series.style == "guide"]


@pytest.fixture(scope="module")
def runs():
    """Re, the measured λ, the relative roughness, the zone and the calculated λ of many runs."""
    tables = [problems.solve(problems.generate("pipe-roughness", seed)) for seed in range(60)]
    keys = ("Re", "lam_exp", "k_rel", "zone", "lam_calc")
    return [run for table in tables for run in zip(*(table[key] for key in keys), strict=True)]


def test_the_roughness_gives_back_the_measured_factor(runs):
    for re, measured, k_rel, _, _ in runs:
        assert Colebrook(re, k_rel) == pytest.approx(measured)


def test_every_zone_occurs_and_takes_its_own_formula(runs):
    assert {zone for *_, zone, _ in runs} == {"smooth", "transitional", "rough"}
    for re, _, k_rel, zone, calculated in runs:
        expected = {
            "smooth": Blasius(re),
            "transitional": Alshul_1952(re, k_rel),
            "rough": Alshul_1952(1e15, k_rel),
        }
        assert calculated == pytest.approx(expected[zone])


def test_the_charts_curves_are_what_their_labels_say():
    for curve in CURVES:
        assert curve.y == pytest.approx([Colebrook(float(re), float(curve.label)) for re in curve.x])


def test_the_chart_read_two_pixels_off_is_within_the_tolerance(runs):
    pixel = (0.06 - 0.014) / CHART.height
    for re, measured, k_rel, _, _ in runs:
        assert CURVES[0].x[0] < re < CURVES[0].x[-1]
        if k_rel > 0.002:  # below it the page sends the student to the formula
            heights = [np.interp(np.log(re), np.log(curve.x), curve.y) for curve in CURVES]
            read = np.interp(
                [measured - 2 * pixel, measured + 2 * pixel], heights, [float(c.label) for c in CURVES]
            )
            assert read == pytest.approx([k_rel] * 2, rel=0.15)


@pytest.mark.parametrize("factor", [0.88, 1.12])
def test_work_from_a_rough_reading_of_the_chart_is_all_correct(factor):
    for seed in range(20):
        variant = problems.generate("pipe-roughness", seed)
        answers = Student(variant).work(slip=("k_rel", 2, lambda k_rel: k_rel * factor))
        assert {mark.verdict for mark in problems.grade(variant, answers).cells} == {"correct"}
