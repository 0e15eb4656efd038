"""The flow characteristic of a nozzle meter, measured and calculated."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import fittings, friction, meters, water
from problems.labs._ducts import time_the_meter

from .rig import draw


def simulate(bench: Bench) -> None:
    d = bench.between("d", 7, 9.5, step=0.1, limits=(4, 30))
    duct = bench.between("D", 1450 * d, 1700 * d, step=0.1, limits=(1250 * d, 4000 * d))
    handbook = bench.between("zeta", 0.03, 0.15, step=0.01, limits=(0.02, 0.3))

    v = bench.settings(bench.uniform(0.95, 1.2), bench.uniform(2.3, 2.8))
    flow = v * friction.area(d)
    time_the_meter(bench, flow)

    # A real nozzle is not quite the handbook's, nor quite its nominal size.
    zeta, throat = handbook * bench.uniform(0.6, 1.4), d * bench.uniform(0.99, 1.01)
    nu = water.kinematic_viscosity(bench.uniform(14, 24))
    zetas = [fittings.at_reynolds(zeta, 300, re) for re in v * d / nu]
    drop = np.array([meters.nozzle_head(flow[i], duct, throat, zetas[i]) for i in range(bench.rows)])
    inlet = bench.uniform(0.6, 0.8) - bench.uniform(0.1, 0.25) * drop
    bench.read("h1", inlet, division=1, noise=0.5)
    bench.require(bench.read("h2", inlet - drop, division=1, noise=0.7) > 0.03, "off-scale")


def plots(shown: Shown) -> list[Plot]:
    ends = np.array([0, np.ceil(10 * np.sqrt(np.max(shown["h1"] - shown["h2"]) / 1000)) / 10])
    series = [
        Series("measured", np.sqrt(shown["dh"] / 1000), shown["Q"]),
        Series("by-mean", ends, shown["C_mean"] * ends, "line"),
        Series("by-formula", ends, shown["C_calc"] * ends, "dashed"),
    ]
    return [Plot("characteristic", Axis("dh", "m^0.5", include=[0], prefix="√"), Axis("Q", include=[0]), series)]


LAB = Lab(
    id="nozzle-meter",
    folder=Path(__file__).parent,
    topics=["flow-measurement", "bernoulli"],
    source=("D", 4),
    rows=Rows(5, least=3, most=12),
    given=[Given("d", "mm"), Given("D", "mm"), Given("zeta")],
    readings=[Reading("V", "l"), Reading("tau", "s"), Reading("h1", "mm"), Reading("h2", "mm")],
    answers=[
        Step("Q", "l/s", "V/tau"),
        Step("dh", "mm", "h1-h2"),
        Step("C_exp", "l/s/m^0.5", "Q/sqrt(dh)"),
        Once("C_mean", "l/s/m^0.5", "mean(C_exp)"),
        Once("C_calc", "l/s/m^0.5", "area(d)*sqrt(2*g/(1-(d/D)**4+zeta))"),
        Once("dev", "%", "(C_mean-C_calc)/C_calc", absolute=0.3),
    ],
    holds={"constants-agree": "0.85 < C_exp/C_calc < 1.15"},
    mistakes=[
        Mistake("millimetres-under-root", {"C_exp": "Q/sqrt(1000*dh)"}),
        Mistake("no-root", {"C_exp": "Q/dh"}),
        Mistake("radius-for-diameter", {"C_calc": "pi*d**2*sqrt(2*g/(1-(d/D)**4+zeta))"}),
        Mistake("duct-for-throat", {"C_calc": "area(D)*sqrt(2*g/(1-(d/D)**4+zeta))"}),
        Mistake("square-for-fourth-power", {"C_calc": "area(d)*sqrt(2*g/(1-(d/D)**2+zeta))"}),
        Mistake("loss-left-out", {"C_calc": "area(d)*sqrt(2*g/(1-(d/D)**4))"}),
        Mistake("ratio-for-deviation", {"dev": "C_mean/C_calc"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
