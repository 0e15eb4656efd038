import pytest
from fluids.friction import Colebrook

from problems.hydraulics import G
from problems.hydraulics.friction import turbulent_velocity


@pytest.mark.parametrize("re", [4000, 5e4, 2e6])
@pytest.mark.parametrize("k_rel", [0, 1e-3, 0.03])
def test_the_velocity_comes_back_from_its_loss_in_every_zone(re, k_rel):
    d, l, nu = 0.03, 5, 1.1e-6
    v = re * nu / d
    loss = Colebrook(re, k_rel) * l / d * v**2 / (2 * G)
    assert turbulent_velocity(loss, d, l, k_rel * d, nu) == pytest.approx(v)
