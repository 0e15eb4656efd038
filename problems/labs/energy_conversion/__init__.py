"""Kinetic and potential energy turning into each other in a sloping duct."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, fittings, friction, water
from problems.labs._ducts import head_lines, outline, tube_levels

from .rig import draw


def simulate(bench: Bench) -> None:
    volume = bench.pick("V", [4, 4.5, 5, 6, 7, 8, 9, 10], limits=(1.5, 40))
    wide = bench.uniform(0.0114, 0.0142)
    throat = wide * bench.uniform(0.62, 0.77)
    d = bench.read("d", [wide, wide, throat, wide, wide], division=0.1, noise=0.07)  # a milled duct is not even

    flow = friction.area(d[2]) * np.sqrt(2 * G * bench.uniform(0.14, 0.42))
    meter_error = bench.uniform(0.985, 1.025)
    tau = bench.measure("tau", volume / flow * meter_error, division=0.1, noise=0.15)
    bench.require(15 < tau < 400, "timing")

    run, cone = bench.uniform(0.05, 0.08), bench.uniform(0.03, 0.045)
    x = np.cumsum([0, run, cone, 0.008, 0.008, cone, run])
    bores = d[[0, 1, 2, 2, 2, 3, 4]]
    nu = water.kinematic_viscosity(bench.uniform(14, 24))
    loss = np.array(fittings.duct_losses(flow, list(zip(x, bores, strict=True)), 1e-5, nu))
    total, piezometric = tube_levels(bench, flow, d, loss[[0, 1, 3, 5, 6]])
    first = bench.uniform(0.22, 0.32) - piezometric.min()  # the tap keeps the throat's level in sight
    bench.read("H", first + total, division=1, noise=0.4)
    bench.read("P", first + piezometric, division=1, noise=0.5)


def plots(shown: Shown) -> list[Plot]:
    sections = np.arange(1.0, len(shown["d"]) + 1)
    duct = outline(sections, shown["d"], shown["H"].max(), fall=1.2)
    velocities = [
        Series("by-tubes", sections, shown["v"]),
        Series("by-meter", sections, shown["Q"] / (np.pi * shown["d"] ** 2 / 4)),  # cm³/s over mm² is m/s
    ]
    return [
        head_lines(Axis("section"), sections, shown, duct),
        Plot("velocities", Axis("section"), Axis("v", include=[0]), velocities),
    ]


LAB = Lab(
    id="energy-conversion",
    folder=Path(__file__).parent,
    topics=["bernoulli", "flow-measurement"],
    source=("D", 3),
    rows=Rows(5, least=5, most=5),  # a row is one of the duct's sections
    given=[Given("V", "l"), Given("tau", "s")],
    readings=[Reading("d", "mm"), Reading("H", "mm"), Reading("P", "mm")],
    answers=[
        Once("Q", "cm3/s", "V/tau"),
        Step("hv", "mm", "H-P"),
        Step("v", "m/s", "sqrt(2*g*hv)"),
        Once("Q_calc", "cm3/s", "at(v,2)*area(at(d,2))"),
        Once("dev", "%", "(Q_calc-Q)/Q", absolute=0.3),
    ],
    holds={"flows-agree": "abs(dev) < 0.15", "head-falls": "max(diff(H)) <= 0"},
    mistakes=[
        Mistake("total-for-velocity-head", {"hv": "H", "v": "sqrt(2*g*H)"}),
        Mistake("millimetres-under-root", {"v": "sqrt(2*g*1000*hv)"}),
        Mistake("missing-two", {"v": "sqrt(g*hv)"}),
        Mistake("no-root", {"v": "2*g*hv"}),
        Mistake("radius-for-diameter", {"Q_calc": "at(v,2)*pi*at(d,2)**2"}),
        Mistake("sections-mixed", {"Q_calc": "at(v,2)*area(at(d,0))"}),
        Mistake("mean-velocity", {"Q_calc": "mean(v)*area(at(d,2))"}),
        Mistake("ratio-for-deviation", {"dev": "Q_calc/Q"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
