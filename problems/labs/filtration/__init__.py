"""Darcy's law in a column of sand."""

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
from problems.hydraulics import filtration, friction, water
from problems.labs._reynolds import read_time

from .rig import draw

PIEZOMETERS = ["H1", "H2", "H3", "H4", "H5"]


def simulate(bench: Bench) -> None:
    column = friction.area(bench.between("D", 120, 200, step=5, limits=(50, 400)))
    length = bench.between("L", 0.48, 0.8, step=0.04, limits=(0.2, 1.6))
    d = bench.between("d", 0.35, 1.15, step=0.05, limits=(0.15, 1.5))
    m = bench.between("m", 0.35, 0.43, step=0.01, limits=(0.25, 0.5))
    nu = water.kinematic_viscosity(bench.between("t", 10, 24, step=0.5, limits=(1, 40)))

    gradient = bench.settings(bench.uniform(0.15, 0.35), bench.uniform(0.7, 1.05))
    sphericity = bench.uniform(0.68, 0.86)
    flow = column * np.array([filtration.seepage_velocity(i, sphericity * d, m, nu) for i in gradient])

    layers = bench.rng.normal(1, 0.035, len(PIEZOMETERS) - 1)  # sand never packs quite evenly
    depths = bench.uniform(0.04, 0.07) + length * np.append(0, np.cumsum(layers) / layers.sum())
    surface = length + bench.uniform(0.22, 0.4)  # above the lowest tap
    for key, depth in zip(PIEZOMETERS, depths, strict=True):
        bench.require(bench.read(key, surface - gradient * depth, division=1, noise=0.5) > 0.03, "off-scale")
    wanted = np.clip(flow * bench.uniform(45, 90) * bench.scatter(0.1), 0.0003, 0.008)
    read_time(bench, bench.read("W", wanted, division=10) / flow)


def plots(shown: Shown) -> list[Plot]:
    depths = np.linspace(0, shown["L"], len(PIEZOMETERS))
    heads = np.column_stack([shown[key] for key in PIEZOMETERS])
    lines = [Series(f"\N{EN SPACE}{row}", depths, levels, "guide") for row, levels in enumerate(heads, 1)]
    lines.append(Series("levels", np.tile(depths, len(heads)), heads.ravel()))
    gradients = np.array([0, 1.1 * np.fmax.reduce(shown["i"])])
    law = [
        Series("measured", shown["i"], shown["v"]),
        Series("darcy", gradients, shown["K_mean"] * gradients, "dashed"),
    ]
    return [
        Plot("piezometric", Axis("x", "m"), Axis("H", "mm", include=[0]), lines),
        Plot("law", Axis("i", include=[0]), Axis("v", include=[0]), law),
    ]


LAB = Lab(
    id="filtration",
    folder=Path(__file__).parent,
    topics=["filtration", "flow-regimes"],
    source=("A", 6),
    rows=Rows(3, least=2, most=8),
    given=[Given("D", "mm"), Given("L", "m"), Given("d", "mm"), Given("m"), Given("t", "degC")],
    readings=[Reading("W", "cm3"), Reading("tau", "s"), *(Reading(key, "mm") for key in PIEZOMETERS)],
    answers=[
        Once("nu", "mm2/s", "water_nu(t)", relative=0.03),
        Step("Q", "cm3/s", "W/tau"),
        Step("v", "cm/s", "4*Q/(pi*D**2)"),
        Step("h", "m", "H1-H5"),
        Step("i", "", "h/L"),
        Step("K", "cm/s", "v/i"),
        Step("Re", "", "v*d/((0.75*m+0.23)*nu)"),
        Step("regime", "word", "where(Re<7, 'laminar', 'turbulent')", words=["laminar", "turbulent"]),
        Once("K_mean", "cm/s", "mean(K)"),
    ],
    holds={"steady-coefficient": "0.85 < K/K_mean < 1.15", "sand": "1e-5 < K < 2e-2"},
    mistakes=[
        Mistake("radius-for-diameter", {"v": "Q/(pi*D**2)"}),
        Mistake("pore-velocity", {"v": "Q/(m*area(D))"}),
        Mistake("one-spacing", {"i": "4*h/L"}),
        Mistake("misprinted-spacing", {"i": "1000*h/L"}),
        Mistake("misprinted-porosity-term", {"Re": "v*d/((0.75*m+0.29)*nu)"}),
        Mistake("no-porosity-term", {"Re": "v*d/nu"}),
        Mistake("column-for-grain", {"Re": "v*D/((0.75*m+0.23)*nu)"}),
        Mistake("pipe-threshold", {"regime": "where(Re<2320, 'laminar', 'turbulent')"}),
    ],
    references=[WATER_VISCOSITY],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
