import math

import fluids
import pytest
from iapws.humidAir import Air
from scipy.optimize import minimize_scalar

from problems.hydraulics import air


@pytest.mark.parametrize("p", [80_000, 101_325, 110_000])
@pytest.mark.parametrize("t", [0, 20, 45])
def test_properties_match_lemmons_equations_for_real_air(p, t):
    real = Air(T=t + 273.15, P=p / 1e6)
    assert air.density(p, t) == pytest.approx(real.rho, rel=0.001)
    assert air.kinematic_viscosity(p, t) == pytest.approx(real.nu, rel=0.006)


@pytest.mark.parametrize(("area_ratio", "zhukovsky"), [(0, 0.611), (0.2, 0.616), (0.4, 0.633), (1, 1)])
def test_contraction_is_near_free_streamline_theory(area_ratio, zhukovsky):
    assert air.jet_contraction(area_ratio) == pytest.approx(zhukovsky, rel=0.01)


@pytest.mark.parametrize("ratio", [0.4, 0.5, 0.6, 0.7])
def test_orifice_loss_is_near_the_permanent_loss_of_an_iso_orifice(ratio):
    pipe, hole = 0.1, 0.1 * ratio
    coefficient = fluids.C_Reader_Harris_Gallagher(pipe, hole, rho=1.2, mu=1.8e-5, m=0.2, taps="corner")
    expected = fluids.discharge_coefficient_to_K(pipe, hole, coefficient)
    assert air.orifice_loss(ratio**2, air.jet_contraction(ratio**2)) == pytest.approx(expected, rel=0.1)


def test_an_uncontracted_jet_loses_what_a_sudden_expansion_does():
    on_the_jet = fluids.diffuser_sharp(Di1=0.01, Di2=0.02)
    assert air.orifice_loss(0.25, 1) == pytest.approx(on_the_jet * 2**4)


def test_a_thin_wall_discharges_like_a_small_iso_orifice():
    flow = 1e5 * math.pi * 0.02 * 1.8e-5 / 4
    expected = fluids.C_Reader_Harris_Gallagher(0.1, 0.02, rho=1.2, mu=1.8e-5, m=flow, taps="corner")
    assert air.thin_wall_discharge(1e5) == pytest.approx(expected, rel=0.02)
    assert air.thin_wall_discharge(1e4) > air.thin_wall_discharge(1e5)


def test_a_cylinder_discharges_like_a_sharp_inlet_and_less_when_longer():
    expected = 1 / math.sqrt(1 + fluids.entrance_sharp(method="Crane"))
    assert air.cylinder_discharge(1e5, 3) == pytest.approx(expected, rel=0.01)
    assert air.cylinder_discharge(1e4, 5) < air.cylinder_discharge(1e4, 3) < air.cylinder_discharge(1e5, 3)


def test_a_cone_has_the_handbook_coefficient_and_gains_from_the_approach_velocity():
    assert air.cone_discharge(0.02) == pytest.approx(0.945, abs=0.005)
    assert air.cone_discharge(0.3) > air.cone_discharge(0.02)


def test_the_critical_ratio_is_where_the_flux_peaks():
    peak = minimize_scalar(lambda beta: beta ** (2.4 / 1.4) - beta ** (2 / 1.4), bounds=(0.1, 0.9)).x
    assert pytest.approx(peak, abs=1e-4) == air.CRITICAL_RATIO
    assert pytest.approx(fluids.P_critical_flow(1, 1.4)) == air.CRITICAL_RATIO


@pytest.mark.parametrize("back", [99_000, 80_000, 55_000])
def test_subsonic_flux_is_bernoullis_times_the_iso_expansibility(back):
    expansibility = fluids.nozzle_expansibility(D=1, Do=0.001, P1=1e5, P2=back, k=1.4)
    incompressible = math.sqrt(2 * air.density(1e5, 20) * (1e5 - back))
    assert air.nozzle_mass_flux(1e5, 20, back) == pytest.approx(expansibility * incompressible)


@pytest.mark.parametrize("back", [52_000, 20_000, 0])
def test_choked_flux_follows_fliegners_formula(back):
    assert air.nozzle_mass_flux(1e5, 20, back) == pytest.approx(0.04042 * 1e5 / math.sqrt(293.15), rel=2e-4)
