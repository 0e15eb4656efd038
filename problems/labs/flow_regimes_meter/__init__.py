"""Reynolds' dye experiment, with the flow from a water meter."""

from pathlib import Path

import numpy as np

from problems.authoring import WATER_VISCOSITY, Bench, Given, Lab, Mistake, Once, Reading, Rows, Step
from problems.hydraulics import friction, water
from problems.labs import _reynolds

from .rig import draw


def simulate(bench: Bench) -> None:
    d = bench.between("d", 14, 24, step=0.5, limits=(8, 50))
    nu = water.kinematic_viscosity(bench.between("t", 10, 25, step=0.5, limits=(1, 59)))
    flow = _reynolds.both_regimes(bench, bench.uniform(8000, 13_000)) * nu / d * friction.area(d)

    passed = np.maximum(flow * bench.uniform(50, 100) * bench.scatter(0.1), 0.001)
    between_runs = flow * bench.rng.uniform(40, 150, bench.rows)  # the meter counts on while the valve is set
    counter = bench.uniform(0.1, 9) + np.cumsum(between_runs + passed)
    start = bench.read("V1", counter - passed, division=0.1)
    _reynolds.read_time(bench, (bench.read("V2", counter, division=0.1) - start) / flow)


LAB = Lab(
    id="flow-regimes-meter",
    folder=Path(__file__).parent,
    topics=["flow-regimes", "flow-measurement", "fluid-properties"],
    source=("D", 5),
    rows=Rows(4, least=2, most=10),
    given=[Given("d", "mm"), Given("t", "degC")],
    readings=[Reading("V1", "l"), Reading("V2", "l"), Reading("tau", "s")],
    answers=[
        Once("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Q", "cm3/s", "(V2-V1)/tau"),
        Step("v", "m/s", "Q/area(d)"),
        Step("Re", "", "v*d/nu"),
        Step("regime", "word", "where(Re<2320, 'laminar', 'turbulent')", words=["laminar", "turbulent"]),
    ],
    holds={"both-regimes": "min(Re) < 2200 and max(Re) > 2440"},
    mistakes=[
        Mistake("final-reading-only", {"Q": "V2/tau"}),
        Mistake("litres-per-second", {"Q": "(V2-V1)/tau/1000"}),
        Mistake("radius-for-diameter", {"v": "Q/(pi*d**2)"}),
        *_reynolds.MISTAKES,
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    observations=lambda shown: _reynolds.dye_streaks(shown, (shown["V2"] - shown["V1"]) / 1000 / shown["tau"]),
    plots=lambda shown: _reynolds.regime_plot(shown, {"critical": 2320}),
)
