"""The loss coefficients of a sudden contraction and a valve, on air."""

from pathlib import Path

from problems.authoring import Axis, Bench, Given, Lab, Mistake, Once, Plot, Rows, Series, Shown, Step
from problems.hydraulics.air import jet_contraction, orifice_loss
from problems.labs import _air_stand as stand

from .rig import draw

SECTIONS = "346"


def simulate(bench: Bench) -> None:
    d2, zeta_o = stand.inlet_orifice(bench)
    d3 = bench.pick("d3", [32, 33, 34, 35, 35.9, 37, 38, 40, 41], limits=(15, 100))
    d4 = bench.pick("d4", [15, 15.5, 15.7, 16, 16.5, 17, 17.5, 18], limits=(8, 50))
    d6 = bench.pick("d6", [25, 25.6, 26, 26.5, 27.1, 28], limits=(10, 60))
    bench.require(d4 < 0.85 * d3, "out-of-limits")
    valve = bench.between("zeta_v_ref", 3.5, 8, step=0.1, limits=(0.5, 20)) * bench.uniform(0.9, 1.08)
    contraction = orifice_loss(1, jet_contraction((d4 / d3) ** 2)) * bench.uniform(0.92, 1.15)
    air = stand.room_air(bench)

    on_scale = min(air.top_speed(zeta_o) * (d2 / d4) ** 2, air.top_speed(valve) * (d6 / d4) ** 2)
    fastest = min(bench.uniform(40, 52), on_scale)
    v4 = bench.settings(fastest * bench.uniform(0.45, 0.55), fastest)
    v2, v3, v6 = (v4 * (d4 / d) ** 2 for d in (d2, d3, d6))
    viscous = 3000 / (v6 * d6 / air.nu)  # Altshul's A/Re of a globe valve

    pressure = air.dynamic_pressure
    stand.read_u_tube(bench, "ho", zeta_o * pressure(v2))
    stand.read_u_tube(bench, "hc", (1 + contraction) * pressure(v4) - pressure(v3))
    stand.read_u_tube(bench, "hv", (valve + viscous) * pressure(v6))


def plots(shown: Shown) -> list[Plot]:
    contraction = [
        Series("measured", shown["Re4"], shown["zeta_c"]),
        Series("by-formula", shown["Re4"], shown["zeta_c_calc"], "line"),
    ]
    valve = [
        Series("measured", shown["Re6"], shown["zeta_v"]),
        Series("by-handbook", shown["Re6"], shown["zeta_v_ref"], "line"),
    ]
    return [
        Plot("contraction", Axis("Re4"), Axis("zeta_c", include=[0]), contraction),
        Plot("valve", Axis("Re6"), Axis("zeta_v", include=[0]), valve),
    ]


LAB = Lab(
    id="air-local-losses",
    folder=Path(__file__).parent,
    topics=["local-losses", "bernoulli", "flow-measurement"],
    source=("A", 2),
    rows=Rows(6, least=3, most=10),
    given=[*(Given(key, "mm") for key in ("d1", "d2", "d3", "d4", "d6")), Given("zeta_v_ref"), *stand.ROOM],
    readings=stand.legs("ho", "hc", "hv"),
    answers=[
        *stand.AIR_PROPERTIES,
        stand.INLET_ORIFICE,
        Once("eps", "", "0.57+0.043/(1.1-(d4/d3)**2)"),
        Once("zeta_c_calc", "", "(1/eps-1)**2"),
        Step("v2", "m/s", "sqrt(2*g*(ho_l+ho_r)*rho_w/(zeta_o*rho))"),
        Step("v3", "m/s", "v2*(d2/d3)**2"),
        Step("v4", "m/s", "v2*(d2/d4)**2", also=["v3*(d3/d4)**2"]),
        Step("v6", "m/s", "v2*(d2/d6)**2", also=["v4*(d4/d6)**2"]),
        Step("Re4", "", "v4*d4/nu"),
        Step("Re6", "", "v6*d6/nu"),
        Step("dp_c", "Pa", "rho_w*g*(hc_l+hc_r)-rho*(v4**2-v3**2)/2"),
        Step("zeta_c", "", "2*dp_c/(rho*v4**2)"),
        Step("dp_v", "Pa", "rho_w*g*(hv_l+hv_r)"),
        Step("zeta_v", "", "2*dp_v/(rho*v6**2)"),
    ],
    holds={
        "contraction-agrees": "0.65 < zeta_c/zeta_c_calc < 1.45",
        "valve-agrees": "0.8 < zeta_v/zeta_v_ref < 1.25",
        "incompressible": "v4 < 60",
    },
    mistakes=[
        *stand.AIR_MISTAKES,
        Mistake("one-leg-only", {"v2": "sqrt(2*g*ho_l*rho_w/(zeta_o*rho))", "dp_v": "rho_w*g*hv_l"}),
        Mistake(
            "ratio-not-squared", {"eps": "0.57+0.043/(1.1-d4/d3)"} | {f"v{n}": f"v2*d2/d{n}" for n in SECTIONS}
        ),
        Mistake("ratio-upside-down", {f"v{n}": f"v2*(d{n}/d2)**2" for n in SECTIONS}),
        Mistake("acceleration-as-loss", {"dp_c": "rho_w*g*(hc_l+hc_r)"}),
        Mistake("other-section", {"zeta_c": "2*dp_c/(rho*v3**2)", "zeta_v": "2*dp_v/(rho*v2**2)"}),
        Mistake(
            "water-for-air",
            {
                "v2": "sqrt(2*g*(ho_l+ho_r)/zeta_o)",
                "zeta_c": "2*dp_c/(rho_w*v4**2)",
                "zeta_v": "2*dp_v/(rho_w*v6**2)",
            },
        ),
    ],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
