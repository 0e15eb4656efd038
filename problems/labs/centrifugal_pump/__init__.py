"""Testing a centrifugal pump from shut-off to a fully open valve."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import G, pumps, water

from .rig import draw


def simulate(bench: Bench) -> None:
    dz = bench.between("dz", 0.3, 0.9, step=0.05, limits=(0, 2))
    k = bench.between("k", 14, 34, step=0.1)
    a = bench.pick("a", [40, 50, 60, 75, 80, 100, 120])
    motor = bench.between("eta_motor", 0.82, 0.9, step=0.01, limits=(0.5, 0.98))
    speed = bench.pick("n", [2840, 2860, 2880, 2900, 2920], limits=(900, 3600))

    pump = pumps.Pump(
        flow=k * np.sqrt(bench.uniform(0.12, 0.22)),  # the orifice was sized for the pump
        head=bench.uniform(15, 32) * (speed / 304) ** 2,
        efficiency=bench.uniform(0.56, 0.78),
        shut_off_head=bench.uniform(1.18, 1.3),
        shut_off_power=bench.uniform(0.42, 0.58),
    )
    flow = bench.settings(0, pump.flow * bench.uniform(1.35, 1.5))
    head = np.array([pump.head_at(each) for each in flow])
    suction = bench.uniform(0.8, 2.2) + bench.uniform(0.8, 1.7) * (flow / pump.flow) ** 2

    weight = water.DENSITY * G
    bench.require(bench.read("p_m", weight * (head - suction - dz), division=0.02, noise=0.008) > 0, "off-scale")
    bench.read("p_v", weight * suction, division=0.01, noise=0.003)
    bench.read("dh", (flow / k) ** 2 * bench.scatter(0.008), division=1)
    power = np.array([pump.power_at(each) for each in flow]) / motor * bench.scatter(0.006)
    divisions = bench.read("W", power / (3 * a), division=0.1)
    bench.require((divisions > 3) & (divisions < 150), "off-scale")


def plots(shown: Shown) -> list[Plot]:
    flow = Axis("Q", include=[0])
    optimum = {"H": shown["H_opt"], "N": np.nan, "eta": shown["eta_max"]}
    return [
        Plot(
            f"{key}-curve",
            flow,
            Axis(key, include=[0]),
            [
                Series("measured", shown["Q"], shown[key]),
                Series("smooth", *_smooth(shown["Q"], shown[key], 3 if key == "eta" else 2), "dashed"),
                Series("optimum", shown["Q_opt"], best),
                Series("", np.array([0, 1, 1]) * shown["Q_opt"], np.array([1, 1, 0]) * best, "guide"),
            ],
        )
        for key, best in optimum.items()
    ]


def _smooth(x: np.ndarray, y: np.ndarray, degree: int) -> tuple[np.ndarray, np.ndarray]:
    """Head and power are near parabolas; efficiency needs a cubic, or its peak is overshot."""
    known = (np.abs(x) < 1e6) & (np.abs(y) < 1e6)
    if len(set(x[known])) < degree + 2:
        return np.array([]), np.array([])
    along = np.linspace(x[known].min(), x[known].max(), 30)
    terms = np.linalg.lstsq(np.vander(x[known], degree + 1), y[known])[0]
    return along, np.maximum(np.polyval(terms, along), 0)


LAB = Lab(
    id="centrifugal-pump",
    folder=Path(__file__).parent,
    topics=["pumps"],
    source=("C", 9),
    rows=Rows(8, least=5, most=21),
    given=[Given("dz", "m"), Given("k", "l/s/m^0.5"), Given("a", "W"), Given("eta_motor"), Given("n", "rpm")],
    readings=[Reading("p_m", "kgf/cm2"), Reading("p_v", "kgf/cm2"), Reading("dh", "mm"), Reading("W")],
    answers=[
        Step("H_m", "m", "p_m/(rho_w*g)"),
        Step("H_v", "m", "p_v/(rho_w*g)"),
        Step("H", "m", "H_m+H_v+dz"),
        Step("Q", "l/s", "k*sqrt(dh)", absolute=0.005),
        Step("N", "kW", "3*a*W*eta_motor"),
        Step("eta", "%", "rho_w*g*Q*H/N", absolute=0.1),
        Once("eta_max", "%", "max(eta)", relative=0.03),
        Once("Q_opt", "l/s", "at(Q,argmax(eta))", relative=0.12),
        Once("H_opt", "m", "at(H,argmax(eta))", relative=0.12),
    ],
    holds={"efficiency": "0.4 < eta_max < 0.88", "peak-inside": "0 < argmax(eta) < len(eta)-1"},
    mistakes=[
        Mistake("gauge-taken-for-bar", {"H_m": "p_m/0.980665/(rho_w*g)", "H_v": "p_v/0.980665/(rho_w*g)"}),
        Mistake("vacuum-subtracted", {"H": "H_m-H_v+dz"}),
        Mistake("height-left-out", {"H": "H_m+H_v"}),
        Mistake("millimetres-under-root", {"Q": "k*sqrt(1000*dh)"}),
        Mistake("one-phase", {"N": "a*W*eta_motor"}),
        Mistake("motor-left-out", {"N": "3*a*W"}),
        Mistake("divided-by-motor", {"N": "3*a*W/eta_motor"}),
        Mistake("largest-not-best", {"Q_opt": "max(Q)", "H_opt": "max(H)"}),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
