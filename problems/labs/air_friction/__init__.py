"""The Darcy coefficient of a steel pipe, on air."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Plot, Rows, Series, Shown, Step
from problems.hydraulics import friction
from problems.labs import _air_stand as stand

from .rig import draw

BLASIUS = "0.3164/Re**0.25"
ALTSHUL = "0.11*(ke/d2+68/Re)**0.25"


def simulate(bench: Bench) -> None:
    d2, zeta = stand.inlet_orifice(bench)
    l = bench.between("l", 1.3, 2.1, step=0.05, limits=(0.8, 5))
    ke = bench.pick("ke", [0.01, 0.012, 0.013, 0.014, 0.015, 0.016], limits=(0.001, 0.3))
    air = stand.room_air(bench)

    # The slowest run finds the pipe hydraulically smooth, and the faster ones do not.
    v = bench.settings(bench.uniform(8, 10), min(bench.uniform(30, 40), air.top_speed(zeta)))
    wall = bench.uniform(0.98, 1.08)
    lam = wall * np.array([friction.friction_factor(re, ke / d2) for re in v * d2 / air.nu])
    stand.read_u_tube(bench, "ho", zeta * air.dynamic_pressure(v))
    stand.read_u_tube(bench, "hf", lam * l / d2 * air.dynamic_pressure(v))


def plots(shown: Shown) -> list[Plot]:
    re = np.geomspace(10_000, 60_000, 24)
    series = [
        Series("measured-lambda", shown["Re"], shown["lam_exp"]),
        Series("calculated-lambda", shown["Re"], shown["lam_calc"]),
        Series("smooth-pipe", re, 0.3164 / re**0.25, "dashed"),
    ]
    return [Plot("friction", Axis("Re"), Axis("λ"), series)]


LAB = Lab(
    id="air-friction",
    folder=Path(__file__).parent,
    topics=["friction", "flow-regimes", "flow-measurement"],
    source=("A", 1),
    rows=Rows(6, least=3, most=12),
    given=[Given("d1", "mm"), Given("d2", "mm"), Given("l", "m"), Given("ke", "mm"), *stand.ROOM],
    readings=stand.legs("ho", "hf"),
    answers=[
        *stand.AIR_PROPERTIES,
        stand.INLET_ORIFICE,
        Step("dh_o", "mm", "ho_l+ho_r"),
        Step("dh_f", "mm", "hf_l+hf_r"),
        Step("v", "m/s", "sqrt(2*g*dh_o*rho_w/(zeta_o*rho))"),
        Step("Re", "", "v*d2/nu"),
        Step("lam_exp", "", "2*g*dh_f*rho_w*d2/(l*v**2*rho)", also=["zeta_o*dh_f*d2/(dh_o*l)"]),
        Step("lam_calc", "", f"where(Re<2300, 64/Re, where(Re*ke/d2<10, {BLASIUS}, {ALTSHUL}))"),
    ],
    holds={"factors-agree": "0.8 < lam_exp/lam_calc < 1.25", "incompressible": "v < 60"},
    mistakes=[
        *stand.AIR_MISTAKES,
        Mistake("legs-subtracted", {"dh_o": "abs(ho_l-ho_r)", "dh_f": "abs(hf_l-hf_r)"}),
        Mistake("water-for-air", {"v": "sqrt(2*g*dh_o/zeta_o)", "lam_exp": "2*g*dh_f*d2/(l*v**2)"}),
        Mistake("millimetres-under-root", {"v": "sqrt(2*g*1000*dh_o*rho_w/(zeta_o*rho))"}),
        Mistake("orifice-for-pipe", {"Re": "v*d1/nu", "lam_exp": "2*g*dh_f*rho_w*d1/(l*v**2*rho)"}),
        Mistake("other-zone", {"lam_calc": f"where(Re*ke/d2<10, {ALTSHUL}, {BLASIUS})"}),
        Mistake("roughness-in-millimetres", {"lam_calc": ALTSHUL.replace("ke", "1000*ke")}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
