"""Reynolds' dye experiment, with the flow from a measuring tank."""

from pathlib import Path

import numpy as np

from problems.authoring import WATER_VISCOSITY, Bench, Given, Lab, Mistake, Once, Reading, Rows, Step
from problems.hydraulics import friction
from problems.labs import _reynolds

from .rig import draw


def simulate(bench: Bench) -> None:
    d = bench.between("d", 12, 32, step=0.1, limits=(8, 50))  # a glass tube's bore, by calliper
    nu = _reynolds.read_temperatures(bench)
    flow = _reynolds.both_regimes(bench, bench.uniform(8000, 13_000)) * nu / d * friction.area(d)

    # The stopwatch stops at a mark of the tank's scale, and no sooner than at one litre.
    wanted = np.maximum(flow * bench.uniform(40, 90) * bench.scatter(0.1), 0.001)
    _reynolds.read_time(bench, bench.read("W", wanted, division=0.1) / flow)


LAB = Lab(
    id="flow-regimes-volume",
    folder=Path(__file__).parent,
    topics=["flow-regimes", "flow-measurement", "fluid-properties"],
    source=("B", 3),
    rows=Rows(3, least=3, most=10),
    given=[Given("d", "mm")],
    readings=[Reading("W", "l"), Reading("tau", "s"), Reading("t", "degC")],
    answers=[
        Once("A", "mm2", "area(d)"),
        Step("Q", "cm3/s", "W/tau"),
        Step("v", "m/s", "Q/A"),
        Step("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Re", "", "v*d/nu"),
        Step("regime", "word", "where(Re<2320, 'laminar', 'turbulent')", words=["laminar", "turbulent"]),
    ],
    holds={"both-regimes": "min(Re) < 2200 and max(Re) > 2440"},
    mistakes=[
        Mistake("radius-for-diameter", {"A": "pi*d**2"}),
        Mistake("litres-per-second", {"Q": "W/tau/1000"}),
        Mistake("flow-times-area", {"v": "Q*A"}),
        *_reynolds.MISTAKES,
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    observations=lambda shown: _reynolds.dye_streaks(shown, shown["W"] / 1000 / shown["tau"]),
    plots=lambda shown: _reynolds.regime_plot(shown, {"critical": 2320}),
)
