"""Bernoulli's equation along a Venturi insert."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Shown, Step
from problems.hydraulics import G, fittings, friction, water
from problems.labs._ducts import UPSTREAM, head_lines, outline, tube_levels, velocity_heads

from .rig import draw


def simulate(bench: Bench) -> None:
    volume = bench.pick("W", [10, 12, 14, 15, 16, 18, 20, 24, 25, 30], limits=(4, 150))
    inlet = bench.rng.choice([24, 25, 26, 27, 28, 30, 32, 34, 35, 36]) / 1000
    throat = round(inlet * bench.uniform(0.56, 0.68) * 2000) / 2000
    closing, opening = bench.rng.choice([0.04, 0.045, 0.05, 0.06]), bench.rng.choice([0.07, 0.08, 0.09, 0.1])
    x = bench.read("x", np.cumsum([0, closing, closing, opening, opening]), division=1)
    between = (inlet + throat) / 2
    d = bench.read("d", [inlet, between, throat, between, inlet], division=0.1)

    flow = friction.area(throat) * np.sqrt(2 * G * bench.uniform(0.14, 0.28))
    tau = bench.measure("tau", volume / flow * bench.uniform(0.992, 1.008), division=0.1, noise=0.15)
    bench.require(15 < tau < 400, "timing")

    nu = water.kinematic_viscosity(bench.uniform(12, 22))
    loss = fittings.duct_losses(flow, list(zip(x, d, strict=True)), 1e-5, nu)
    total, piezometric = tube_levels(bench, flow, d, loss)
    first = bench.uniform(0.1, 0.24) - piezometric.min()  # the valve keeps the throat's level in sight
    bench.read("H", first + total, division=1, noise=0.4)
    bench.read("P", first + piezometric, division=1, noise=0.5)


def plots(shown: Shown) -> list[Plot]:
    duct = outline(shown["x"], shown["d"], shown["H"].max())
    return [head_lines(Axis("x"), shown["x"], shown, duct), velocity_heads(shown)]


LAB = Lab(
    id="bernoulli-venturi",
    folder=Path(__file__).parent,
    topics=["bernoulli", "flow-measurement"],
    source=("B", 2),
    rows=Rows(5, least=5, most=5),  # a row is one of the insert's sections
    given=[Given("W", "l"), Given("tau", "s")],
    readings=[Reading("x", "mm"), Reading("d", "mm"), Reading("H", "mm"), Reading("P", "mm")],
    answers=[
        Once("Q", "l/s", "W/tau"),
        Step("hv_exp", "mm", "H-P"),
        Step("A", "mm2", "area(d)"),
        Step("v", "m/s", "Q/A", also=["Q/area(d)"]),
        Step("hv_calc", "mm", "v**2/(2*g)"),
        Step("loss", "mm", "at(H,0)-H", absolute=0.5),
        Once("v_mean", "m/s", "mean(v)"),
    ],
    holds={"heads-agree": "0.7 < hv_exp/hv_calc < 1.4", "head-falls": "min(diff(loss)) >= 0"},
    mistakes=[
        Mistake("total-for-velocity-head", {"hv_exp": "H"}),
        Mistake("radius-for-diameter", {"A": "pi*d**2"}),
        Mistake("velocity-not-squared", {"hv_calc": "v/(2*g)"}),
        Mistake("missing-two", {"hv_calc": "v**2/g"}),
        Mistake("loss-by-piezometers", {"loss": "at(P,0)-P"}),
        Mistake("loss-from-previous", {"loss": "upstream(H, x, x)-H"}),
        Mistake("mean-area", {"v_mean": "Q/mean(A)"}),
    ],
    functions=UPSTREAM,
    simulate=simulate,
    rig=draw,
    plots=plots,
)
