"""The curves of a pump and of its pipeline, and the point where they meet."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, friction, pumps, water

from .crossing import CROSSING
from .rig import draw


def simulate(bench: Bench) -> None:
    l = bench.between("l", 2.2, 3.8, step=0.1, limits=(1, 20))
    d = bench.pick("d", [8, 8.5, 9, 9.5, 10, 10.5, 11, 11.5, 12, 12.5, 13], limits=(6, 32))
    zeta = bench.between("zeta", 0.5, 0.85, step=0.05, limits=(0.1, 3))
    n = bench.between("n", 10, 18, step=1, limits=(2, 40))
    bench.require(n.is_integer(), "whole-fittings")
    nu = bench.between("nu", 0.92, 1.16, step=0.01, limits=(0.5, 1.8))
    lift = bench.between("h", 0.85, 1.4, step=0.05, limits=(0.3, 5))
    height = bench.between("H", 0.3, 0.55, step=0.05, limits=(0, 1.5))

    fittings = n * zeta * bench.uniform(0.88, 1.18)  # a handbook's mean ζ is only roughly this line's
    meeting = bench.uniform(1.3, 1.9) * friction.area(d)
    pump = pumps.Pump(
        flow=meeting,
        head=pumps.pipeline_head(meeting, lift, d, l, fittings, nu),
        efficiency=0.3,
        shut_off_head=bench.uniform(1.55, 1.95),
        shut_off_power=0.5,
    )
    # Even wide open the throttle takes some head, so the last row stops short of the crossing.
    flow = bench.settings(meeting * bench.uniform(0.3, 0.42), meeting * bench.uniform(0.885, 0.92))
    supplied = np.array([pump.head_at(each) for each in flow])
    needed = np.array([pumps.pipeline_head(each, lift, d, l, fittings, nu) for each in flow])

    weight = water.DENSITY * G
    bench.read("p1", weight * (supplied - height), division=0.005, noise=0.001)
    bench.require(bench.read("p2", weight * (needed - height), division=0.005, noise=0.001) > 0, "off-scale")
    tau = bench.read("tau", bench.uniform(90, 150) * bench.scatter(0.03), division=0.1)
    passed = flow * tau * bench.scatter(0.004)
    between_runs = flow * bench.rng.uniform(30, 90, bench.rows)  # the meter turns while the throttle is reset
    ends = bench.uniform(0.1, 0.8) + np.cumsum(between_runs + passed)
    bench.read("G1", ends - passed, division=0.1)
    bench.read("G2", ends, division=0.1)


def plots(shown: Shown) -> list[Plot]:
    order = np.argsort(shown["Q"])
    flow, pump, line, need = (shown[key][order] for key in ("Q", "p_pump", "p_line", "p_need"))
    series = [
        Series("", *_extension(flow, pump), "guide"),
        Series("", *_extension(flow, line), "guide"),
        Series("pump", flow, pump, "joined"),
        Series("line", flow, line, "joined"),
        Series("need", flow, need, "dashed"),
        Series("operating-point", shown["Q_op"], shown["p_op"]),
    ]
    across, up = Axis("Q", include=[0], divisions=12), Axis("p", "kPa", include=[0], divisions=12)
    return [Plot("curves", across, up, series)]


def _extension(x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The last segment carried on by a fixed share, so that the crossing is left for the student to read."""
    if len(x) < 2:
        return np.array([]), np.array([])
    along = x[-1] * np.array([1, 1.2])
    return along, y[-1] + (along - x[-1]) * (y[-1] - y[-2]) / (x[-1] - x[-2])


LAB = Lab(
    id="pump-operating-point",
    folder=Path(__file__).parent,
    topics=["pumps", "friction", "local-losses"],
    source=("D", 7),
    rows=Rows(5, least=4, most=8),
    given=[
        Given("l", "m"),
        Given("d", "mm"),
        Given("zeta"),
        Given("n"),
        Given("nu", "mm2/s"),
        Given("h", "m"),
        Given("H", "m"),
    ],
    readings=[
        Reading("p1", "kgf/cm2"),
        Reading("p2", "kgf/cm2"),
        Reading("tau", "s"),
        Reading("G1", "l"),
        Reading("G2", "l"),
    ],
    answers=[
        Step("Q", "l/min", "(G2-G1)/tau"),
        Step("p_pump", "kPa", "p1+rho_w*g*H"),
        Step("p_line", "kPa", "p2+rho_w*g*H"),
        Step("v", "m/s", "Q/area(d)"),
        Step("Re", "", "v*d/nu"),
        Step("lam", "", "where(Re<2320, 64/Re, 0.3164/Re**0.25)", relative=0.02),
        Step("p_friction", "kPa", "lam*l/d*rho_w*v**2/2"),
        Step("p_local", "kPa", "n*zeta*rho_w*v**2/2"),
        Step("p_need", "kPa", "rho_w*g*h+p_friction+p_local"),
        Once("Q_op", "l/min", "crossing(Q, p_pump-p_line, Q)", relative=0.06),
        Once("p_op", "kPa", "crossing(Q, p_pump-p_line, p_pump)", relative=0.06),
    ],
    holds={"curves-agree": "0.8 < p_line/p_need < 1.25", "crossing-near": "0.8 < Q_op/max(Q) < 1.15"},
    mistakes=[
        Mistake("litres-per-second", {"Q": "(G2-G1)/tau/60"}),
        Mistake("height-left-out", {"p_pump": "p1", "p_line": "p2"}),
        Mistake("misprinted-lift", {"p_line": "p2+rho_w*g*(H+h)", "p_need": "rho_w*g*(H+h)+p_friction+p_local"}),
        Mistake("lift-for-height", {"p_pump": "p1+rho_w*g*h", "p_line": "p2+rho_w*g*h"}),
        Mistake("minutes-for-seconds", {"v": "60*Q/area(d)"}),
        Mistake("laminar-formula", {"lam": "64/Re"}),
        Mistake("one-fitting", {"p_local": "zeta*rho_w*v**2/2"}),
        Mistake("lift-left-out", {"p_need": "p_friction+p_local"}),
        Mistake("last-row", {"Q_op": "max(Q)", "p_op": "min(p_pump)"}),
    ],
    functions={"crossing": CROSSING},
    simulate=simulate,
    rig=draw,
    plots=plots,
)
