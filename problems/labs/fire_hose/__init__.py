"""The resistance of one standard fire hose."""

from pathlib import Path

import numpy as np

from problems.authoring import (
    Axis,
    Bench,
    Given,
    Lab,
    Mistake,
    Once,
    Plot,
    Reading,
    Reference,
    Rows,
    Series,
    Shown,
    Step,
)
from problems.hydraulics import G, fire, water
from problems.labs._fire import NOZZLES

from .rig import draw

HOSES = Reference(
    "hoses", [[str(bore), *(f"{s:#.2g}" for s in pair)] for bore, pair in fire.HOSE_RESISTANCES.items()]
)


def simulate(bench: Bench) -> None:
    bore = 1000 * bench.pick("d_hose", list(fire.HOSE_RESISTANCES), limits=(50, 80))
    lined, unlined = fire.HOSE_RESISTANCES[min(fire.HOSE_RESISTANCES, key=lambda size: abs(size - bore))]
    handbook = bench.pick("S_ref", [lined, unlined], limits=(lined / 2, unlined * 1.5))

    def loss_share(nozzle: float, hoses: float) -> float:
        """The line's loss for each metre of head at the nozzle."""
        return fire.hose_loss(fire.nozzle_flow(nozzle, 1), handbook, hoses)

    # The line is laid so that the gauges differ clearly, and the supply can still feed it.
    nozzles = [size for size in (13, 16, 19, 22, 25) if 0.014 < loss_share(size / 1000, 1) < 1.2]
    d = bench.pick("d_n", nozzles, limits=(10, 32))
    counts = [count for count in range(1, 11) if 0.11 < loss_share(d, count) < 2.4]
    n = bench.pick("n", counts or [10], limits=(1, 20))
    bench.require(n.is_integer(), "whole-hoses")

    highest = min(bench.uniform(36, 60), bench.uniform(65, 85) / (1 + loss_share(d, n)))
    head = bench.settings(highest * bench.uniform(0.35, 0.6), highest)
    mu = bench.uniform(0.98, 1)
    flow = [fire.nozzle_flow(d, each, mu) for each in head]
    wear = bench.uniform(0.9, 1.22) * (head / highest) ** -0.03  # a hose swells a little under pressure
    loss = wear * np.array([fire.hose_loss(each, handbook, n) for each in flow]) * bench.scatter(0.01)

    weight = water.DENSITY * G
    bench.read("p1", weight * (head + loss), division=0.02, noise=0.005)
    bench.read("p2", weight * head, division=0.02, noise=0.005)


def plots(shown: Shown) -> list[Plot]:
    flows = np.linspace(0, 1.1 * np.fmax.reduce(shown["Q"]), 30)
    series = [
        Series("measured", shown["Q"], shown["h"]),
        Series("handbook", flows, shown["n"] * shown["S_ref"] * flows**2, "dashed"),
        Series("own-resistance", flows, shown["n"] * shown["S_mean"] * flows**2, "line"),
    ]
    return [Plot("losses", Axis("Q", include=[0]), Axis("h", include=[0]), series)]


LAB = Lab(
    id="fire-hose",
    folder=Path(__file__).parent,
    topics=["fire-streams", "friction"],
    source=("B", 4),
    rows=Rows(3, least=2, most=8),
    given=[Given("d_hose", "mm"), Given("n"), Given("S_ref", "m/(l/s)2"), Given("d_n", "mm")],
    readings=[Reading("p1", "kgf/cm2"), Reading("p2", "kgf/cm2")],
    answers=[
        Once("cond", "l/s/m^0.5", "area(d_n)*sqrt(2*g)"),
        Step("H_n", "m", "p2/(rho_w*g)"),
        Step("Q", "l/s", "cond*sqrt(H_n)"),
        Step("h", "m", "(p1-p2)/(rho_w*g)", also=["p1/(rho_w*g)-H_n"]),
        Step("S", "m/(l/s)2", "h/(n*Q**2)"),
        Once("S_mean", "m/(l/s)2", "mean(S)"),
        Once("dev", "%", "(S_mean-S_ref)/S_ref", absolute=0.5),
    ],
    holds={"near-handbook": "0.7 < S/S_ref < 1.4"},
    mistakes=[
        Mistake("hose-for-nozzle", {"cond": "area(d_hose)*sqrt(2*g)"}),
        Mistake("radius-for-diameter", {"cond": "pi*d_n**2*sqrt(2*g)"}),
        Mistake("inlet-gauge", {"H_n": "p1/(rho_w*g)"}),
        Mistake("gauge-taken-for-bar", {"H_n": "p2/0.980665/(rho_w*g)", "h": "(p1-p2)/0.980665/(rho_w*g)"}),
        Mistake("whole-line", {"S": "h/Q**2"}),
        Mistake("flow-not-squared", {"S": "1000*h/(n*Q)"}),
        Mistake("ratio-for-deviation", {"dev": "S_mean/S_ref"}),
    ],
    references=[NOZZLES, HOSES],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
