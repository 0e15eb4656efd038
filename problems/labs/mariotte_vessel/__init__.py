"""How long a Mariotte vessel holds its outlet pressure constant."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import outflow

from .plateau import CLEAR_GAP, FUNCTIONS
from .rig import draw


def simulate(bench: Bench) -> None:
    last = bench.rows - 1
    interval = float(bench.rng.choice([15, 20, 25, 30, 40, 45, 60]))
    tau = bench.read("tau", interval * np.arange(bench.rows), division=1)
    # The tube comes out of the water between two readings, with at least two more to follow.
    steady = interval * (bench.rng.integers(max(3, last // 2), last - 1) + bench.uniform(0.35, 0.8))
    tube = bench.uniform(0.18, 0.72)
    start = tube + bench.uniform(0.2, 0.6)
    k = (start - tube) / steady / (2 * np.sqrt(tube))

    true = np.array([outflow.mariotte_level(time, start, tube, k) for time in tau])
    level = bench.read("H", true, division=1, noise=0.8)
    bubbling = tube + bench.rng.normal(0, 0.0008, bench.rows)  # each bubble jolts the piezometer
    head = bench.read("h", np.where(true > tube, bubbling, level), division=1)
    bench.require(level > 0.05, "off-scale")
    bench.require(np.abs(level - head - CLEAR_GAP) > CLEAR_GAP / 3, "near-threshold")


def plots(shown: Shown) -> list[Plot]:
    pressures = np.concatenate([shown["p_level"], shown["p_out"]])
    top = np.max(pressures, initial=0, where=np.isfinite(pressures)) or np.nan
    lines = [
        Series("", shown["tau"], shown["p_out"][0], "guide"),
        Series("level", shown["tau"], shown["p_level"], "joined"),
        Series("outlet", shown["tau"], shown["p_out"]),
        Series("vacuum", shown["tau"], shown["p_vac"]),
        Series("end", shown["T_const"] * np.ones(2), top * np.arange(2), "dashed"),
    ]
    return [Plot("pressures", Axis("tau"), Axis("p", "kPa", include=[0]), lines)]


LAB = Lab(
    id="mariotte-vessel",
    folder=Path(__file__).parent,
    topics=["pressure", "draining"],
    source=("C", 1),
    rows=Rows(8, least=6, most=14),
    readings=[Reading("tau", "s"), Reading("H", "mm"), Reading("h", "mm")],
    answers=[
        Step("p_level", "kPa", "rho_w*g*H"),
        Step("p_out", "kPa", "rho_w*g*h"),
        Step("p_vac", "kPa", "p_level-p_out", absolute=0.03),
        Once(
            "T_const",
            "s",
            "line_meets_plateau(tau, H, h)",
            relative=0.05,
            also=["line_meets_plateau(tau, p_level/(rho_w*g), p_out/(rho_w*g))"],
        ),
    ],
    holds={"both-stages": "at(tau,2) < T_const < max(tau)"},
    mistakes=[
        Mistake("gravity-left-out", {"p_level": "rho_w*H", "p_out": "rho_w*h"}),
        Mistake("absolute-pressure", {"p_level": "101325+rho_w*g*H", "p_out": "101325+rho_w*g*h"}),
        Mistake("level-for-head", {"p_out": "rho_w*g*H"}),
        Mistake("absolute-for-vacuum", {"p_vac": "101325-(p_level-p_out)"}),
        Mistake("last-steady-reading", {"T_const": f"max(tau*(H-h>{CLEAR_GAP}))"}),
        Mistake("whole-run", {"T_const": "max(tau)"}),
    ],
    functions=FUNCTIONS,
    simulate=simulate,
    rig=draw,
    plots=plots,
)
