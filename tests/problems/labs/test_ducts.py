"""The labs that follow the heads along a duct show what their theory says."""

import numpy as np
import pytest

import problems
from problems.labs._ducts import UPSTREAM


def test_upstream_is_the_previous_sections_value():
    upstream = UPSTREAM["upstream"].compute
    heads, distances = [640, 636, 636, 617], [0, 65, 130, 195]
    assert [upstream(heads, distances, x) for x in distances] == [640, 640, 636, 636]


@pytest.mark.parametrize(
    ("lab_id", "piezometer"),
    [("bernoulli-venturi", "P"), ("bernoulli-pipeline", "P1"), ("energy-conversion", "P")],
)
def test_the_piezometric_line_rises_only_where_the_duct_widens(lab_id, piezometer):
    for seed in range(30):
        readings = problems.generate(lab_id, seed).readings
        rises, widening = np.diff(readings[piezometer]) > 0, np.diff(readings["d"])
        assert rises[widening > 1].all(), seed
        assert not rises[widening <= 0].any(), seed
