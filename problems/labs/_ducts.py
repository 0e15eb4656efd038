"""What the labs on ducts of changing bore share: their instruments, their drawing and their head lines."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from problems.authoring import Axis, Bench, Function, Plot, Series, Shown, Sketch
from problems.engine.bench import Array
from problems.hydraulics import fittings

NUMERALS = ["I", "II", "III", "IV", "V", "VI", "VII", "VIII"]  # of the sections in a drawing


def _upstream(column: ArrayLike, distances: ArrayLike, x: ArrayLike) -> Any:
    """The value of `column` in the section before the one at `x`; the first section stands for itself."""
    return np.asarray(column)[np.maximum(np.searchsorted(distances, x) - 1, 0)]


# Serves to recognise a loss counted from the previous section, so no page shows it.
UPSTREAM = {"upstream": Function(_upstream, columns=(0, 1))}


def tube_levels(bench: Bench, flow: float, d: Array, loss: ArrayLike) -> tuple[Array, Array]:
    """The true levels in the Pitot tube and the piezometer of each section, from the first Pitot tube's level.

    `loss` is what the bare duct has lost by each section. Each Pitot tube adds its drag, and reads above
    the mean velocity head: least in the narrowest section, where the velocities are most even.
    """
    head = np.array([fittings.velocity_head(flow, each) for each in d])
    drag = bench.uniform(0.04, 0.08) * (np.cumsum(head) - head)
    peak = np.where(d == d.min(), bench.uniform(1.01, 1.11), bench.uniform(1.08, 1.17)) * bench.scatter(0.012)
    total = -np.asarray(loss) - drag
    return total, total - peak * head


def time_the_meter(bench: Bench, flow: Array) -> None:
    """Reads `V` and `tau`: the stopwatch runs for a whole number of half-litres on the water meter."""
    volume = bench.read("V", flow * bench.uniform(40, 70) * bench.scatter(0.05), division=0.5)
    bench.require(volume > 0, "no-flow")
    meter_error = bench.uniform(0.99, 1.01) * bench.scatter(0.004)
    bench.read("tau", volume / flow * meter_error, division=0.1, noise=0.15)


def outline(x: Array, d: Array, highest: float, fall: float = 0.0) -> Series:
    """A duct at the foot of a plot whose heads reach `highest`. It slopes down by `fall` times its width."""
    radius = 0.06 * highest
    axis = radius * (1 + 2 * np.linspace(fall, 0, len(x)))
    half = radius * (d / d.max()) ** 2  # by area, or a narrowing would hardly show
    around = np.concatenate([axis + half, (axis - half)[::-1], [axis[0] + half[0]]])
    return Series("", np.concatenate([x, x[::-1], x[:1]]), around, "outline")


def head_lines(across: Axis, x: Array, shown: Shown, duct: Series) -> Plot:
    """Joins the lab's `H` and its `P`, under the level line that a liquid without losses would keep."""
    series = [
        duct,
        Series("energy-line", x, shown["H"], "joined"),
        Series("piezometric-line", x, shown["P"], "joined"),
        Series("no-losses", x, shown["H"][0], "dashed"),
    ]
    return Plot("head-lines", across, Axis("head", "mm", include=[0]), series)


def velocity_heads(shown: Shown) -> Plot:
    series = [Series("by-tubes", shown["x"], shown["hv_exp"]), Series("by-flow", shown["x"], shown["hv_calc"])]
    return Plot("velocity-heads", Axis("x", include=[0]), Axis("h_v", "mm", include=[0]), series)


def draw_duct(rig: Sketch, walls: Sequence[tuple[float, float, float]]) -> None:
    """A duct with open ends. Each point of `walls` is its axis's x and y, and its half-width there."""
    upper = " ".join(f"{x:g} {y - half:g}" for x, y, half in walls)
    lower = " ".join(f"{x:g} {y + half:g}" for x, y, half in reversed(walls))
    rig.path(f"M{upper} {lower}z", fill="water", stroke="none")
    rig.path(f"M{upper}M{lower}")


def draw_pitot(rig: Sketch, x: float, axis: float, top: float, level: float) -> None:
    """A glass tube whose thin foot turns upstream, to the left, on the duct's axis."""
    foot = f"M{x - 11:g} {axis:g}h7q4 0 4-4"
    rig.pipe(f"{foot}V{axis - 26:g}", 2)
    rig.piezometer(x, foot=axis - 24, top=top, level=level)


def draw_water_meter(rig: Sketch, x: float, y: float) -> None:
    rig.circle(x, y, 16)
    rig.box(x - 10.5, y - 5, 21, 10)
    rig.path(f"M{x - 3.5:g} {y - 5:g}v10m7 0v-10", width=1)
