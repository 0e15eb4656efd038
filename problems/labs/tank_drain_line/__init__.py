"""Partial draining of a cylindrical tank through a line with a valve and a bend."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import friction, outflow, water

from .rig import draw

ZETAS = "zeta_in+zeta_valve+zeta_bend"


def simulate(bench: Bench) -> None:
    tank = friction.area(bench.between("D", 220, 420, step=5, limits=(100, 1200)))
    d = bench.pick("d", [15, 15.7, 16, 18, 20, 21.2, 22, 25], limits=(6, 50))
    inlet = bench.pick("zeta_in", [0.45, 0.5, 0.5, 0.55], limits=(0, 1.5))
    valve = bench.between("zeta_valve", 2, 7, step=0.1, limits=(0, 20))
    bend = bench.between("zeta_bend", 0.4, 1.3, step=0.05, limits=(0, 3))

    top = bench.uniform(0.95, 1.6)
    start = bench.read("H1", top * bench.settings(1, bench.uniform(0.84, 0.94)), division=0.01)
    end = bench.read("H2", start * bench.settings(bench.uniform(0.72, 0.84), bench.uniform(0.25, 0.4)), 0.01)

    # The student's formula knows neither the line's friction nor how far these fittings are from the handbook's.
    fittings = (inlet + valve + bend) * bench.uniform(0.93, 1.06)
    length, nu = bench.uniform(10, 22), water.kinematic_viscosity(bench.uniform(12, 22))  # length in diameters
    times = []
    for high, low in zip(start, end, strict=True):
        velocity = outflow.velocity_coefficient(fittings) * outflow.ideal_velocity((high + low) / 2)
        zeta = fittings + length * friction.friction_factor(velocity * d / nu, 5e-5 / d)
        k = outflow.drain_constant(outflow.velocity_coefficient(zeta), friction.area(d), tank)
        times.append(outflow.drain_time(high, low, k))
    time = bench.read("t_exp", np.array(times) * bench.scatter(0.006), division=0.1, noise=0.25)
    bench.require((time > 8) & (time < 1200), "timing")


def plots(shown: Shown) -> list[Plot]:
    drop = Axis("dH", include=[0])
    times = [Series("timed", shown["dH"], shown["t_exp"]), Series("calculated", shown["dH"], shown["t_calc"])]
    return [
        Plot("times", drop, Axis("t", "s", include=[0]), times),
        Plot("flow", drop, Axis("Q"), [Series("mean-flow", shown["dH"], shown["Q"])]),
    ]


LAB = Lab(
    id="tank-drain-line",
    folder=Path(__file__).parent,
    topics=["draining", "local-losses", "outflow"],
    source=("A", 5),
    rows=Rows(5, least=3, most=10),
    given=[Given("D", "mm"), Given("d", "mm"), Given("zeta_in"), Given("zeta_valve"), Given("zeta_bend")],
    readings=[Reading("H1", "m"), Reading("H2", "m"), Reading("t_exp", "s")],
    answers=[
        Once("mu", "", f"1/sqrt(1+{ZETAS})"),
        Step("dH", "m", "H1-H2"),
        Step("root_diff", "m^0.5", "sqrt(H1)-sqrt(H2)", absolute=0.006),
        Step("t_calc", "s", "2*root_diff/(mu*sqrt(2*g))*(D/d)**2"),
        Step("dev", "%", "(t_calc-t_exp)/t_exp", absolute=0.3),
        Step("Q", "l/s", "area(D)*dH/t_exp"),
    ],
    holds={"times-agree": "abs(dev) < 0.15"},
    mistakes=[
        Mistake("jet-energy-left-out", {"mu": f"1/sqrt({ZETAS})"}),
        Mistake("no-root", {"mu": f"1/(1+{ZETAS})"}),
        Mistake("root-of-difference", {"root_diff": "sqrt(H1-H2)"}),
        Mistake("misprinted-time", {"t_calc": "(D/d)**2*root_diff/(mu*sqrt(2*g))"}),
        Mistake("constant-head", {"t_calc": "(D/d)**2*dH/(mu*sqrt(2*g*H1))"}),
        Mistake("ratio-of-diameters", {"t_calc": "D/d*2*root_diff/(mu*sqrt(2*g))"}),
        Mistake("misprinted-deviation", {"dev": "t_calc/t_exp"}),
        Mistake("radius-for-diameter", {"Q": "pi*D**2*dH/t_exp"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
