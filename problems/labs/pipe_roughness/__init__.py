"""The friction factor of a steel pipe, and from it the pipe's equivalent roughness."""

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
from problems.labs._reynolds import read_time

from .handbook import TYPICAL_ROUGHNESS, colebrook_chart
from .rig import draw

WHOLE, VISCOUS = "10**(-0.5/sqrt(lam_exp))", "2.51/(Re*sqrt(lam_exp))"
K_REL = f"3.7*({WHOLE}-{VISCOUS})"
BLASIUS, ALTSHUL, SHIFRINSON = "0.3164/Re**0.25", "0.11*(k_rel+68/Re)**0.25", "0.11*k_rel**0.25"
BY_ZONE = f"where(zone=='smooth', {BLASIUS}, where(zone=='transitional', {ALTSHUL}, {SHIFRINSON}))"


def simulate(bench: Bench) -> None:
    d = bench.between("d", 24, 41, step=0.5, limits=(15, 55))
    l = bench.between("l", 3.5, 6, step=0.05, limits=(1.5, 12))
    nu = water.kinematic_viscosity(bench.between("t", 10, 24, step=0.5, limits=(1, 40)))

    # A new pipe is smooth in its slowest run, and a rusty one is rough in its fastest.
    state = bench.rng.choice(["new", "used", "rusty"], p=[0.3, 0.35, 0.35])
    ke = bench.uniform(*{"new": (24e-6, 34e-6), "used": (8e-5, 3e-4), "rusty": (0.012 * d, 0.02 * d)}[state])
    fastest = min(friction.turbulent_velocity(bench.uniform(0.6, 1.1), d, l, ke, nu), bench.uniform(1.8, 2.4))
    slowest = bench.uniform(7.5, 9) * nu / ke if state == "new" else bench.uniform(0.35, 0.55) * fastest
    v = bench.settings(slowest, fastest)
    loss = np.array([friction.head_loss(each, d, l, ke, nu) for each in v])

    upstream = bench.uniform(1.55, 1.95) - bench.uniform(0.08, 0.11) * v**2  # less the velocity head and the inlet
    bench.read("h3", upstream, division=1, noise=0.15 + 1.5 * loss)
    bench.require(bench.read("h4", upstream - loss, division=1, noise=0.15 + 1.5 * loss) > 0.1, "off-scale")
    mass_flow = water.DENSITY * v * friction.area(d)
    read_time(bench, bench.read("G", np.where(mass_flow > 1, 100, 50), division=1) / mass_flow)


def plots(shown: Shown) -> list[Plot]:
    points = [
        Series("measured-lambda", shown["Re"], shown["lam_exp"]),
        Series("calculated-lambda", shown["Re"], shown["lam_calc"]),
    ]
    roughness = [Series("measured", shown["Re"], shown["ke"])]
    has_points = np.any(np.isfinite(shown["Re"]))  # without them it would only repeat the reference chart
    return [
        *([colebrook_chart("runs", points)] if has_points else []),
        Plot("roughness", Axis("Re", include=[0]), Axis("ke", include=[0]), roughness),
    ]


LAB = Lab(
    id="pipe-roughness",
    folder=Path(__file__).parent,
    topics=["friction", "flow-regimes"],
    source=("C", 6),
    rows=Rows(3, least=2, most=8),
    given=[Given("d", "mm"), Given("l", "m"), Given("t", "degC")],
    readings=[Reading("G", "kg"), Reading("tau", "s"), Reading("h3", "mm"), Reading("h4", "mm")],
    answers=[
        Once("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Q", "l/s", "G/(rho_w*tau)"),
        Step("v", "m/s", "Q/area(d)"),
        Step("h", "m", "h3-h4"),
        Step("lam_exp", "", "2*g*h*d/(l*v**2)"),
        Step("Re", "", "v*d/nu"),
        Step("k_rel", "", K_REL, relative=0.15),
        Step("ke", "mm", "k_rel*d"),
        Step(
            "zone",
            "word",
            "where(Re*k_rel<10, 'smooth', where(Re*k_rel<500, 'transitional', 'rough'))",
            words=["smooth", "transitional", "rough"],
        ),
        Step("lam_calc", "", BY_ZONE),
    ],
    holds={"factors-agree": "0.8 < lam_exp/lam_calc < 1.25", "real-roughness": "2e-5 < ke < 1.5e-3"},
    mistakes=[
        Mistake("mass-as-weight", {"Q": "G/(rho_w*g*tau)"}),
        Mistake("radius-for-diameter", {"v": "Q/(pi*d**2)"}),
        Mistake("missing-two", {"lam_exp": "g*h*d/(l*v**2)"}),
        # In a rough pipe the shortcut does no harm, and it must not keep such pipes out of the variants.
        Mistake("reynolds-ignored", {"k_rel": f"where({VISCOUS} > 0.14*{WHOLE}, 3.7*{WHOLE}, {K_REL})"}),
        Mistake("roughness-by-radius", {"ke": "k_rel*d/2"}),
        Mistake("smooth-formula", {"lam_calc": BLASIUS}),
        Mistake("other-zone", {"lam_calc": f"where(zone=='transitional', {SHIFRINSON}, {ALTSHUL})"}),
        Mistake("absolute-for-relative", {"lam_calc": BY_ZONE.replace("k_rel", "(1000*ke)")}),
    ],
    references=[WATER_VISCOSITY, TYPICAL_ROUGHNESS, colebrook_chart("colebrook")],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
