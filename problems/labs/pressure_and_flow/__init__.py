"""Two ways to measure pressure, and three to measure flow."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Series, Shown
from problems.hydraulics import G, water
from problems.labs._fire import NOZZLES

from .rig import draw


def simulate(bench: Bench) -> None:
    weight = water.DENSITY * G
    bench.between("p_atm", 97.5, 103, step=0.1, limits=(80, 108))
    bench.measure("h", bench.uniform(0.45, 1.6), division=0.005)
    bench.measure("p_gauge", weight * 6 * 10 ** bench.uniform(0, 1), division=0.02)

    volume = bench.pick("W", [5, 6, 8, 10, 12, 15, 20], limits=(1, 1000))
    bench.measure("tau", bench.uniform(25, 75) * (volume / 0.01) ** 0.25, division=0.1)

    bench.measure("p_n", weight * bench.uniform(12, 55), division=0.05)
    bench.pick("d_n", [10, 12, 13, 14, 15, 16, 18, 19, 20, 22, 25], limits=(3, 65))

    bench.between("d", 14, 32, step=0.1, limits=(8, 100))
    total, v = bench.uniform(0.45, 0.95), bench.uniform(0.75, 2.1)
    bench.measure("H_pitot", total, division=1, noise=0.5)
    bench.measure("H_piezo", total - v**2 / (2 * G), division=1, noise=0.5)


def plots(shown: Shown) -> list[Plot]:
    column = [0, shown["h"]]
    pressures = [
        Series("excess", column, [0 * shown["p_excess"], shown["p_excess"]], "joined"),
        Series("absolute", column, [shown["p_atm"], shown["p_abs"]], "joined"),
    ]
    heads = np.linspace(0, 1, 30) ** 2 * 60
    nozzle = [
        Series("nozzle-point", shown["H_n"], shown["Q_nozzle"]),
        Series("nozzle-curve", heads, shown["cond"] * np.sqrt(heads), "dashed"),
    ]
    return [
        Plot("pressures", Axis("h"), Axis("p", "kPa", include=[0]), pressures),
        Plot("nozzle", Axis("H_n", include=[0]), Axis("Q_nozzle", include=[0]), nozzle),
    ]


LAB = Lab(
    id="pressure-and-flow",
    folder=Path(__file__).parent,
    topics=["pressure", "flow-measurement"],
    source=("B", 1),
    given=[
        Given("p_atm", "kPa"),
        Given("h", "m"),
        Given("p_gauge", "kgf/cm2"),
        Given("W", "l"),
        Given("tau", "s"),
        Given("p_n", "kgf/cm2"),
        Given("d_n", "mm"),
        Given("d", "mm"),
        Given("H_pitot", "mm"),
        Given("H_piezo", "mm"),
    ],
    answers=[
        Once("p_excess", "kPa", "rho_w*g*h", table="piezometer"),
        Once("p_abs", "kPa", "p_atm+p_excess", table="piezometer"),
        Once("p_kpa", "kPa", "p_gauge", relative=0.04, table="gauge"),
        Once("p_bar", "bar", "p_gauge", relative=0.04, also=["p_kpa"], table="gauge"),
        Once("p_std", "atm", "p_gauge", relative=0.04, also=["p_kpa"], table="gauge"),
        Once("p_head", "m", "p_gauge/(rho_w*g)", relative=0.04, also=["p_kpa/(rho_w*g)"], table="gauge"),
        Once("p_mmhg", "mmHg", "p_gauge", relative=0.04, also=["p_kpa", "p_std"], table="gauge"),
        Once("Q_tank", "l/s", "W/tau", table="tank"),
        Once("H_n", "m", "p_n/(rho_w*g)", table="nozzle"),
        Once("cond", "l/s/m^0.5", "area(d_n)*sqrt(2*g)", table="nozzle"),
        Once("S_n", "m/(l/s)2", "1/cond**2", table="nozzle"),
        Once("Q_nozzle", "l/s", "cond*sqrt(H_n)", also=["sqrt(H_n/S_n)"], table="nozzle"),
        Once("A", "mm2", "area(d)", table="pitot"),
        Once("h_v", "mm", "H_pitot-H_piezo", table="pitot"),
        Once("Q_pitot", "l/s", "A*sqrt(2*g*h_v)", table="pitot"),
    ],
    holds={"velocity-head": "h_v > 0.015"},
    mistakes=[
        Mistake("column-subtracted", {"p_abs": "p_atm-p_excess"}),
        Mistake("absolute-for-gauge", {"p_kpa": "p_gauge+p_atm"}),
        Mistake("misprinted-bar", {"p_bar": "p_gauge*1e5/1e3"}),
        Mistake("misprinted-bar-exponent", {"p_bar": "p_gauge*1e5/1e-5"}),
        Mistake("water-for-mercury", {"p_mmhg": "133322*p_gauge/(rho_w*g)"}),
        Mistake("gauge-taken-for-bar", {"H_n": "p_n/0.980665/(rho_w*g)"}),
        Mistake("radius-for-diameter", {"cond": "pi*d_n**2*sqrt(2*g)", "A": "pi*d**2"}),
        Mistake("misprinted-resistance", {"S_n": "where(abs(d_n-0.014) < 1e-4, 2.40e6, 1/cond**2)"}),
        Mistake("root-left-out", {"Q_nozzle": "cond*H_n"}),
        Mistake("total-head", {"Q_pitot": "A*sqrt(2*g*H_pitot)"}),
    ],
    references=[NOZZLES],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
