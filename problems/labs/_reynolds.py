"""What the labs on flow regimes share: the choice of runs, the dye streaks, the plot and the stand."""

from collections.abc import Mapping

import numpy as np

from problems.authoring import Axis, Bench, Mistake, Plot, Series, Shown, Sketch
from problems.engine.bench import Array
from problems.hydraulics import friction, water

LAMINAR = (700, 2150)
_NEEDLE, _TUBE_END = 96, 470

MISTAKES = [
    # Near 20 °C the habit does no harm, and it must not keep those temperatures out of the variants.
    Mistake("room-temperature", {"nu": "water_nu(where(abs(t-20)>1.7, 20, t))"}),
    Mistake("radius-in-reynolds", {"Re": "v*d/(2*nu)"}),
    Mistake("millimetres-in-reynolds", {"Re": "1000*v*d/nu"}),
]


def runs(bench: Bench, span: tuple[float, float], count: int) -> Array:
    """`count` rising Reynolds numbers, each somewhere in its own share of `span`."""
    shares = (np.arange(count) + bench.rng.uniform(0.1, 0.9, count)) / count
    return span[0] * (span[1] / span[0]) ** shares


def both_regimes(bench: Bench, highest: float) -> Array:
    """A Reynolds number for each row. How many are laminar varies, so that the words cannot be copied."""
    laminar = int(bench.rng.integers(max(bench.rows // 3, 1), bench.rows - max(bench.rows // 3, 1) + 1))
    return np.append(runs(bench, LAMINAR, laminar), runs(bench, (2900, highest), bench.rows - laminar))


def read_temperatures(bench: Bench) -> Array:
    """Reads `t`, which falls as fresh tap water fills the tank, and returns each row's true viscosity."""
    t = bench.uniform(11, 27) - np.linspace(0, bench.uniform(0, 3.5), bench.rows)
    bench.read("t", t, division=0.5)
    return np.array([water.kinematic_viscosity(each) for each in t])


def read_time(bench: Bench, true: Array) -> None:
    """Reads `tau`, with the unsteadiness of the flow and of the hand on the stopwatch."""
    tau = bench.read("tau", true * bench.scatter(0.004), division=0.1, noise=0.15)
    bench.require((tau > 10) & (tau < 600), "timing")


def dye_streaks(shown: Shown, flow: Array, mixed_from: float = 4000) -> list[Sketch]:
    """The glass tube in each run, for `flow` in m³/s. The streak tears above the critical Reynolds number."""
    d = shown["d"] / 1000
    temperatures = np.broadcast_to(np.clip(shown["t"], 0, 100), len(flow))
    sketch = Sketch(height=54 * len(flow) + 4, id="streaks")
    for row, (q, t) in enumerate(zip(flow, temperatures, strict=True)):
        re, y = q / friction.area(d) * d / water.kinematic_viscosity(t), 29 + 54 * row
        sketch.label(51, y + 5, "@run", "end", size=14)
        sketch.label(55, y + 5, str(row + 1), "start", size=14)
        sketch.pipe(f"M74 {y}H{_TUBE_END}", bore=36)
        rng = np.random.default_rng(row)
        if re >= mixed_from:
            _mixed(sketch, y, rng, calm=110 * mixed_from / re)
        elif re >= friction.CRITICAL_REYNOLDS:
            _torn(sketch, y, rng, calm=130 * (friction.CRITICAL_REYNOLDS / re) ** 0.7)
        else:
            sketch.path(f"M{_NEEDLE} {y}H{_TUBE_END}", stroke="dye", width=2.2)
        sketch.pipe(f"M74 {y}H{_NEEDLE}", bore=2.2, fill="dye")
    return [sketch]


def _torn(sketch: Sketch, y: float, rng: np.random.Generator, calm: float) -> None:
    """Straight for the length `calm`, then a growing wave that breaks into pieces."""
    xs = np.arange(_NEEDLE + calm, _TUBE_END, 17)
    ys = y + np.minimum(1.7 * np.arange(len(xs)), 11) * (-1) ** np.arange(len(xs)) * rng.uniform(0.5, 1.2, len(xs))
    pieces = "".join(_curve(xs[n : n + 3], ys[n : n + 3]) for n in range(8, len(xs) - 1, 3))
    sketch.path(f"M{_NEEDLE} {y}H{xs[0]:.0f}{_curve(xs[:8], ys[:8])}{pieces}", stroke="dye", width=2.2)


def _mixed(sketch: Sketch, y: float, rng: np.random.Generator, calm: float) -> None:
    """Straight for the length `calm`, then threads that fill the tube."""
    xs = np.linspace(_NEEDLE + calm, _TUBE_END, 24)
    reach = np.minimum((xs - xs[0]) / 4, 17)
    threads = "".join(
        _curve(xs + np.pad(rng.uniform(-5, 5, len(xs) - 2), 1), y + reach * rng.uniform(-1, 1, len(xs)))
        for _ in range(12)
    )
    sketch.path(f"M{_NEEDLE} {y}H{xs[0] + 2:.0f}", stroke="dye", width=2.2)
    sketch.path(threads, stroke="dye", width=0.6)


def _curve(xs: Array, ys: Array) -> str:
    """A smooth path that is level at each of its points."""
    bends = "".join(f"S{x - 7:.0f} {y:.0f} {x:.0f} {y:.0f}" for x, y in zip(xs[1:], ys[1:], strict=True))
    return f"M{xs[0]:.0f} {ys[0]:.0f}{bends}"


def regime_plot(shown: Shown, limits: Mapping[str, float]) -> list[Plot]:
    """The runs, marked by the regime that the student named, against the thresholds `limits`."""
    v, re, named = shown["v"], shown["Re"], shown["regime"]
    across = [0, 1.1 * np.fmax.reduce(v)]
    points = [
        Series(word or "measured", v[named == word], re[named == word])
        for word in ("laminar", "unstable", "turbulent", "")
    ]
    lines = [Series(label, across, limit, "dashed") for label, limit in limits.items()]
    return [Plot("regimes", Axis("v", include=[0]), Axis("Re", include=[0]), [*points, *lines])]


def level_stand(height: int) -> Sketch:
    """Reynolds' stand with a level tube, as parts 1 to 5. The water leaves it at (424, 246)."""
    rig = Sketch(height=height)
    rig.path("M42 82V118", stroke="water", width=5)
    rig.tank(20, 92, 156, 160, level=116)
    rig.pipe("M4 62H42V82", bore=7)
    rig.pipe("M68 116V276", bore=7)
    rig.arrow((68, 280), (68, 300))
    rig.pipe("M174 212H424V246", bore=15)

    dye_bottle(rig, 106, 12, "V212H186")
    rig.path("M186 212H366", stroke="dye", width=2)
    rig.thermometer(152, 70, 150)
    rig.label(166, 82, "$t$")
    rig.valve(384, 212)
    rig.label(290, 243, "Ø $d$")
    rig.arrow((300, 190), (340, 190))
    rig.label(320, 182, "$v$")

    rig.part(1, (30, 286), (40, 236))
    rig.part(2, (54, 24), (88, 32))
    rig.part(3, (208, 108), (155, 104))
    rig.part(4, (250, 160), (232, 203))
    rig.part(5, (420, 164), (391, 195))
    return rig


def dye_bottle(rig: Sketch, x: float, top: float, tube: str) -> None:
    """A bottle 36 square, with a clamp below it on the path `tube`."""
    rig.pipe(f"M{x:g} {top + 36:g}{tube}", bore=2, fill="dye")
    rig.path(f"M{x - 18:g} {top + 10:g}h36v26h-36z", fill="dye", stroke="none")
    rig.path(f"M{x - 18:g} {top:g}v36h36v-36", width=2)
    rig.box(x - 8, top + 47, 16, 6, fill="metal")
