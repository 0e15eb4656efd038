import pytest
from fluids.packed_bed import Ergun

from problems.hydraulics import G
from problems.hydraulics.filtration import seepage_velocity


@pytest.mark.parametrize("gradient", [0.01, 0.5, 3])
@pytest.mark.parametrize(("d", "porosity"), [(1e-4, 0.3), (7e-4, 0.4), (1e-2, 0.48)])
def test_the_velocity_loses_the_head_that_fluids_gives(gradient, d, porosity):
    v = seepage_velocity(gradient, d, porosity, 1.2e-6)
    assert Ergun(d, porosity, v, rho=1000, mu=1.2e-3, L=1) == pytest.approx(1000 * G * gradient)


def test_fine_sand_follows_darcys_law_and_gravel_does_not():
    def gain(d):
        return seepage_velocity(1, d, 0.4, 1e-6) / seepage_velocity(0.25, d, 0.4, 1e-6)

    assert gain(1e-4) == pytest.approx(4, rel=1e-3)
    assert gain(5e-2) == pytest.approx(2, rel=1e-2)
