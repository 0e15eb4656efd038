"""The error of a friction factor that is measured indirectly."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Series, Shown, Sketch
from problems.hydraulics import air, friction, water

from .rig import draw, draw_terms

SQUARES = "(5*s_d)**2+s_h**2+s_l**2+(2*s_Q)**2+s_water**2+s_air**2"


def simulate(bench: Bench) -> None:
    d = bench.between("d", 15, 28, step=0.1, limits=(8, 60))
    l = bench.between("l", 1100, 2600, step=10, limits=(500, 6000))
    bench.pick("e_d", [0.01, 0.025, 0.05], limits=(0.005, 0.1))
    bench.pick("e_l", [0.5, 1, 2.5], limits=(0.25, 10))
    bench.pick("e_h", [1, 2], limits=(0.1, 5))
    bench.between("s_Q", 1, 3, step=0.1, limits=(0.5, 4.5))
    bench.pick("s_water", [0.2, 0.3, 0.4, 0.5], limits=(0.01, 1))
    bench.pick("s_air", [0.05, 0.07, 0.1, 0.15, 0.2], limits=(0.01, 1))

    # One run on a new steel pipe, so that the drop and the friction factor belong together.
    p, t, v = bench.uniform(97e3, 103e3), bench.uniform(14, 27), bench.uniform(16, 38)
    nu, roughness = air.kinematic_viscosity(p, t), bench.uniform(1e-5, 6e-5)
    column = friction.head_loss(v, d, l, roughness, nu) * air.density(p, t) / water.DENSITY
    bench.require(0.02 <= bench.measure("dh", column, division=1, noise=0.5) <= 0.6, "off-scale")
    bench.measure("lam", friction.friction_factor(v * d / nu, roughness / d), division=0.0001, noise=0.0005)


def plots(shown: Shown) -> list[Plot | Sketch]:
    lam, sigma = shown["lam"], shown["lam"] * shown["s_lam"] / 100
    spread = lam + sigma * np.linspace(-3.5, 3.5, 57)
    ends = lam + shown["lam_error"] * np.array([-1, -1, 1, 1])
    series = [
        Series("normal-law", spread, np.exp(-(((spread - lam) / sigma) ** 2) / 2), "line"),
        Series("interval", ends, [0, 1.1, 1.1, 0], "dashed"),
    ]
    terms = {
        "5$s_d$": 5 * shown["s_d"],
        "$s_h$": shown["s_h"],
        "$s_l$": shown["s_l"],
        "2$s_Q$": 2 * shown["s_Q"],
        "$s_water$": shown["s_water"],
        "$s_air$": shown["s_air"],
        "$s_lam$": shown["s_lam"],
    }
    return [draw_terms(terms), Plot("spread", Axis("lam"), Axis("f", include=[0]), series)]


LAB = Lab(
    id="measurement-error",
    folder=Path(__file__).parent,
    topics=["measurement-errors", "friction"],
    source=("A", 7.1),
    given=[
        *(Given(key, "mm") for key in ("d", "l", "dh", "e_d", "e_l", "e_h")),
        *(Given(key, "%") for key in ("s_Q", "s_water", "s_air")),
        Given("lam"),
    ],
    answers=[
        Once("s_d", "%", "0.5*e_d/d"),
        Once("s_l", "%", "0.5*e_l/l"),
        Once("s_h", "%", "0.5*e_h/dh"),
        Once("s_lam", "%", f"sqrt({SQUARES})"),
        Once("limit", "%", "2*s_lam"),
        Once("lam_error", "", "lam*limit", also=["2*lam*s_lam"]),
    ],
    holds={"usable": "limit < 0.2"},
    mistakes=[
        Mistake("half-left-out", {"s_d": "e_d/d", "s_l": "e_l/l", "s_h": "e_h/dh"}),
        Mistake("misprinted-length", {"s_l": "5*e_l/l"}),
        Mistake("misprinted-flow-term", {"s_lam": f"sqrt({SQUARES.replace('(2*s_Q)', 's_Q')})"}),
        Mistake("exponents-not-squared", {"s_lam": "sqrt(5*s_d**2+s_h**2+s_l**2+2*s_Q**2+s_water**2+s_air**2)"}),
        Mistake("plain-sum", {"s_lam": "5*s_d+s_h+s_l+2*s_Q+s_water+s_air"}),
        Mistake("three-sigma", {"limit": "3*s_lam"}),
        Mistake("per-cent-as-number", {"lam_error": "100*lam*limit"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
