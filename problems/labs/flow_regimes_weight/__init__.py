"""Reynolds' dye experiment in three regimes, with the flow by weighing."""

from pathlib import Path

import numpy as np

from problems.authoring import WATER_VISCOSITY, Bench, Given, Lab, Mistake, Once, Reading, Rows, Step
from problems.hydraulics import friction, water
from problems.labs import _reynolds

from .rig import draw

SPANS = [_reynolds.LAMINAR, (3000, 11_500), (14_800, 26_000)]


def simulate(bench: Bench) -> None:
    d = bench.between("d", 12, 32, step=0.1, limits=(8, 50))  # a glass tube's bore, by calliper
    nu = _reynolds.read_temperatures(bench)
    counts = map(len, np.array_split(range(bench.rows), len(SPANS)))
    re = np.concatenate([_reynolds.runs(bench, span, count) for span, count in zip(SPANS, counts, strict=True)])
    mass_flow = water.DENSITY * re * nu / d * friction.area(d)

    # The scales are set beforehand, to between 1 and 25 kg, and the stopwatch stops as they tip.
    wanted = np.clip(mass_flow * bench.uniform(45, 90) * bench.scatter(0.1), 1, 25)
    _reynolds.read_time(bench, bench.read("G", wanted, division=0.1) / mass_flow)


LAB = Lab(
    id="flow-regimes-weight",
    folder=Path(__file__).parent,
    topics=["flow-regimes", "flow-measurement", "fluid-properties"],
    source=("C", 5),
    rows=Rows(3, least=3, most=9),
    given=[Given("d", "mm")],
    readings=[Reading("G", "kg"), Reading("tau", "s"), Reading("t", "degC")],
    answers=[
        Once("F", "mm2", "area(d)"),
        Step("Q", "cm3/s", "G/(rho_w*tau)"),
        Step("v", "m/s", "Q/F"),
        Step("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Re", "", "v*d/nu"),
        Step(
            "regime",
            "word",
            "where(Re<2320, 'laminar', where(Re<13800, 'unstable', 'turbulent'))",
            words=["laminar", "unstable", "turbulent"],
        ),
    ],
    holds={"all-regimes": "min(Re) < 2200 and max(Re) > 14500"},
    mistakes=[
        Mistake("radius-for-diameter", {"F": "pi*d**2"}),
        Mistake("mass-flow", {"Q": "G/(rho_w*tau)/1000"}),
        Mistake("mass-as-weight", {"Q": "G/(rho_w*g*tau)"}),
        *_reynolds.MISTAKES,
        Mistake("one-threshold", {"regime": "where(Re<2320, 'laminar', 'turbulent')"}),
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    observations=lambda shown: _reynolds.dye_streaks(shown, shown["G"] / water.DENSITY / shown["tau"], 13_800),
    plots=lambda shown: _reynolds.regime_plot(shown, {"critical": 2320, "upper-critical": 13_800}),
)
