"""The loss coefficients of a valve and an elbow."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, fittings, friction, water

from .rig import draw

BORES = [20, 20.4, 21.2, 22, 24, 25, 26, 26.2, 27, 27.1, 28, 30, 32, 32.6, 35.9]


def simulate(bench: Bench) -> None:
    d = bench.pick("d", BORES, limits=(12, 55))
    length, roughness = d * bench.uniform(30, 42), bench.uniform(2e-5, 1.5e-4)
    valve, elbow = bench.uniform(3.5, 9), bench.uniform(0.9, 1.6)
    vessel = bench.uniform(1.6, 2.0)

    fastest = np.sqrt(2 * G * vessel * bench.uniform(0.6, 0.75) / (valve + elbow + 6))  # 6: inlet and friction
    v = bench.settings(fastest * bench.uniform(0.5, 0.62), fastest)
    flow, head = v * friction.area(d), v**2 / (2 * G)
    mass = bench.read("G", np.where(flow < 7e-4, 50, 100), division=1)
    bench.read("tau", mass / water.DENSITY / flow * bench.scatter(0.004), division=0.1, noise=0.2)

    nu = water.kinematic_viscosity(bench.uniform(12, 22))
    straight = np.array([friction.head_loss(each, d, length, roughness, nu) for each in v])
    at_valve = head * [fittings.at_reynolds(valve, 3000, re) for re in v * d / nu] * bench.scatter(0.008)
    at_elbow = head * [fittings.at_reynolds(elbow, 800, re) for re in v * d / nu] * bench.scatter(0.008)
    drops = {
        "h3": 1.5 * head + 0.6 * straight,  # the velocity head, the inlet and the lead-in
        "h5": straight + at_valve,
        "h6": straight,
        "h7": bench.uniform(0.4, 0.7) * straight,
        "h9": straight + at_elbow,
    }
    for key, lost in zip(drops, np.cumsum(list(drops.values()), axis=0), strict=True):
        bench.require(bench.read(key, vessel - lost, division=1, noise=0.6) > 0.05, "off-scale")


def plots(shown: Shown) -> list[Plot]:
    head = 1000 * shown["v"] ** 2 / (2 * G)
    losses = [Series(name, head, shown[f"h_{name}"]) for name in ("valve", "elbow")]
    for name in ("valve", "elbow"):
        zeta = shown[f"zeta_{name}"]
        if (known := np.isfinite(head * zeta)).any():
            ends = np.array([0, 1.05 * head[known].max()])
            losses.append(Series(f"{name}-line", ends, zeta[known].mean() * ends, "dashed"))
    coefficients = [Series(name, shown["v"], shown[f"zeta_{name}"], "joined") for name in ("valve", "elbow")]
    return [
        Plot("losses", Axis("velocity_head", "mm", include=[0]), Axis("h_local", "mm", include=[0]), losses),
        Plot("coefficients", Axis("v"), Axis("ζ", include=[0]), coefficients),
    ]


LAB = Lab(
    id="valve-and-elbow",
    folder=Path(__file__).parent,
    topics=["local-losses", "friction"],
    source=("C", 7),
    rows=Rows(3, least=2, most=10),
    given=[Given("d", "mm")],
    readings=[
        Reading("G", "kg"),
        Reading("tau", "s"),
        *(Reading(key, "mm") for key in ("h3", "h5", "h6", "h7", "h9")),
    ],
    answers=[
        Step("Q", "l/s", "G/rho_w/tau"),
        Step("v", "m/s", "Q/area(d)"),
        Step("h_l", "mm", "h5-h6"),
        Step("h_valve", "mm", "h3-h5-h_l"),
        Step("h_elbow", "mm", "h7-h9-h_l"),
        Step("zeta_valve", "", "2*g*h_valve/v**2"),
        Step("zeta_elbow", "", "2*g*h_elbow/v**2"),
    ],
    holds={"valve": "2 < zeta_valve < 14", "elbow": "0.15 < zeta_elbow < 2.2"},
    mistakes=[
        Mistake("mass-taken-for-newtons", {"Q": "G/(rho_w*g*tau)"}),
        Mistake("radius-for-diameter", {"v": "Q/(pi*d**2)"}),
        Mistake(
            "friction-left-in",
            {
                "h_valve": "h3-h5",
                "h_elbow": "h7-h9",
                "zeta_valve": "2*g*(h3-h5)/v**2",
                "zeta_elbow": "2*g*(h7-h9)/v**2",
            },
        ),
        Mistake("friction-added", {"h_valve": "h3-h5+h_l", "h_elbow": "h7-h9+h_l"}),
        Mistake("wrong-piezometers", {"h_l": "h6-h7", "h_elbow": "h6-h9-h_l"}),
        Mistake("velocity-not-squared", {"zeta_valve": "2*g*h_valve/v", "zeta_elbow": "2*g*h_elbow/v"}),
        Mistake("missing-two", {"zeta_valve": "g*h_valve/v**2", "zeta_elbow": "g*h_elbow/v**2"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
