"""Nozzles, hoses and jets against fluids, the handbook's printed figures and Luger's formula."""

import fluids
import pytest

from problems.hydraulics import fire


@pytest.mark.parametrize(("d", "head", "mu"), [(0.013, 20, 1), (0.019, 35, 0.97), (0.025, 50, 0.94)])
def test_nozzle_flow_matches_fluids(d, head, mu):
    mass_flow = fluids.flow_meter_discharge(D=10, Do=d, P1=1e5 + 9810 * head, P2=1e5, rho=1000, C=mu)
    assert fire.nozzle_flow(d, head, mu) == pytest.approx(mass_flow / 1000)


def test_hose_loss_is_darcy_weisbach_at_a_constant_factor():
    d, factor, flow = 0.066, 0.026, 0.009
    resistance = 8 * factor * 20 / (9.81 * fluids.constants.pi**2 * d**5)
    v = flow / (fluids.constants.pi * d**2 / 4)
    expected = fluids.head_from_K(fluids.K_from_f(factor, L=60, D=d), v, g=9.81)
    assert fire.hose_loss(flow, resistance, 3) == pytest.approx(expected)


@pytest.mark.parametrize("bore", fire.HOSE_RESISTANCES)
def test_handbook_resistances_mean_a_hoses_friction_factor(bore):
    lined, unlined = (
        s * 1e6 * 9.81 * fluids.constants.pi**2 * (bore / 1000) ** 5 / (8 * 20)
        for s in fire.HOSE_RESISTANCES[bore]
    )
    assert 0.023 < lined < 0.029
    assert 0.047 < unlined < 0.06


@pytest.mark.parametrize("bore", fire.HEADS_FOR_REACH)
def test_reach_follows_lugers_formula(bore):
    drag = 0.25 / (bore + (bore / 10) ** 3)
    for reach in range(7, 25):
        whole_jet = reach * (1.19 + 80 * (reach / 100) ** 4)
        head = whole_jet / (1 - drag * whole_jet)
        assert fire.compact_reach(bore / 1000, head) == pytest.approx(reach, abs=0.2)


def test_reach_is_linear_between_the_tables_rows_and_columns():
    assert fire.compact_reach(0.019, (13.6 + 15.2) / 2) == pytest.approx(10.5)
    assert fire.compact_reach(0.0175, (29.2 + 27.1) / 2) == pytest.approx(17)


@pytest.mark.parametrize(("d", "head"), [(0.007, 20), (0.028, 20), (0.019, 7), (0.019, 60)])
def test_no_reach_is_made_up_outside_the_table(d, head):
    with pytest.raises(ValueError, match="no reach"):
        fire.compact_reach(d, head)
