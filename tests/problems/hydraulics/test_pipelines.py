"""The head that a pipeline needs, against fluids."""

import math

import fluids
import pytest

from problems.hydraulics.pumps import pipeline_head


@pytest.mark.parametrize("v", [0.1, 0.5, 1.9])
def test_pipeline_head_matches_fluids_in_both_regimes(v):
    d, l, zeta, nu = 0.01, 2.9, 9.1, 1.1e-6
    factor = fluids.friction_factor(fluids.Reynolds(V=v, D=d, nu=nu), eD=0)
    losses = fluids.head_from_K(fluids.K_from_f(factor, l, d) + zeta, v, g=9.81)
    assert pipeline_head(v * math.pi * d**2 / 4, 1.1, d, l, zeta, nu) - 1.1 == pytest.approx(losses, rel=1e-4)
