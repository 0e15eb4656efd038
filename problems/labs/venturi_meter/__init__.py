"""Calibrating a Venturi meter against a measuring tank."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, friction, meters, water

from .rig import draw


def simulate(bench: Bench) -> None:
    tank = friction.area(bench.between("D", 350, 600, step=10))
    d1 = bench.pick("d1", [25, 26, 27, 28, 30, 32, 35, 36, 38, 40])
    d2 = bench.between("d2", 520 * d1, 680 * d1, step=0.5)  # a throat of 0.52 to 0.68 of the inlet

    head = bench.settings(bench.uniform(0.06, 0.14), bench.uniform(0.4, 0.65))
    ideal_velocity = np.sqrt(2 * G * head / (1 - (d2 / d1) ** 4))
    flow = 0.96 * ideal_velocity * friction.area(d2)
    limit, nu = bench.uniform(0.962, 0.977), water.kinematic_viscosity(bench.uniform(12, 22))
    mu = [meters.venturi_coefficient(re, limit) for re in ideal_velocity * d2 / nu]
    drop = np.array([meters.venturi_head(flow[i], d1, d2, mu[i]) for i in range(bench.rows)])

    start = bench.read("z1", bench.rng.uniform(0.04, 0.12, bench.rows), division=1)
    tau = bench.read("tau", bench.uniform(0.2, 0.3) * tank / np.sqrt(flow * flow.mean()), division=0.1, noise=3)
    bench.require((tau > 15) & (tau < 400), "timing")
    bench.read("z2", start + flow * tau / tank * bench.scatter(0.003), division=1, noise=0.5)
    inlet = bench.uniform(0.8, 1.1) - bench.uniform(0.05, 0.15) * drop
    bench.read("h1", inlet, division=1, noise=0.6)
    bench.require(bench.read("h2", inlet - drop, division=1, noise=0.8) > 0.03, "off-scale")


def plots(shown: Shown) -> list[Plot]:
    heads = np.linspace(0, 1, 40) ** 2 * 1.05 * np.max(shown["h1"] - shown["h2"])
    series = [
        Series("by-tank", shown["dh"], shown["Q"]),
        Series("by-meter", shown["dh"], shown["Q_calc"]),
        Series("ideal", heads, shown["C"] * np.sqrt(heads / 1000), "dashed"),
    ]
    coefficients = [
        Series("measured", shown["dh"], shown["mu"]),
        Series("mean", heads[[0, -1]], shown["mu_mean"], "dashed"),
    ]
    return [
        Plot("calibration", Axis("dh", include=[0]), Axis("Q", include=[0]), series),
        Plot("coefficient", Axis("dh", include=[0]), Axis("mu", include=[0.9, 1]), coefficients),
    ]


LAB = Lab(
    id="venturi-meter",
    folder=Path(__file__).parent,
    topics=["flow-measurement", "bernoulli"],
    source=("C", 4),
    rows=Rows(5, least=3, most=12),
    given=[Given("D", "mm"), Given("d1", "mm"), Given("d2", "mm")],
    readings=[
        Reading("z1", "mm"),
        Reading("z2", "mm"),
        Reading("tau", "s"),
        Reading("h1", "mm"),
        Reading("h2", "mm"),
    ],
    answers=[
        Once("F2", "mm2", "area(d2)"),
        Once("m", "", "(d2/d1)**2", also=["F2/area(d1)"]),
        Once("C", "l/s/m^0.5", "F2*sqrt(2*g/(1-m**2))"),
        Step("V", "l", "area(D)*(z2-z1)"),
        Step("Q", "l/s", "V/tau"),
        Step("dh", "mm", "h1-h2"),
        Step("Q_calc", "l/s", "C*sqrt(dh)"),
        Step("mu", "", "Q/Q_calc"),
        Once("mu_mean", "", "mean(mu)"),
    ],
    holds={"coefficient": "0.9 < mu < 1", "throat": "0.05 < m < 0.7"},
    mistakes=[
        Mistake("radius-for-diameter", {"F2": "pi*d2**2", "V": "pi*D**2*(z2-z1)"}),
        Mistake("inlet-for-throat", {"F2": "area(d1)"}),
        Mistake("ratio-of-diameters", {"m": "d2/d1"}),
        Mistake("m-not-squared", {"C": "F2*sqrt(2*g/(1-m))"}),
        Mistake("no-approach-velocity", {"C": "F2*sqrt(2*g)"}),
        Mistake("final-level-only", {"V": "area(D)*z2"}),
        Mistake("millimetres-under-root", {"Q_calc": "C*sqrt(1000*dh)"}),
        Mistake("no-root", {"Q_calc": "C*dh"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
