"""The coefficients of outflow through a thin-wall orifice and an external cylindrical nozzle."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Lab, Mistake, Plot, Reading, Reference, Rows, Series, Shown, Step
from problems.hydraulics import G, friction, outflow, water

from .rig import draw, jets

HANDBOOK = Reference(
    "outlets", [["orifice", "0.64", "0.97", "0.62", "0.06"], ["nozzle", "1.00", "0.82", "0.82", "0.50"]]
)


def simulate(bench: Bench) -> None:
    rng, rows = bench.rng, bench.rows
    is_orifice = np.arange(rows) % 2 == 0
    d = bench.read("d", bench.uniform(0.008, 0.016), division=0.1)
    # The coefficients are much alike on every stand, so classmates must differ in the head of each run.
    head = rng.uniform(0.65, 1.4, rows) ** 2
    ideal = np.array([outflow.ideal_velocity(each) for each in head])
    reynolds = ideal * d / water.kinematic_viscosity(bench.uniform(12, 22))

    # A burr on the edge lowers μ, and wear raises it.
    orifice = np.array([outflow.orifice_discharge(re) for re in reynolds]) * bench.uniform(0.965, 1.05)
    length = bench.uniform(3, 4)
    nozzle = np.array([outflow.nozzle_discharge(re, length) for re in reynolds]) * bench.uniform(0.965, 1.06)
    mu = np.where(is_orifice, orifice, nozzle)
    phi = np.where(is_orifice, outflow.velocity_coefficient(bench.uniform(0.03, 0.13)), nozzle)

    bench.read("d_jet", d * np.sqrt(mu / phi), division=0.1, noise=0.05 * is_orifice)
    flow = mu * ideal * friction.area(d[0])
    mass = bench.read("G", 100 if flow.min() > 5.5e-4 else 50 if flow.min() > 2e-4 else 25, division=1)
    bench.read("tau", mass / water.DENSITY / flow * bench.scatter(0.006), division=0.1, noise=0.3)
    drop = rng.uniform(0.18, 0.5, rows)
    bench.read("x", [outflow.jet_reach(v, y) for v, y in zip(phi * ideal, drop, strict=True)], division=1, noise=2)
    bench.read("y", drop, division=1, noise=1)
    bench.read("h", head, division=1, noise=0.7)


def plots(shown: Shown) -> list[Plot]:
    share = np.linspace(0, 1, 20)
    drops = np.outer(shown["y"], share**2)
    flight = np.sqrt(2 * drops / 1000 / G)
    ideal, real = (1000 * shown[key][:, np.newaxis] * flight for key in ("v_th", "v"))
    paths = [Series("", x, -y, "guide") for x, y in zip(ideal, drops, strict=True)]
    contracts = shown["d_jet"] < 0.95 * shown["d"]
    for label, rows in (("contracted", contracts), ("full-bore", ~contracts)):
        paths.append(Series(label, _out_and_back(real[rows]), -_out_and_back(drops[rows]), "line"))
    paths.append(Series("points", shown["x"], -shown["y"]))

    check = [
        Series("coefficients", shown["eps"] * shown["phi"], shown["mu"]),
        Series("equal", [0.5, 1], [0.5, 1], "dashed"),
    ]
    return [
        Plot("trajectories", Axis("x", include=[0]), Axis("y", include=[0], prefix="−"), paths),
        Plot("check", Axis("phi", prefix="ε"), Axis("mu"), check),
    ]


def _out_and_back(curves: np.ndarray) -> np.ndarray:
    """Curves from one origin as a single line, so that any number of rows shares one entry of the legend."""
    return np.hstack([curves, curves[:, ::-1]]).ravel()


LAB = Lab(
    id="orifice-coefficients",
    folder=Path(__file__).parent,
    topics=["outflow", "bernoulli"],
    source=("C", 8),
    rows=Rows(2, least=2, most=6),
    readings=[
        Reading("d", "mm"),
        Reading("d_jet", "mm"),
        Reading("G", "kg"),
        Reading("tau", "s"),
        Reading("x", "mm"),
        Reading("y", "mm"),
        Reading("h", "mm"),
    ],
    answers=[
        Step("Q", "l/s", "G/(rho_w*tau)"),
        Step("eps", "", "(d_jet/d)**2"),
        Step("v", "m/s", "x*sqrt(g/(2*y))"),
        Step("v_th", "m/s", "sqrt(2*g*h)"),
        Step("Q_th", "l/s", "area(d)*v_th"),
        Step("phi", "", "v/v_th"),
        Step("mu", "", "Q/Q_th"),
        Step("zeta", "", "1/phi**2-1", absolute=0.003),
    ],
    holds={"below-one": "mu < 1", "velocity": "0.75 < phi < 1", "discharge": "0.9 < mu/(eps*phi) < 1.1"},
    mistakes=[
        Mistake("mass-taken-for-weight", {"Q": "G/(rho_w*g*tau)"}),
        Mistake("ratio-of-diameters", {"eps": "d_jet/d"}),
        Mistake("missing-two", {"v": "x*sqrt(g/y)", "v_th": "sqrt(g*h)"}),
        Mistake("millimetres-under-root", {"v": "1000*x*sqrt(g/(2000*y))", "v_th": "sqrt(2000*g*h)"}),
        Mistake("radius-for-diameter", {"Q_th": "pi*d**2*v_th"}),
        Mistake("jet-for-outlet", {"Q_th": "area(d_jet)*v_th"}),
        Mistake("measured-velocity", {"Q_th": "area(d)*v"}),
        Mistake("phi-not-squared", {"zeta": "1/phi-1"}),
        Mistake("one-not-subtracted", {"zeta": "1/phi**2"}),
    ],
    references=[HANDBOOK],
    simulate=simulate,
    rig=draw,
    observations=jets,
    plots=plots,
)
