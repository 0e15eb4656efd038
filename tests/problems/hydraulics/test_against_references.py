"""Water, pipe friction, the Venturi meter, the pump and the statistics, against fluids, iapws and SciPy."""

import fluids
import numpy as np
import pytest
from iapws import IAPWS95
from scipy import optimize, stats

from problems.hydraulics import G, friction, meters, pumps, statistics, water


@pytest.mark.parametrize("t", [0.1, 4, 13.5, 20, 37, 60, 85, 99])
def test_viscosity_of_water(t):
    assert water.kinematic_viscosity(t) == pytest.approx(IAPWS95(T=t + 273.15, P=0.101325).nu, rel=1e-3)


@pytest.mark.parametrize("roughness", [0, 1e-4, 0.002, 0.05])
@pytest.mark.parametrize("re", [500, 1900, 4000, 3e4, 1e7])
def test_friction_factor_and_head_loss(re, roughness):
    factor = fluids.friction_factor(re, roughness)
    assert friction.friction_factor(re, roughness) == pytest.approx(factor, rel=1e-6)
    v = re * 1e-6 / 0.02
    loss = fluids.head_from_K(fluids.K_from_f(factor, 3, 0.02), v, g=G)
    assert friction.head_loss(v, 0.02, 3, roughness * 0.02, 1e-6) == pytest.approx(loss, rel=1e-6)


def test_venturi_head():
    drop = 1000 * G * meters.venturi_head(8e-4, 0.032, 0.018, 0.96)
    assert fluids.flow_meter_discharge(0.032, 0.018, 2e5 + drop, 2e5, 1000, 0.96) == pytest.approx(0.8)


def test_a_pumps_efficiency_peaks_at_its_best_point():
    pump = pumps.Pump(flow=0.012, head=24, efficiency=0.72, shut_off_head=1.22, shut_off_power=0.45)
    peak = optimize.minimize_scalar(
        lambda flow: -pump.efficiency_at(flow), bounds=(0, 0.018), options={"xatol": 1e-8}
    )
    assert (peak.x, -peak.fun) == pytest.approx((0.012, 0.72), rel=1e-4)


@pytest.mark.parametrize("degrees", [1, 2, 3.5, 9, 60, 900])
def test_critical_values(degrees):
    assert statistics.chi2_95(degrees) == pytest.approx(stats.chi2.ppf(0.95, degrees), rel=1e-6)
    for series in (2, 3, 7, 40):
        f = stats.f.ppf(1 - 0.05 / series, degrees, degrees * (series - 1))
        assert statistics.cochran_95(series, degrees) == pytest.approx(f / (f + series - 1), rel=1e-6)


def test_deviations_and_bartletts_statistic():
    rng = np.random.default_rng(1)
    series = [rng.normal(50, spread, count).tolist() for spread, count in ((1, 5), (3, 4), (2, 5))]
    assert statistics.sd(series[0]) == pytest.approx(np.std(series[0], ddof=1))
    assert statistics.sd_n(series[0]) == pytest.approx(np.std(series[0]))
    b, c = statistics.bartlett_terms(list(map(statistics.variance, series)), list(map(len, series)))
    assert b / c == pytest.approx(stats.bartlett(*series).statistic)
