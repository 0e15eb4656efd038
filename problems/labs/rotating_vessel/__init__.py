"""The free surface of water in a cylinder that spins about its axis."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, hydrostatics

from .rig import draw


def simulate(bench: Bench) -> None:
    radius = bench.between("D", 80, 180, step=2, limits=(40, 400)) / 2
    rest = bench.uniform(0.06, 0.18)
    omega = bench.uniform(0.38, 0.8) * hydrostatics.dry_floor_speed(radius, rest)
    vertex, rim = (hydrostatics.rotating_surface(r, omega, radius, rest) for r in (0, radius))
    bench.measure("z0", vertex, division=0.5, noise=0.4)
    bench.measure("z", rim + bench.uniform(0, 0.0015), division=0.5, noise=0.5)  # the meniscus climbs the glass

    inner = np.round(np.linspace(0, radius, bench.rows)[:-1], 3)  # whole millimetres, and then the wall itself
    bench.read("r", [*inner, radius], division=0.01)


def plots(shown: Shown) -> list[Plot]:
    radius, top = shown["D"] / 2, 1.15 * shown["z"]
    across = np.linspace(-radius, radius, 41)
    both_sides = np.concatenate([-shown["r"], shown["r"]])
    surface = [
        Series("", radius * np.array([-1, -1, 1, 1]), [top, 0, 0, top], "outline"),
        Series("heights", both_sides, np.tile(shown["z_r"], 2)),
        Series("sliders", [-radius, 0, radius], [shown["z"], shown["z0"], shown["z"]]),
        Series("parabola", across, shown["z0"] + (shown["omega"] * across) ** 2 / (2000 * G), "line"),
        Series("rest", [-radius, radius], (shown["z0"] + shown["z"]) / 2, "dashed"),
    ]
    floor = [Series("pressures", shown["r"], shown["p_floor"], "joined")]
    return [
        Plot("surface", Axis("r"), Axis("z_r"), surface),
        Plot("floor", Axis("r"), Axis("p_floor", include=[0]), floor),
    ]


LAB = Lab(
    id="rotating-vessel",
    folder=Path(__file__).parent,
    topics=["pressure", "fluid-properties"],
    source=("C", 2),
    rows=Rows(6, least=4, most=11),
    given=[Given("D", "mm"), Given("z0", "mm"), Given("z", "mm")],
    readings=[Reading("r", "mm")],
    answers=[
        Once("h", "mm", "z-z0"),
        Once("omega", "rad/s", "2*sqrt(2*g*h)/D"),
        Once("n", "rpm", "omega"),
        Step("z_r", "mm", "z0+omega**2*r**2/(2*g)", also=["z0+h*(2*r/D)**2"]),
        Step("p_floor", "Pa", "rho_w*g*z_r"),
    ],
    holds={"funnel": "z0 > 0 and h > 0.02"},
    mistakes=[
        Mistake("diameter-for-radius", {"omega": "sqrt(2*g*h)/D"}),
        Mistake("rim-for-depth", {"omega": "2*sqrt(2*g*z)/D"}),
        Mistake("radians-for-turns", {"n": "omega*pi/30"}),
        Mistake("turns-per-second", {"n": "omega/60"}),
        Mistake("rpm-for-radians", {"z_r": "z0+(n*30/pi)**2*r**2/(2*g)"}),
        Mistake("from-the-vertex", {"z_r": "omega**2*r**2/(2*g)", "p_floor": "rho_w*g*(z_r-z0)"}),
        Mistake("missing-two", {"z_r": "z0+omega**2*r**2/g"}),
        Mistake("absolute-pressure", {"p_floor": "101325+rho_w*g*z_r"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
