"""What the labs on air share: the room's air, water U-tubes, the inlet orifice, and how they are drawn."""

import math
from typing import NamedTuple

import numpy as np

from problems.authoring import Bench, Given, Mistake, Once, Reading, Sketch
from problems.engine.bench import Array
from problems.hydraulics import G, air, water

WATER_WEIGHT = water.DENSITY * G  # pascals in a metre of a manometer's water
_LEG_SCALE = 0.4  # metres each way from the zero mark

ROOM = [Given("p_atm", "kPa"), Given("t", "degC")]
AIR_PROPERTIES = [
    Once("rho", "kg/m3", "0.00349*p_atm/(t+273)", empirical=True),
    Once("nu", "mm2/s", "(1700+5.8*t-0.017*t**2)/rho*1e-8", empirical=True),
]
AIR_MISTAKES = [
    Mistake("pressure-in-kilopascals", {"rho": "0.00349*p_atm/1000/(t+273)"}),
    Mistake("dynamic-viscosity", {"nu": "(1700+5.8*t-0.017*t**2)*1e-8"}),
]
INLET_ORIFICE = Once("zeta_o", "", "(d2**2/(0.611*d1**2)-1)**2")


class Air(NamedTuple):
    rho: float
    nu: float

    def dynamic_pressure(self, v: Array) -> Array:
        return self.rho * v**2 / 2

    def top_speed(self, zeta: float) -> float:
        """The velocity at which a loss of `zeta` takes up three quarters of a U-tube's scale."""
        return math.sqrt(2 * 1.5 * _LEG_SCALE * WATER_WEIGHT / (zeta * self.rho))


def room_temperature(bench: Bench) -> float:
    return bench.between("t", 14, 27, step=0.5, limits=(5, 40))


def room_air(bench: Bench) -> Air:
    p, t = bench.between("p_atm", 97, 103, step=0.1, limits=(80, 108)), room_temperature(bench)
    return Air(air.density(p, t), air.kinematic_viscosity(p, t))


def inlet_orifice(bench: Bench) -> tuple[float, float]:
    """The bore of the pipe behind the orifice, and the orifice's true ζ."""
    d2 = bench.pick("d2", [19, 19.5, 20, 20.4, 21, 21.2, 22, 23, 24], limits=(10, 50))
    d1 = bench.between("d1", 660 * d2, 770 * d2, step=0.1, limits=(5, 40))  # 0.66 to 0.77 of the pipe
    bench.require(d1 < 0.9 * d2, "out-of-limits")
    return d2, air.orifice_loss((d1 / d2) ** 2, air.jet_contraction(0) * bench.uniform(0.995, 1.012))


def legs(*tubes: str) -> list[Reading]:
    return [Reading(f"{tube}_{side}", "mm") for tube in tubes for side in "lr"]


def read_u_tube(bench: Bench, tube: str, pressure: Array) -> None:
    """Both legs, each from the zero mark. No tube is filled exactly to that mark, so the legs differ a little."""
    half = pressure / WATER_WEIGHT / 2 * bench.scatter(0.004)
    overfill = bench.uniform(-0.002, 0.002)
    for side, level in (("l", half - overfill), ("r", half + overfill)):
        shown = bench.read(f"{tube}_{side}", level, division=1, noise=0.25)
        bench.require(np.logical_and(shown > 0, shown <= _LEG_SCALE), "off-scale")


def draw_hose(rig: Sketch, tap: tuple[float, float], leg: float, top: float) -> None:
    """A line from a tap down to the stopper of a U-tube's leg."""
    rig.path(f"M{tap[0]:g} {tap[1]:g}V{top - 20:g}H{leg:g}V{top:g}")
    rig.box(leg - 5, top - 4, 10, 6, fill="metal")


def draw_u_tube(
    rig: Sketch, tube: str, x: float, top: float, taps: tuple[tuple[float, float] | None, ...], shift: float
) -> None:
    """A U-tube 120 tall with its two readings. `taps` feed the left and right legs; None leaves a leg open."""
    rig.u_tube(x, top, 120, shift)
    for leg, tap in zip((x - 10, x + 10), taps, strict=True):
        if tap:
            draw_hose(rig, tap, leg, top)
    zero = top + 60
    rig.guide(f"M{x - 30:g} {zero:g}h60M{x - 14:g} {zero + shift:g}h-16M{x + 14:g} {zero - shift:g}h16")
    rig.dimension((x - 24, zero), (x - 24, zero + shift), f"${tube}_l$")
    rig.dimension((x + 24, zero - shift), (x + 24, zero), f"${tube}_r$", side=1)


def draw_duct(rig: Sketch, y: float, outline: list[tuple[float, float]]) -> None:
    """A level duct with open ends; `outline` is its half-width at each x."""
    upper = " ".join(f"{x:g} {y - half:g}" for x, half in outline)
    lower = " ".join(f"{x:g} {y + half:g}" for x, half in reversed(outline))
    rig.path(f"M{upper} {lower}z", fill="air", stroke="none")
    rig.path(f"M{upper}M{lower}")


def draw_orifice(rig: Sketch, x: float, y: float, outer: float = 20, hole: float = 6) -> None:
    """A plate across a duct; `outer` and `hole` are radii."""
    rig.path(f"M{x:g} {y - outer:g}V{y - hole:g}M{x:g} {y + hole:g}V{y + outer:g}", width=3)


def draw_exhauster(rig: Sketch, x: float, y: float) -> None:
    """A blower or a pump at the end of a duct, discharging upwards."""
    rig.pipe(f"M{x + 10:g} {y:g}v-40", bore=14, fill="air")
    rig.pump(x, y)
    rig.arrow((x + 10, y - 44), (x + 10, y - 68))
