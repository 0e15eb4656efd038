import re

import pytest

import problems
from problems.engine import figures


def test_the_trace_is_drawn_to_one_scale_through_the_readings():
    variant = problems.generate("gauge-calibration", 1)
    svg = str(figures.observations(variant, "en")[0].svg)
    zero, level, pulses = re.search(r'd="M10 (\d+)H\d+L\d+ ([\d.]+)H\d+L([^"]+)"', svg).groups()
    centimetre = (float(zero) - float(level)) / variant.given["y0"]
    numbers = [float(number) for number in pulses.split()]
    line = dict(zip(numbers[::2], numbers[1::2], strict=True))
    marks = [float(x) for x in re.findall(r'<circle cx="([\d.]+)"', svg)]
    heights = [(float(zero) - line[min(line, key=lambda x: abs(x - mark))]) / centimetre for mark in marks]
    assert heights == pytest.approx(variant.readings["y"], abs=0.1)


def test_corrections_of_both_signs_occur_for_every_gauge():
    keys = [problems.solve(problems.generate("gauge-calibration", seed)) for seed in range(20)]
    for key in ("corr_a_mean", "corr_b_mean", "corr_c_mean"):
        assert {answers[key] > 0 for answers in keys} == {True, False}
