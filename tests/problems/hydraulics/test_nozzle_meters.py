"""The nozzle meter's drop in head against the `fluids` package."""

import math

import fluids
import pytest

from problems.hydraulics import G, meters


@pytest.mark.parametrize(("duct", "throat"), [(0.0124, 0.008), (0.05, 0.02)])
@pytest.mark.parametrize("zeta", [0, 0.03, 0.15])
def test_an_iso_meter_gives_the_flow_back_from_the_drop(duct, throat, zeta):
    drop = 1000 * G * meters.nozzle_head(2e-4, duct, throat, zeta)
    coefficient = 1 / math.sqrt(1 + zeta / (1 - (throat / duct) ** 4))
    mass_flow = fluids.flow_meter_discharge(duct, throat, P1=2e5, P2=2e5 - drop, rho=1000, C=coefficient)
    assert mass_flow == pytest.approx(0.2)
