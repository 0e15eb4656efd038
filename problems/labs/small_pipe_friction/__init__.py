"""The friction factor of a narrow smooth pipe, in laminar and in turbulent flow."""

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
from problems.labs._reynolds import read_time, runs

from .rig import draw


def simulate(bench: Bench) -> None:
    d = bench.between("d", 6, 8.5, step=0.1, limits=(3, 10))
    l = bench.between("l", 700, 1000, step=2, limits=(300, 3000))
    nu = water.kinematic_viscosity(bench.between("t", 11, 24, step=0.5, limits=(1, 40)))
    roughness = bench.uniform(1.5e-6, 6e-6)  # drawn tube

    # The slowest run still loses about 5 mm, and the fastest one stays on the piezometers' scale.
    readable = 1000 * 0.005 / friction.head_loss(1000 * nu / d, d, l, roughness, nu)
    highest = max(friction.turbulent_velocity(bench.uniform(0.4, 0.7), d, l, roughness, nu) * d / nu, 4500)
    laminar = runs(bench, (min(max(readable, 700), 1600), 2180), bench.rows // 2)
    turbulent = runs(bench, (min(4200, 0.8 * highest), highest), bench.rows - len(laminar))
    v = np.append(laminar, turbulent) * nu / d
    loss = bench.uniform(0.98, 1.06) * np.array([friction.head_loss(each, d, l, roughness, nu) for each in v])

    downstream = bench.uniform(0.1, 0.25) + bench.uniform(0.04, 0.09) * v**2  # the meter and the drain hold it up
    h1 = bench.read("h1", downstream + loss, division=1, noise=0.15 + 2 * loss)
    h2 = bench.read("h2", downstream, division=1, noise=0.15 + 2 * loss)
    bench.require((h1 < 1.6) & (h1 - h2 > 0.0025), "off-scale")
    flow = v * friction.area(d)
    wanted = np.maximum(flow * bench.uniform(50, 90) * bench.scatter(0.08), 0.0005)
    read_time(bench, bench.read("V", wanted, division=0.1) / flow)


def plots(shown: Shown) -> list[Plot]:
    laminar, turbulent = np.array([700, 2320]), np.array([2320, 20_000])
    series = [
        Series("measured-lambda", shown["Re"], shown["lam_exp"]),
        Series("calculated-lambda", shown["Re"], shown["lam_calc"]),
        Series("poiseuille", laminar, 64 / laminar, "line"),
        Series("blasius", turbulent, 0.3164 / turbulent**0.25, "dashed"),
    ]
    return [Plot("friction", Axis("Re", log=True), Axis("λ", log=True), series)]


LAB = Lab(
    id="small-pipe-friction",
    folder=Path(__file__).parent,
    topics=["friction", "flow-regimes"],
    source=("D", 2.1),
    rows=Rows(10, least=4, most=14),
    given=[Given("d", "mm"), Given("l", "mm"), Given("t", "degC")],
    readings=[Reading("V", "l"), Reading("tau", "s"), Reading("h1", "mm"), Reading("h2", "mm")],
    answers=[
        Once("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Q", "cm3/s", "V/tau"),
        Step("dh", "mm", "h1-h2"),
        Step("v", "m/s", "Q/area(d)"),
        Step("lam_exp", "", "2*g*dh*d/(l*v**2)"),
        Step("Re", "", "v*d/nu"),
        Step("lam_calc", "", "where(Re<2320, 64/Re, 0.3164/Re**0.25)", relative=0.02),
    ],
    holds={
        "factors-agree": "0.7 < lam_exp/lam_calc < 1.35",
        "both-regimes": "min(Re) < 2200 and max(Re) > 4000",
    },
    mistakes=[
        Mistake("misprinted-difference", {"dh": "h2-h1"}),
        Mistake("radius-for-diameter", {"v": "Q/(pi*d**2)"}),
        Mistake("missing-two", {"lam_exp": "g*dh*d/(l*v**2)"}),
        Mistake("velocity-not-squared", {"lam_exp": "2*g*dh*d/(l*v)"}),
        Mistake("radius-in-reynolds", {"Re": "v*d/(2*nu)"}),
        Mistake("other-regime", {"lam_calc": "where(Re<2320, 0.3164/Re**0.25, 64/Re)"}),
        Mistake("misprinted-blasius", {"lam_calc": "where(Re<2320, 64/Re, 0.31/Re**0.25)"}, subtle=True),
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
