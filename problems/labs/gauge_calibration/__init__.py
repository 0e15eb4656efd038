"""Reading a recorder's trace, and calibrating dial gauges against a column of water."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, water

from .rig import draw
from .trace import observations

WEIGHT = water.DENSITY * G
# For each check of a gauge, the keys of its readings and of their corrections.
CHECKS = {"a": ("p_a", "corr_a"), "b": ("p_b", "corr_b"), "c": ("p_c", "corr_c")}


def simulate(bench: Bench) -> None:
    _record(bench)
    _calibrate(bench)


def _record(bench: Bench) -> None:
    idle = bench.pick("p1", [0], limits=(0, 1))
    bench.require(bench.between("p2", 1.4, 3.2, step=0.05, limits=(0.5, 10)) > idle, "no-flow")
    shift = bench.between("y0", 2.4, 4.6, step=0.1, limits=(1, 8))
    pulses = bench.uniform(0.08, 0.18) * np.sin(bench.rng.uniform(0, 2 * np.pi, bench.rows))
    y = bench.read("y", shift * bench.uniform(1.3, 1.75) * (1 + pulses), division=0.1, noise=0.03)
    bench.require(np.ptp(y) > 0.1 * y.mean(), "some-scatter")


def _calibrate(bench: Bench) -> None:
    """A gauge errs mostly by a shifted zero, and a little by its spring. Errors are in metres of water."""
    rng = bench.rng

    def levels(key: str) -> np.ndarray:
        return bench.read(key, bench.settings(bench.uniform(0.8, 0.92), bench.uniform(1.16, 1.3)), division=0.005)

    def error(least: float, most: float) -> float:
        return float(rng.choice([-1, 1])) * bench.uniform(least, most)

    zero, spring = error(0.08, 0.16), bench.uniform(0.997, 1.003)
    bench.read("p_a", WEIGHT * (levels("H_a") * spring + zero), division=0.002, noise=0.0006)

    air = bench.settings(bench.uniform(1.8, 2.8), bench.uniform(3.6, 4.5))  # more water squeezes it harder
    bench.read("p_low", WEIGHT * ((air + levels("H_b")) * spring + zero), division=0.002, noise=0.0006)
    upper = air * bench.uniform(0.99, 1.01) + error(0.1, 0.3)
    bench.read("p_b", WEIGHT * upper, division=0.005, noise=0.001)

    vacuum = levels("H_c") * bench.uniform(0.98, 1.02) + error(0.03, 0.09)
    bench.read("p_c", WEIGHT * vacuum, division=1, noise=0.5)


def plots(shown: Shown) -> list[Plot]:
    ends = np.array([0, 1.1 * max(shown["y"].max(), shown["y0"])])
    mean, band = shown["p_mean"], shown["p_band"]
    recorded = [
        Series("decoded", shown["y"], shown["p"]),
        Series("scale", ends, shown["m"] * ends, "line"),
        Series("mean-pressure", ends, mean, "dashed"),
        Series("+$p_band$", ends, mean + band, "guide"),
        Series("−$p_band$", ends, mean - band, "guide"),
    ]
    corrections = [
        Plot(
            f"corrections-{check}",
            Axis(reading),
            Axis(correction, include=[0]),
            [
                Series("corrections", shown[reading], shown[correction]),
                Series("mean-correction", np.sort(shown[reading])[[0, -1]], shown[f"{correction}_mean"], "dashed"),
            ],
        )
        for check, (reading, correction) in CHECKS.items()
    ]
    return [Plot("recorded", Axis("y", include=[0]), Axis("p", include=[0]), recorded), *corrections]


LAB = Lab(
    id="gauge-calibration",
    folder=Path(__file__).parent,
    topics=["pressure", "measurement-errors"],
    source=("D", 1),
    rows=Rows(5, least=3, most=10),
    given=[Given("p1", "kgf/cm2"), Given("p2", "kgf/cm2"), Given("y0", "cm")],
    readings=[
        Reading("y", "cm"),
        Reading("H_a", "m"),
        Reading("p_a", "kgf/cm2"),
        Reading("H_b", "m"),
        Reading("p_low", "kgf/cm2"),
        Reading("p_b", "kgf/cm2"),
        Reading("H_c", "m"),
        Reading("p_c", "mmHg"),
    ],
    answers=[
        Once("m", "kgf/cm2/cm", "(p2-p1)/y0", table="recorder"),
        Step("p", "kgf/cm2", "m*y", table="recorder"),
        Once("p_mean", "kgf/cm2", "mean(p)", also=["m*mean(y)"], table="recorder"),
        Once(
            "p_sd",
            "kgf/cm2",
            "sd_n(p)",
            relative=0.03,
            also=["sqrt(mean((p-p_mean)**2))", "m*sd_n(y)"],
            table="recorder",
        ),
        Once("p_band", "kgf/cm2", "1.96*p_sd", table="recorder"),
        Step("calc_a", "kgf/cm2", "rho_w*g*H_a", table="lower"),
        Step("corr_a", "kgf/cm2", "calc_a-p_a", absolute=0.0003, table="lower"),
        Once("corr_a_mean", "kgf/cm2", "mean(corr_a)", absolute=0.0003, table="lower"),
        Step("calc_b", "kgf/cm2", "p_low+corr_a_mean-rho_w*g*H_b", table="upper"),
        Step("corr_b", "kgf/cm2", "calc_b-p_b", absolute=0.001, table="upper"),
        Once("corr_b_mean", "kgf/cm2", "mean(corr_b)", absolute=0.001, table="upper"),
        Step("calc_c", "mmHg", "rho_w*g*H_c", table="vacuum"),
        Step("corr_c", "mmHg", "calc_c-p_c", absolute=0.3, table="vacuum"),
        Once("corr_c_mean", "mmHg", "mean(corr_c)", absolute=0.3, table="vacuum"),
    ],
    holds={"small-correction": "abs(corr_a/calc_a) < 0.25", "some-scatter": "p_sd > 0"},
    mistakes=[
        Mistake("misprinted-scale", {"m": "(p1-p2)/y0"}),
        Mistake("divided-by-n-less-one", {"p_sd": "sd(p)"}),
        Mistake("gauge-taken-for-bar", {"calc_a": "0.980665*rho_w*g*H_a"}),
        Mistake("error-for-correction", {"corr_a": "p_a-calc_a", "corr_b": "p_b-calc_b", "corr_c": "p_c-calc_c"}),
        Mistake("correction-left-out", {"calc_b": "p_low-rho_w*g*H_b"}),
        Mistake("column-added", {"calc_b": "p_low+corr_a_mean+rho_w*g*H_b"}),
        Mistake("water-for-mercury", {"calc_c": "133322*H_c"}),
    ],
    simulate=simulate,
    rig=draw,
    observations=observations,
    plots=plots,
)
