"""The discharge coefficient of an orifice or a nozzle, on air."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Rows, Series, Shown, Step
from problems.hydraulics.air import (
    cone_discharge,
    cylinder_discharge,
    jet_contraction,
    orifice_loss,
    thin_wall_discharge,
)
from problems.labs import _air_stand as stand

from .rig import draw, draw_outlet

OUTLETS = ["orifice", "cylindrical", "converging", "diverging"]
THIN_WALL = "0.6*(1+30/Re-1.2/Re**0.25)**0.25"
CYLINDER = "144*d/(175*d+l_n)*Re/(Re+26+35*l_n/d)"


def simulate(bench: Bench) -> None:
    outlet = bench.word("outlet", OUTLETS)
    d2 = bench.pick("d2", [20, 21, 21.2, 22, 23, 24, 25, 26, 27.1], limits=(12, 60))
    d1 = bench.between("d1", 500 * d2, 620 * d2, step=0.5, limits=(5, 45))  # 0.5 to 0.62 of the pipe
    d = bench.between("d", 560 * d2, 800 * d2, step=0.5, limits=(6, 40))
    l_n = bench.between("l_n", 3050 * d, 4950 * d, step=1, limits=(15, 200))
    chamber = bench.between("D", 80, 160, step=5, limits=(40, 500))
    bench.require(d1 < 0.9 * d2 and d < 0.6 * chamber, "out-of-limits")
    bench.require(outlet != "cylindrical" or 2 <= l_n / d <= 6, "nozzle-length")
    usual = jet_contraction((d1 / d2) ** 2)
    eps = bench.between("eps", usual - 0.008, usual + 0.008, step=0.001, limits=(0.58, 0.75))
    zeta = orifice_loss((d1 / d2) ** 2, eps * bench.uniform(0.995, 1.005))
    air = stand.room_air(bench)
    finish = bench.uniform(0.96, 1.01)  # of the outlet's edge and wall
    diffuser = bench.uniform(0.47, 0.495)

    def pipe_velocity(ideal: float) -> float:
        re = ideal * d / air.nu
        mu = {
            "orifice": thin_wall_discharge(re),
            "cylindrical": cylinder_discharge(re, l_n / d),
            "converging": cone_discharge((d / chamber) ** 2),
            "diverging": diffuser,
        }
        return finish * mu[outlet] * ideal * (d / d2) ** 2

    fastest = bench.uniform(46, 58)
    fastest *= min(1, air.top_speed(zeta) / pipe_velocity(fastest))
    jet = bench.settings(fastest * bench.uniform(0.48, 0.58), fastest)
    stand.read_u_tube(bench, "ho", zeta * air.dynamic_pressure(np.array([pipe_velocity(v) for v in jet])))
    stand.read_u_tube(bench, "hs", air.dynamic_pressure(jet))


def plots(shown: Shown) -> list[Plot]:
    series = [
        Series("measured-mu", shown["Re"], shown["mu_exp"]),
        Series("calculated-mu", shown["Re"], shown["mu_calc"], "joined"),
    ]
    return [Plot("discharge", Axis("Re"), Axis("μ", include=[0.4, 1]), series)]


LAB = Lab(
    id="air-outflow",
    folder=Path(__file__).parent,
    topics=["outflow", "flow-measurement"],
    source=("A", 3),
    rows=Rows(5, least=3, most=10),
    given=[
        Given("outlet", "word", words=OUTLETS),
        *(Given(key, "mm") for key in ("d", "l_n", "D", "d1", "d2")),
        Given("eps"),
        *stand.ROOM,
    ],
    readings=stand.legs("ho", "hs"),
    answers=[
        *stand.AIR_PROPERTIES,
        Once("zeta_o", "", "(d2**2/(eps*d1**2)-1)**2"),
        Step("dh_o", "mm", "ho_l+ho_r"),
        Step("dh_s", "mm", "hs_l+hs_r"),
        Step("mu_exp", "", "(d2/d)**2*sqrt(dh_o/(zeta_o*dh_s))"),
        Step("Re", "", "d/nu*sqrt(2*g*dh_s*rho_w/rho)"),
        Step(
            "mu_calc",
            "",
            f"where(outlet=='orifice', {THIN_WALL}, where(outlet=='cylindrical', {CYLINDER},"
            " where(outlet=='converging', 0.94/sqrt(1-0.179*(d/D)**2), 0.475)))",
            absolute="where(outlet=='diverging', 0.025, 0)",
        ),
    ],
    holds={
        "coefficients-agree": "0.85 < mu_exp/mu_calc < 1.12",
        "below-ideal": "mu_exp < 1",
        "incompressible": "Re*nu/d < 63",
    },
    mistakes=[
        *stand.AIR_MISTAKES,
        Mistake("legs-subtracted", {"dh_o": "abs(ho_l-ho_r)", "dh_s": "abs(hs_l-hs_r)"}),
        Mistake("ratio-not-squared", {"zeta_o": "(d2/(eps*d1)-1)**2", "mu_exp": "d2/d*sqrt(dh_o/(zeta_o*dh_s))"}),
        Mistake(
            "manometers-swapped",
            {"mu_exp": "(d2/d)**2*sqrt(dh_s/(zeta_o*dh_o))", "Re": "d/nu*sqrt(2*g*dh_o*rho_w/rho)"},
        ),
        Mistake("water-for-air", {"Re": "d/nu*sqrt(2*g*dh_s)"}),
        Mistake("pipe-for-outlet", {"Re": "d2/nu*sqrt(2*g*dh_s*rho_w/rho)"}),
        Mistake("other-outlet", {"mu_calc": f"where(outlet=='orifice', {CYLINDER}, {THIN_WALL})"}),
    ],
    simulate=simulate,
    rig=draw,
    observations=lambda shown: [draw_outlet(shown["outlet"])],
    plots=plots,
)
