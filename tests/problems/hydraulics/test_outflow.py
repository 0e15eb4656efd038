import math

import fluids
import pytest
from scipy.integrate import quad, solve_ivp

from problems.hydraulics import G, outflow

TANK, OUTLET, MU = 0.05, 1.2e-4, 0.62
K = outflow.drain_constant(MU, OUTLET, TANK)


def fall_rate(head):
    return MU * OUTLET * (2 * G * max(head, 0)) ** 0.5 / TANK


@pytest.mark.parametrize("zeta", [0, 0.06, 0.5, 4.4])
def test_the_head_is_spent_on_the_jet_and_its_losses(zeta):
    velocity = outflow.velocity_coefficient(zeta) * outflow.ideal_velocity(1.3)
    assert fluids.head_from_K(1 + zeta, velocity, g=G) == pytest.approx(1.3)


@pytest.mark.parametrize("re", [5e4, 1e5, 3e5])
def test_an_orifice_is_close_to_a_small_iso_5167_plate(re):
    pipe, bore, viscosity = 0.2, 0.02, 1e-3
    mass_flow = 0.6 * re * viscosity / bore * math.pi * bore**2 / 4
    iso = fluids.C_Reader_Harris_Gallagher(pipe, bore, 1000, viscosity, mass_flow, taps="corner")
    assert outflow.orifice_discharge(re) == pytest.approx(iso, rel=0.025)


def test_a_nozzle_loses_what_a_sharp_entrance_does():
    entrance = fluids.entrance_sharp(method="Crane")
    assert outflow.nozzle_discharge(1e5, 3) == pytest.approx((1 + entrance) ** -0.5, rel=0.01)


def test_viscosity_raises_an_orifices_coefficient_and_lowers_a_nozzles():
    assert outflow.orifice_discharge(2e4) > outflow.orifice_discharge(1e5)
    assert outflow.nozzle_discharge(1e3, 5) < outflow.nozzle_discharge(1e3, 2) < outflow.nozzle_discharge(1e5, 2)


def test_a_jet_follows_the_equations_of_free_fall():
    flight = solve_ivp(lambda _, s: [3.5, s[2], G], (0, 0.3), [0, 0, 0], rtol=1e-9)
    x, y, _ = flight.y[:, -1]
    assert outflow.jet_reach(3.5, y) == pytest.approx(x)


@pytest.mark.parametrize("end", [0.9, 0.3, 0])
def test_draining_time_is_the_integral_of_the_volume_balance(end):
    assert outflow.drain_time(1.2, end, K) == pytest.approx(quad(lambda h: 1 / fall_rate(h), end, 1.2)[0])


@pytest.mark.parametrize("time", [0, 40, 95, 97, 200, 400])
def test_a_mariotte_vessel_drains_under_the_lower_of_its_level_and_its_tube(time):
    run = solve_ivp(lambda _, h: [-fall_rate(min(h[0], 0.4))], (0, time), [0.8], rtol=1e-9, atol=1e-11)
    assert outflow.mariotte_level(time, 0.8, 0.4, K) == pytest.approx(run.y[0, -1], abs=1e-6)
