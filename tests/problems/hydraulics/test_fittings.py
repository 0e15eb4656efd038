"""Local losses against the `fluids` package, and against the laws that they come from."""

import math

import fluids
import numpy as np
import pytest

from problems.hydraulics import G, fittings

BORES = pytest.mark.parametrize(("narrow", "wide"), [(0.008, 0.016), (0.0212, 0.0271), (0.01, 0.03)])


def metres(zeta, flow, d):
    return fluids.head_from_K(zeta, flow / (math.pi * d**2 / 4), g=G)


def test_velocity_head_is_the_fall_that_gives_that_velocity():
    speed_after_a_second = G
    assert fittings.velocity_head(speed_after_a_second * math.pi / 4, 1.0) == pytest.approx(G / 2)


@BORES
def test_sudden_expansion_matches_fluids(narrow, wide):
    assert fittings.sudden_expansion(narrow, wide) == pytest.approx(fluids.diffuser_sharp(narrow, wide))


@BORES
def test_sudden_contraction_matches_fluids(narrow, wide):
    expected = fluids.contraction_sharp(wide, narrow, method="Crane")
    assert fittings.sudden_contraction(narrow, wide) == pytest.approx(expected)


@BORES
@pytest.mark.parametrize("length", [0.06, 0.3])
def test_diffuser_matches_fluids(narrow, wide, length):
    expected = fluids.diffuser_conical(narrow, wide, l=length, fd=0.03)
    assert fittings.diffuser(narrow, wide, length, 0.03) == pytest.approx(expected)


@BORES
def test_confuser_is_friction_summed_along_the_cone(narrow, wide):
    along = np.linspace(0, 0.3, 2000)
    d = np.linspace(wide, narrow, 2000)
    summed = np.trapezoid(0.03 / d * (narrow / d) ** 4, along)
    zeta = fittings.confuser(narrow, wide, 0.3, 0.03)
    assert zeta == pytest.approx(summed, rel=1e-3)
    assert zeta == pytest.approx(fluids.contraction_conical(wide, narrow, l=0.3, fd=0.03), rel=0.04)


@pytest.mark.parametrize("re", [500, 30_000])
def test_viscous_term_matches_hoopers_globe_valve(re):
    expected = fluids.Hooper2K(Di=1.0, Re=re, name="Valve, Globe, Standard")  # ζ∞ is 8 in a one-inch pipe
    assert fittings.at_reynolds(8.0, 1500, re) == pytest.approx(expected)


@pytest.mark.parametrize("loss", [fittings.sudden_expansion, fittings.sudden_contraction])
def test_swapped_bores_are_refused(loss):
    with pytest.raises(ValueError, match="narrow"):
        loss(0.016, 0.008)


def test_duct_losses_add_up_every_kind_of_reach():
    flow, narrow, wide, roughness = 6e-4, 0.02, 0.03, 5e-5
    lam = fluids.friction_factor(4 * flow / (math.pi * narrow * 1e-6), roughness / narrow)
    walls = [(0, wide), (0, narrow), (1, narrow), (1.1, wide), (1.3, narrow), (1.3, wide)]
    zetas = [
        fluids.contraction_sharp(wide, narrow, method="Crane"),
        fluids.K_from_f(lam, 1, narrow),
        fluids.diffuser_conical(narrow, wide, l=0.1, fd=lam),
        fluids.contraction_conical(wide, narrow, l=0.2, fd=lam),
        fluids.diffuser_sharp(narrow, wide),
    ]
    losses = fittings.duct_losses(flow, walls, roughness, 1e-6)
    assert losses[0] == 0
    # The 2 % is for the converging cone, where `fluids` adds a trace of loss to the friction.
    assert np.diff(losses) == pytest.approx([metres(zeta, flow, narrow) for zeta in zetas], rel=0.02)
