import math

import pytest
from scipy.integrate import quad

from problems.hydraulics import G
from problems.hydraulics.hydrostatics import dry_floor_speed, rotating_surface

RADIUS, REST = 0.06, 0.11


@pytest.mark.parametrize("omega", [0, 12, 30])
def test_spinning_keeps_the_volume(omega):
    volume, _ = quad(lambda r: 2 * math.pi * r * rotating_surface(r, omega, RADIUS, REST), 0, RADIUS)
    assert volume == pytest.approx(math.pi * RADIUS**2 * REST)


@pytest.mark.parametrize("r", [0.01, 0.05])
def test_the_surface_is_normal_to_gravity_and_the_centrifugal_force(r):
    inner, outer = (rotating_surface(r + step, 25, RADIUS, REST) for step in (-1e-5, 1e-5))
    assert (outer - inner) / 2e-5 == pytest.approx(25**2 * r / G)


def test_the_rim_is_twice_the_rest_level_when_the_floor_shows():
    omega = dry_floor_speed(RADIUS, REST)
    assert rotating_surface(0, omega, RADIUS, REST) == pytest.approx(0, abs=1e-12)
    assert rotating_surface(RADIUS, omega, RADIUS, REST) == pytest.approx(2 * REST)
