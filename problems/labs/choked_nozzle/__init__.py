"""Air through a converging nozzle at a large pressure drop."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Reading, Rows, Series, Shown, Step
from problems.hydraulics import air, friction
from problems.labs import _air_stand as stand

from .rig import draw


def ideal_flow(beta: str) -> str:
    return f"area(dc)*sqrt(7*p0*rho0*({beta}**(2/1.4)-{beta}**(2.4/1.4)))"


def simulate(bench: Bench) -> None:
    p0 = bench.between("B", 728, 772, step=1, limits=(600, 810))
    t = stand.room_temperature(bench)
    throat = friction.area(bench.between("dc", 2, 5, step=0.01, limits=(1, 10)))
    rho, choked = air.density(p0, t), air.nozzle_mass_flux(p0, t, 0)
    mu = bench.uniform(0.88, 0.96)
    # The orifice suits the nozzle: the choked flow shows as 160 to 320 mm of water.
    low, high = (mu * throat * choked / np.sqrt(head * rho) for head in (0.32, 0.16))
    meter = bench.between("M", low, high, step=1e-5, limits=(0.0002, 0.05)) * bench.uniform(0.995, 1.005)

    # The needle valve is turned until the gauge stands on a mark.
    vacuum = bench.read("p_vac", p0 * bench.settings(bench.uniform(0.03, 0.16), bench.uniform(0.7, 0.86)), 0.01)
    back = p0 - vacuum + bench.rng.normal(0, 100, bench.rows)
    flux = np.array([air.nozzle_mass_flux(p0, t, p) for p in back])
    flow = (mu - 0.03 * (1 - flux / choked)) * throat * flux  # a slower flow has a thicker boundary layer
    stand.read_u_tube(bench, "h", stand.WATER_WEIGHT * (flow / meter) ** 2 / rho)


def plots(shown: Shown) -> list[Plot]:
    flows = [
        Series("measured-flow", shown["beta"], shown["Qm"]),
        Series("ideal-flow", shown["beta"], shown["Qm_ideal"], "joined"),
        Series("critical-flow", [0, 0.528, 0.528], shown["Qm_cr"] * np.array([1, 1, 0]), "dashed"),
    ]
    return [Plot("flows", Axis("beta", include=[0, 1]), Axis("Qm", include=[0]), flows)]


LAB = Lab(
    id="choked-nozzle",
    folder=Path(__file__).parent,
    topics=["gas-flow", "outflow", "pressure"],
    source=("A", 4),
    rows=Rows(8, least=5, most=16),
    given=[Given("B", "mmHg"), Given("t", "degC"), Given("dc", "mm"), Given("M")],
    readings=[*stand.legs("h"), Reading("p_vac", "kgf/cm2")],
    answers=[
        Once("p0", "kPa", "B"),
        Once("T0", "K", "t+273"),
        Once("rho0", "kg/m3", "p0/(R_air*T0)"),
        Step("p1", "kPa", "p0-p_vac"),
        Step("beta", "", "p1/p0"),
        Step("Qm", "g/s", "M*sqrt((h_l+h_r)*rho0)", empirical=True),
        # The two cases meet smoothly, so a row may lie as near the threshold as it likes.
        Step("Qm_ideal", "g/s", f"where(beta>0.528, {ideal_flow('beta')}, {ideal_flow('0.528')})", margin=0),
        Step("mu", "", "Qm/Qm_ideal"),
        Once("mu_mean", "", "mean(mu)"),
        Once("T_cr", "K", "2/2.4*T0"),
        Once("p_cr", "kPa", "0.528*p0"),
        Once("rho_cr", "kg/m3", "p_cr/(R_air*T_cr)"),
        Once("c_cr", "m/s", "sqrt(1.4*R_air*T_cr)", also=["sqrt(2*1.4/2.4*R_air*T0)"]),
        Once("Qm_cr", "g/s", "rho_cr*c_cr*area(dc)"),
    ],
    holds={"coefficient": "0.8 < mu < 1", "both-regimes": "min(beta) < 0.45 and max(beta) > 0.7"},
    mistakes=[
        Mistake("misprinted-barometer", {"p0": "1133*B/133.322"}),
        Mistake("celsius-for-kelvin", {"rho0": "p0/(R_air*t)", "T_cr": "2/2.4*t"}),
        Mistake("vacuum-for-absolute", {"p1": "p_vac", "beta": "p_vac/p0"}),
        Mistake("kilogram-force-as-bar", {"p1": "p0-p_vac/0.980665"}, subtle=True),
        Mistake("millimetres-under-root", {"Qm": "M*sqrt(1000*(h_l+h_r)*rho0)"}),
        Mistake("choking-ignored", {"Qm_ideal": ideal_flow("beta")}),
        Mistake(
            "stagnation-for-critical",
            {"rho_cr": "p_cr/(R_air*T0)", "c_cr": "sqrt(1.4*R_air*T0)", "Qm_cr": "rho0*c_cr*area(dc)"},
        ),
        Mistake(
            "radius-for-diameter",
            {"Qm_ideal": "4*" + ideal_flow("maximum(beta, 0.528)"), "Qm_cr": "rho_cr*c_cr*pi*dc**2"},
        ),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
