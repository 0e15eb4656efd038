"""The energy and piezometric lines of a pipeline with fittings."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Shown, Step
from problems.hydraulics import G, fittings, friction, water
from problems.labs._ducts import UPSTREAM, head_lines, outline, tube_levels, velocity_heads

from .rig import draw

# The first, narrow and wide bores in mm, from three neighbouring sizes of one kind of pipe, and its roughness.
PIPES = [
    (21.2, 15.7, 27.1, 0.06),
    (27.1, 21.2, 35.9, 0.1),
    (35.9, 27.1, 41.0, 0.1),
    (20.4, 16.2, 26.2, 0.01),
    (26.2, 20.4, 32.6, 0.01),
    (32.6, 26.2, 40.8, 0.01),
    (20.0, 16.0, 26.0, 0.005),
    (26.0, 20.0, 32.0, 0.005),
    (32.0, 26.0, 39.0, 0.005),
]


def simulate(bench: Bench) -> None:
    first, narrow, wide, roughness = bench.rng.choice(PIPES) / 1000
    # Four straight runs with a group at each end; between them a contraction, an expansion and a valve.
    runs = bench.rng.choice(np.arange(0.6, 1.01, 0.05), 4)
    gaps = bench.rng.choice([0.3, 0.35, 0.4], 4)
    x = bench.read("x", np.cumsum(np.column_stack([gaps, runs])), division=0.01)
    d = bench.read("d", np.repeat([first, narrow, wide, wide], 2), division=0.1)

    flow = friction.area(narrow) * np.sqrt(2 * G * bench.uniform(0.13, 0.17))
    size = 22_000 * np.sqrt(flow)  # in mm, of a tank that fills slowly enough to read every tube three times
    tank = friction.area(bench.between("D", 0.9 * size, 1.2 * size, step=10, limits=(300, 1000)))
    start = bench.measure("z1", bench.uniform(0.04, 0.12), division=1)
    tau = bench.measure("tau", bench.uniform(0.25, 0.4) * tank / flow, division=0.1)
    bench.require(60 < tau < 400, "timing")
    bench.measure("z2", start + flow * tau / tank * bench.uniform(0.993, 1.007), division=1, noise=0.5)

    nu = water.kinematic_viscosity(bench.uniform(12, 22))
    loss = np.zeros(bench.rows)
    for row in range(1, bench.rows):
        joint = x[row - 1] + 0.1  # a group stands just before each fitting, and the next well after it
        walls = [(x[row - 1], d[row - 1]), (joint, d[row - 1]), (joint, d[row]), (x[row], d[row])]
        loss[row:] += fittings.duct_losses(flow, walls, roughness, nu)[-1]
    loss[6:] += bench.uniform(3, 5.5) * fittings.velocity_head(flow, wide)

    total, piezometric = tube_levels(bench, flow, d, loss)
    inlet = bench.uniform(0.8, 0.99)
    for repeat in "123":
        surge = inlet + bench.rng.normal(0, 0.001)  # the tank's level wanders, and every tube with it
        bench.read(f"H{repeat}", surge + total, division=1, noise=1)
        bench.require(bench.read(f"P{repeat}", surge + piezometric, division=1, noise=1) > 0.12, "off-scale")


def plots(shown: Shown) -> list[Plot]:
    x = shown["x"]
    joints = np.concatenate([x[:1], np.repeat((x[:-1] + x[1:]) / 2, 2), x[-1:]])
    duct = outline(joints, np.repeat(shown["d"], 2), shown["H1"].max())
    return [head_lines(Axis("x", include=[0]), x, shown, duct), velocity_heads(shown)]


LAB = Lab(
    id="bernoulli-pipeline",
    folder=Path(__file__).parent,
    topics=["bernoulli", "local-losses", "friction"],
    source=("C", 3),
    rows=Rows(8, least=8, most=8),  # a row is one of the pipeline's groups of tubes
    given=[Given("D", "mm"), Given("z1", "mm"), Given("z2", "mm"), Given("tau", "s")],
    readings=[
        Reading("x", "m"),
        Reading("d", "mm"),
        *(Reading(key, "mm") for key in ("P1", "P2", "P3", "H1", "H2", "H3")),
    ],
    answers=[
        Once("V", "l", "area(D)*(z2-z1)"),
        Once("Q", "l/s", "V/tau"),
        Step("P", "mm", "(P1+P2+P3)/3"),
        Step("H", "mm", "(H1+H2+H3)/3"),
        Step("v", "m/s", "Q/area(d)"),
        Step("hv_exp", "mm", "H-P", absolute=1),
        Step("hv_calc", "mm", "v**2/(2*g)"),
        Step("loss", "mm", "at(H,0)-H", absolute=1),
    ],
    holds={"heads-agree": "0.7 < hv_exp/hv_calc < 1.4", "head-falls": "min(diff(loss)) >= 0"},
    mistakes=[
        Mistake("radius-for-diameter", {"V": "pi*D**2*(z2-z1)", "v": "Q/(pi*d**2)"}),
        Mistake("final-level-only", {"V": "area(D)*z2"}),
        Mistake("no-brackets", {"P": "P1+P2+P3/3", "H": "H1+H2+H3/3"}),
        Mistake("one-bore", {"v": "Q/area(at(d,0))"}),
        Mistake("velocity-not-squared", {"hv_calc": "v/(2*g)"}),
        Mistake("missing-two", {"hv_calc": "v**2/g"}),
        Mistake("loss-by-piezometers", {"loss": "at(P,0)-P"}),
        Mistake("loss-from-previous", {"loss": "upstream(H, x, x)-H"}),
    ],
    functions=UPSTREAM,
    simulate=simulate,
    rig=draw,
    plots=plots,
)
