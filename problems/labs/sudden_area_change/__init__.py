"""The loss coefficients of a sudden expansion and a sudden contraction."""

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
from problems.hydraulics import fittings, friction, water
from problems.labs._ducts import time_the_meter

from .rig import draw


def simulate(bench: Bench) -> None:
    d1 = bench.pick("d1", [7, 7.5, 8, 8.5, 9, 9.5, 10], limits=(5, 30))
    d2 = bench.between("d2", 1700 * d1, 2300 * d1, step=0.5, limits=(1300 * d1, 5000 * d1))
    nu = water.kinematic_viscosity(bench.between("t", 13, 25, step=0.5, limits=(4, 50)))
    v = bench.settings(bench.uniform(1.0, 1.25), bench.uniform(2.0, 2.5))
    flow = v * friction.area(d1)
    time_the_meter(bench, flow)

    # The tubes stand a little way from each step, so the friction between them counts as local loss.
    x = np.cumsum([0, d1 * bench.uniform(0.5, 2), 0, 7 * d2, 2 * d2, 0, d1 * bench.uniform(1, 2)])
    walls = list(zip(x, [d1, d1, d2, d2, d2, d1, d1], strict=True))
    loss = np.array([fittings.duct_losses(each, walls, 5e-6, nu) for each in flow])
    expansion = loss[:, 3] * bench.uniform(0.95, 1.04) * bench.scatter(0.01)
    contraction = (loss[:, 6] - loss[:, 3]) * bench.uniform(0.85, 1.02) * bench.scatter(0.01)  # a worn edge

    first = bench.uniform(0.6, 0.85) - bench.uniform(0.015, 0.03) * v**2  # the supply line takes its share
    bench.read("H1", first, division=1, noise=0.5)
    bench.read("H2", first - expansion, division=1, noise=0.5)
    bench.require(bench.read("H3", first - expansion - contraction, division=1, noise=0.5) > 0.05, "off-scale")


def plots(shown: Shown) -> list[Plot]:
    series = [
        Series("expansion", shown["Re"], shown["zeta_e"]),
        Series("contraction", shown["Re"], shown["zeta_c"]),
        Series("expansion-formula", np.sort(shown["Re"]), shown["zeta_e_calc"], "line"),
        Series("contraction-formula", np.sort(shown["Re"]), shown["zeta_c_calc"], "dashed"),
    ]
    return [Plot("coefficients", Axis("Re"), Axis("ζ", include=[0]), series)]


LAB = Lab(
    id="sudden-area-change",
    folder=Path(__file__).parent,
    topics=["local-losses", "bernoulli"],
    source=("D", 2.2),
    rows=Rows(5, least=3, most=10),
    given=[Given("d1", "mm"), Given("d2", "mm"), Given("t", "degC")],
    readings=[
        Reading("V", "l"),
        Reading("tau", "s"),
        Reading("H1", "mm"),
        Reading("H2", "mm"),
        Reading("H3", "mm"),
    ],
    answers=[
        Once("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Once("zeta_e_calc", "", "(1-(d1/d2)**2)**2"),
        Once("zeta_c_calc", "", "0.5*(1-(d1/d2)**2)"),
        Step("Q", "cm3/s", "V/tau"),
        Step("v1", "m/s", "4*Q/(pi*d1**2)"),
        Step("v2", "m/s", "4*Q/(pi*d2**2)", also=["v1*(d1/d2)**2"]),
        Step("Re", "", "v1*d1/nu"),
        Step("zeta_e", "", "2*g*(H1-H2)/v1**2"),
        Step("zeta_c", "", "2*g*(H2-H3)/v1**2"),
    ],
    holds={
        "expansion": "0.75 < zeta_e/zeta_e_calc < 1.35",
        "contraction": "0.75 < zeta_c/zeta_c_calc < 1.35",
        "turbulent": "Re > 4000",
    },
    mistakes=[
        Mistake("ratio-of-diameters", {"zeta_e_calc": "(1-d1/d2)**2", "zeta_c_calc": "0.5*(1-d1/d2)"}),
        Mistake("wide-over-narrow", {"zeta_e_calc": "(1-(d2/d1)**2)**2", "zeta_c_calc": "0.5*(1-(d2/d1)**2)"}),
        Mistake("bracket-not-squared", {"zeta_e_calc": "1-(d1/d2)**2"}),
        Mistake("radius-for-diameter", {"v1": "Q/(pi*d1**2)", "v2": "Q/(pi*d2**2)"}),
        Mistake("wide-pipe", {"Re": "v2*d2/nu", "zeta_e": "2*g*(H1-H2)/v2**2"}),
        Mistake("misprinted-velocity", {"zeta_c": "2*g*(H2-H3)/v2**2"}),
        Mistake("both-losses", {"zeta_c": "2*g*(H1-H3)/v1**2"}),
        Mistake("missing-two", {"zeta_e": "g*(H1-H2)/v1**2", "zeta_c": "g*(H2-H3)/v1**2"}),
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
