"""How much a closed vessel held, from the time that it takes to drain."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import friction, outflow

from .rig import draw


def simulate(bench: Bench) -> None:
    vessel = friction.area(bench.between("D", 125, 210, step=1, limits=(60, 600)))
    orifice = friction.area(bench.between("d", 11, 17, step=0.5, limits=(4, 40)))
    mu = bench.between("mu", 0.58, 0.63, step=0.01, limits=(0.3, 1))
    start = bench.between("h_start", 0.95, 1.65, step=0.01, limits=(0.4, 3))
    end = bench.between("h_end", 0.2, 0.4, step=0.01, limits=(0, 1))

    k = outflow.drain_constant(mu * bench.uniform(0.955, 1.035), orifice, vessel)
    # The valve is never opened quite alike, and the level wavers as it passes a mark.
    time = outflow.drain_time(start, end, k) * bench.scatter(bench.uniform(0.008, 0.018))
    tau = bench.read("tau", time, division=0.1, noise=0.25)
    bench.require((tau > 10) & (tau < 900), "timing")


def plots(shown: Shown) -> list[Plot]:
    times = np.linspace(0, 1.1 * np.max(shown["tau"]), 30)
    gauge = [
        Series("levels", shown["tau"], shown["h_calc"]),
        Series("by-constant", times, (np.sqrt(shown["h_end"]) + shown["k"] * times) ** 2, "line"),
        Series("by-glass", times[[0, -1]], shown["h_start"], "dashed"),
    ]
    runs = np.arange(len(shown["tau"]) + 2)
    ends = runs[[0, -1]]
    repeats = [
        Series("", ends[[0, 1, 1, 0]], shown["h_mean"] + shown["h_sd"] * np.array([1, 1, -1, -1]), "outline"),
        Series("levels", runs[1:-1], shown["h_calc"]),
        Series("mean", ends, shown["h_mean"], "line"),
        Series("by-glass", ends, shown["h_start"], "dashed"),
    ]
    room = shown["h_start"] * np.array([0.995, 1.005])  # or the glass's line may lie on the frame
    return [
        Plot("gauge", Axis("tau"), Axis("h", "m", include=[0]), gauge),
        Plot("repeats", Axis("run", ""), Axis("h", "m", include=room.tolist()), repeats),
    ]


LAB = Lab(
    id="closed-vessel-volume",
    folder=Path(__file__).parent,
    topics=["draining", "outflow", "measurement-errors"],
    source=("D", 6),
    rows=Rows(5, least=3, most=10),
    given=[Given("D", "mm"), Given("d", "mm"), Given("mu"), Given("h_start", "m"), Given("h_end", "m")],
    readings=[Reading("tau", "s")],
    answers=[
        Once("k", "m^0.5/s", "mu*sqrt(2*g)/2*(d/D)**2"),
        Step("h_calc", "m", "(sqrt(h_end)+k*tau)**2"),
        Step("V", "l", "area(D)*h_calc"),
        Once("h_mean", "m", "mean(h_calc)"),
        Once("h_sd", "m", "sd_n(h_calc)", absolute=0.002, also=["sqrt(mean((h_calc-h_mean)**2))"]),
        Once("dev", "%", "(h_mean-h_start)/h_start", absolute=0.3),
    ],
    holds={"levels-agree": "abs(dev) < 0.12"},
    mistakes=[
        Mistake("ratio-of-diameters", {"k": "mu*sqrt(2*g)/2*d/D"}),
        Mistake("half-left-out", {"k": "mu*sqrt(2*g)*(d/D)**2"}),
        Mistake("misprinted-full-emptying", {"h_calc": "(k*tau)**2"}),
        # The manual's 0.018 τ² gives centimetres, and does not say so.
        Mistake("misprinted-coefficient", {"h_calc": "0.00018*tau**2"}),
        Mistake("misprinted-centimetres", {"h_calc": "0.018*tau**2"}),
        Mistake("squared-term-by-term", {"h_calc": "h_end+(k*tau)**2"}),
        Mistake("radius-for-diameter", {"V": "pi*D**2*h_calc"}),
        Mistake("drained-part-only", {"V": "area(D)*(h_calc-h_end)"}),
        # Close repeats hide this slip within the tolerance, and are no reason to draw again.
        Mistake(
            "sample-deviation",
            {"h_sd": "where(sd(h_calc)-sd_n(h_calc)>0.002, sd(h_calc), sd_n(h_calc))"},
            subtle=True,
        ),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
