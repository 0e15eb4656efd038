"""Partial and full draining of a rectangular tank through an orifice."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import friction, outflow

from .rig import draw

OUTLET = "(mu*A_o*sqrt(2*g))"
FALL = "(sqrt(H1)-sqrt(H2))"


def simulate(bench: Bench) -> None:
    a = bench.between("a", 260, 460, step=5, limits=(100, 1500))
    b = bench.between("b", 160, 260, step=5, limits=(100, 1500))
    overflow = bench.pick("d0", [26.8, 32, 33.5, 40, 42.3, 48, 50], limits=(0, 110))
    d = bench.between("d", 10, 18, step=0.5, limits=(4, 40))
    mu = bench.pick("mu", [0.6, 0.61, 0.62, 0.62, 0.63], limits=(0.5, 1))

    top = bench.uniform(0.6, 1.15)
    start = bench.read("H1", top * bench.settings(1, bench.uniform(0.55, 0.72)), division=0.005)
    end = bench.read("H2", start * bench.rng.uniform(0.28, 0.58, bench.rows), division=0.005)

    edge = bench.uniform(0.975, 1.04)  # a burr lowers μ, and a worn edge raises it
    k = outflow.drain_constant(mu * edge, friction.area(d), a * b - friction.area(overflow))
    first = np.array([outflow.drain_time(high, low, k) for high, low in zip(start, end, strict=True)])
    rest = np.array([outflow.drain_time(low, 0, k) for low in end])
    part = bench.read("t_part", first * bench.scatter(0.008), division=0.1, noise=0.3)
    # The jet dies away as a trickle, so the watch is stopped late, and never at quite the same point.
    full = bench.read("t_full", part + rest * bench.uniform(1, 1.06) * bench.scatter(0.015), division=0.1)
    bench.require((part > 10) & (full < 2400), "timing")


def plots(shown: Shown) -> list[Plot]:
    heads = np.concatenate([shown["H1"], shown["H2"], 0 * shown["H1"]])
    timed = np.concatenate([0 * shown["H1"], shown["t_part"], shown["t_full"]])
    calculated = np.concatenate([np.nan * shown["H1"], shown["t_part_calc"], shown["t_full_calc"]])
    share = np.linspace(0, 1, 25)
    curves = [
        Series("", share * time, head * (1 - share) ** 2, "guide")
        for head, time in zip(shown["H1"], shown["t_full_calc"], strict=True)
    ]
    levels = [*curves, Series("timed", timed, heads), Series("calculated", calculated, heads)]

    roots = np.sqrt(shown["H1"])
    times = [Series("timed", roots, shown["t_full"]), Series("calculated", roots, shown["t_full_calc"])]
    highest = np.argmax(shown["H1"])
    times.append(Series("proportional", share * roots[highest], share * shown["t_full_calc"][highest], "dashed"))
    return [
        Plot("levels", Axis("t", "s"), Axis("H", "m"), levels),
        Plot("roots", Axis("H1", "m^0.5", include=[0], prefix="√"), Axis("T", "s", include=[0]), times),
    ]


LAB = Lab(
    id="tank-drain-orifice",
    folder=Path(__file__).parent,
    topics=["draining", "outflow"],
    source=("B", 6),
    rows=Rows(3, least=2, most=8),
    given=[Given("a", "mm"), Given("b", "mm"), Given("d0", "mm"), Given("d", "mm"), Given("mu")],
    readings=[Reading("H1", "m"), Reading("H2", "m"), Reading("t_part", "s"), Reading("t_full", "s")],
    answers=[
        Once("A_o", "mm2", "area(d)"),
        Once("A_tank", "m2", "a*b-area(d0)"),
        Step("V", "l", "A_tank*(H1-H2)"),
        Step("t_part_calc", "s", f"2*A_tank*{FALL}/{OUTLET}", relative=0.02),
        Step("t_full_calc", "s", f"2*A_tank*sqrt(H1)/{OUTLET}"),
        Step("dev_part", "%", "(t_part_calc-t_part)/t_part", absolute=0.3),
        Step("dev_full", "%", "(t_full_calc-t_full)/t_full", absolute=0.3),
    ],
    holds={"partial-agrees": "abs(dev_part) < 0.15", "full-agrees": "abs(dev_full) < 0.15"},
    mistakes=[
        Mistake("radius-for-diameter", {"A_o": "pi*d**2"}),
        # A thin pipe hides this slip within the tolerance, and such a stand must still give variants.
        Mistake("overflow-left-in", {"A_tank": "where(area(d0)>0.01*a*b, a*b, a*b-area(d0))"}, subtle=True),
        Mistake("whole-volume", {"V": "A_tank*H1"}),
        Mistake("root-of-difference", {"t_part_calc": f"2*A_tank*sqrt(H1-H2)/{OUTLET}"}),
        Mistake(
            "missing-two", {"t_part_calc": f"A_tank*{FALL}/{OUTLET}", "t_full_calc": f"A_tank*sqrt(H1)/{OUTLET}"}
        ),
        Mistake(
            "ideal-outflow",
            {
                "t_part_calc": f"2*A_tank*{FALL}/(A_o*sqrt(2*g))",
                "t_full_calc": "2*A_tank*sqrt(H1)/(A_o*sqrt(2*g))",
            },
        ),
        Mistake("from-second-mark", {"t_full_calc": f"2*A_tank*sqrt(H2)/{OUTLET}"}),
        Mistake("ratio-for-deviation", {"dev_part": "t_part_calc/t_part", "dev_full": "t_full_calc/t_full"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
