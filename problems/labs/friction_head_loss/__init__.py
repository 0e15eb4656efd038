"""Friction head loss in a straight pipe."""

from pathlib import Path

import numpy as np

from problems.authoring import (
    WATER_VISCOSITY,
    Axis,
    Bench,
    Given,
    Lab,
    Mistake,
    Once,
    Plot,
    Reading,
    Rows,
    Series,
    Shown,
    Step,
)
from problems.hydraulics import friction, water
from problems.references import moody_guides

from .rig import draw

BLASIUS = "0.316/Re**0.25"
ROUGH = "(-2*log10(e/(3.7*d)+(6.81/Re)**0.9))**-2"
FULLY_ROUGH = "(-2*log10(e/(3.7*d)))**-2"


def simulate(bench: Bench) -> None:
    d = bench.pick("d", [12, 12.5, 13, 14, 15, 15.7, 16, 17, 18, 19, 20, 21.2])
    l = bench.between("l", 1.4, 2.6, step=0.05)
    e = bench.pick("e", [0.02, 0.03, 0.05, 0.06, 0.07, 0.08, 0.1, 0.12, 0.15], limits=(0.001, 1))

    t = bench.uniform(11, 23) + np.linspace(0, bench.uniform(0, 1), bench.rows)  # the water warms as it runs
    nu = np.array([water.kinematic_viscosity(each) for each in t])
    v = bench.settings(bench.uniform(4000, 7500), bench.uniform(14_000, 28_000), log=True) * nu / d
    ageing = bench.uniform(0.96, 1.1)
    loss = ageing * np.array([friction.head_loss(v[i], d, l, e, nu[i]) for i in range(bench.rows)])
    upstream = bench.uniform(0.8, 1.25) - bench.uniform(0.04, 0.09) * v**2  # the inlet takes its share

    h1 = bench.read("h1", upstream, division=1, noise=0.4)
    h2 = bench.read("h2", upstream - loss, division=1, noise=0.4)
    bench.require((h2 > 0.05) & (h1 - h2 >= 0.012), "off-scale")
    flow = v * friction.area(d)
    volume = bench.read("V", flow * bench.uniform(35, 70) * bench.scatter(0.05), division=0.5)
    bench.read("tau", volume / flow * bench.scatter(0.004), division=0.1, noise=0.15)
    bench.read("t", t, division=0.5)


def plots(shown: Shown) -> list[Plot]:
    series = [
        *moody_guides(100_000, [0, 0.002, 0.005, 0.01, 0.02]),
        Series("measured-lambda", shown["Re"], shown["lam_exp"]),
        Series("calculated-lambda", shown["Re"], shown["lam_calc"]),
    ]
    return [Plot("moody", Axis("Re", log=True), Axis("λ", log=True), series)]


LAB = Lab(
    id="friction-head-loss",
    folder=Path(__file__).parent,
    topics=["friction", "flow-regimes"],
    source=("E", 1),
    rows=Rows(4, least=2, most=12),
    given=[Given("d", "mm"), Given("l", "m"), Given("e", "mm")],
    readings=[
        Reading("h1", "mm"),
        Reading("h2", "mm"),
        Reading("V", "l"),
        Reading("tau", "s"),
        Reading("t", "degC"),
    ],
    answers=[
        Once("S", "mm2", "area(d)"),
        Step("h_exp", "m", "h1-h2"),
        Step("Q", "l/s", "V/tau"),
        Step("v", "m/s", "Q/S"),
        Step("lam_exp", "", "2*g*h_exp*d/(l*v**2)"),
        Step("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Re", "", "v*d/nu"),
        Step(
            "regime",
            "word",
            "where(Re<2320, 'laminar', where(Re<10000, 'transitional',"
            " where(Re*e/d<500, 'turbulent', 'self-similar')))",
            words=["laminar", "transitional", "turbulent", "self-similar"],
        ),
        Step(
            "lam_calc",
            "",
            f"where(regime=='laminar', 64/Re, where(regime=='transitional', {BLASIUS},"
            f" where(regime=='turbulent', {ROUGH}, {FULLY_ROUGH})))",
        ),
        Step("h_calc", "m", "lam_calc*l/d*v**2/(2*g)"),
    ],
    holds={
        "losses-agree": "0.75 < h_exp/h_calc < 1.5",
        "two-regimes": "min(Re) < 9500 and max(Re) > 10500",
    },
    mistakes=[
        Mistake("radius-for-diameter", {"S": "pi*d**2"}),
        Mistake("fanning", {"lam_exp": "g*h_exp*d/(2*l*v**2)"}),
        Mistake("velocity-not-squared", {"lam_exp": "2*g*h_exp*d/(l*v)", "h_calc": "lam_calc*l/d*v/(2*g)"}),
        Mistake("missing-two", {"lam_exp": "g*h_exp*d/(l*v**2)", "h_calc": "lam_calc*l/d*v**2/g"}),
        Mistake("radius-in-reynolds", {"Re": "v*d/(2*nu)"}),
        Mistake("laminar-formula", {"lam_calc": "64/Re"}),
        Mistake("other-regime", {"lam_calc": f"where(regime=='transitional', {ROUGH}, {BLASIUS})"}),
        Mistake("natural-logarithm", {"lam_calc": ROUGH.replace("log10", "ln")}),
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
