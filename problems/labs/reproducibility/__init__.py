"""Is the stand reproducible? Blunders, then Cochran's or Bartlett's test of the variances."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step

from .criteria import CHI_SQUARED, COCHRAN, FUNCTIONS
from .rig import draw

REPEATS = ["x1", "x2", "x3", "x4", "x5"]
X = ",".join(REPEATS)
KEPT = f"kept_variance(beta_hi>1.869, beta_lo>1.869, {X})"
SQUARES = "+".join(f"({x}-x_mean)**2" for x in REPEATS)


def simulate(bench: Bench) -> None:
    rng, rows = bench.rng, bench.rows
    step = min(rng.choice([20, 25, 30]), 150 // (rows - 1) // 5 * 5)
    voltage = bench.read("U", rng.choice([80, 90, 100, 110]) + step * np.arange(rows), division=1)
    true = bench.uniform(0.09, 0.26) * (voltage / 200) ** bench.uniform(1.7, 2.0)  # a fan's pressure: about n²

    scatter = np.full(rows, bench.uniform(0.0015, 0.004))
    if rng.random() < 0.35:  # the blower surges at one voltage
        scatter[rng.integers(rows // 2, rows)] *= bench.uniform(3.5, 5)
    series = true + scatter * rng.normal(size=(len(REPEATS), rows))
    for row in rng.choice(rows, rng.choice([0, 1, 2], p=[0.4, 0.35, 0.25]), replace=False):
        misread = rng.choice([-1, 1]) * min(bench.uniform(7, 11) * scatter[row], true[row] / 2)
        series[rng.integers(len(REPEATS)), row] += misread
    for key, readings in zip(REPEATS, series, strict=True):
        bench.require(bench.read(key, readings, division=1) > 0, "off-scale")


def plots(shown: Shown) -> list[Plot]:
    readings = np.concatenate([shown[key] for key in REPEATS])
    voltages = np.tile(shown["U"], len(REPEATS))
    betas = [
        Series("highest", shown["U"], shown["beta_hi"]),
        Series("lowest", shown["U"], shown["beta_lo"]),
        Series("limit", shown["U"], 1.869, "dashed"),
    ]
    means = [Series("repeats", voltages, readings), Series("means", shown["U"], shown["x_mean"], "line")]
    return [
        Plot("series", Axis("U"), Axis("x", "mm", include=[0]), means),
        Plot("blunders", Axis("U"), Axis("β", include=[0, 2]), betas),
    ]


LAB = Lab(
    id="reproducibility",
    folder=Path(__file__).parent,
    topics=["measurement-errors"],
    source=("A", 7.4),
    rows=Rows(4, least=3, most=8),
    readings=[Reading("U", "V"), *(Reading(key, "mm") for key in REPEATS)],
    answers=[
        Step("x_mean", "mm", "(x1+x2+x3+x4+x5)/5"),
        Step("s", "mm", f"row_sd({X})", also=[f"sqrt(({SQUARES})/4)"]),
        Step("beta_hi", "", f"(row_max({X})-x_mean)/(s*sqrt(4/5))"),
        Step("beta_lo", "", f"(x_mean-row_min({X}))/(s*sqrt(4/5))"),
        Step("n_kept", "", "5-(beta_hi>1.869)-(beta_lo>1.869)", margin=0.025),
        Step("var_kept", "mm2", KEPT, margin=0.025, also=[f"where(n_kept==5, s**2, {KEPT})"]),
        Once(
            "test",
            "word",
            "where(min(n_kept)==max(n_kept), 'cochran', 'bartlett')",
            words=["cochran", "bartlett"],
        ),
        Once(
            "statistic",
            "",
            "where(test=='cochran', max(var_kept)/sum(var_kept), bartlett(var_kept, n_kept))",
            absolute=0.005,
        ),
        Once(
            "critical",
            "",
            "where(test=='cochran', cochran_95(len(var_kept), mean(n_kept)-1), chi2_95(len(var_kept)-1))",
        ),
        Once(
            "verdict",
            "word",
            "where(statistic<critical, 'reproducible', 'not-reproducible')",
            words=["reproducible", "not-reproducible"],
        ),
    ],
    holds={"some-scatter": "var_kept > 0"},
    mistakes=[
        Mistake("divided-by-n", {"s": f"row_sd({X})*sqrt(4/5)", "var_kept": f"{KEPT}*(n_kept-1)/n_kept"}),
        Mistake("variance-for-deviation", {"s": f"1000*row_sd({X})**2"}),
        Mistake("misprinted-beta", {"beta_hi": f"(row_max({X})-x_mean)/s", "beta_lo": f"(x_mean-row_min({X}))/s"}),
        Mistake("blunder-kept", {"var_kept": "s**2"}),
        Mistake(
            "no-correction",
            {"statistic": "where(test=='cochran', max(var_kept)/sum(var_kept), bartlett_b(var_kept, n_kept))"},
        ),
        Mistake(
            "degrees-of-freedom",
            {"critical": "where(test=='cochran', cochran_95(len(s), mean(n_kept)), chi2_95(len(s)))"},
        ),
    ],
    functions=FUNCTIONS,
    references=[COCHRAN, CHI_SQUARED],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
