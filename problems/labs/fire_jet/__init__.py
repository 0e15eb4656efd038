"""How the reach and the flow of a fire jet depend on its nozzle and its head."""

from pathlib import Path

import numpy as np

from problems.authoring import Axis, Bench, Lab, Mistake, Plot, Reading, Reference, Rows, Series, Shown, Step
from problems.hydraulics import fire
from problems.labs._fire import NOZZLES, conductance

from .rig import draw

BORES = list(fire.HEADS_FOR_REACH)
_BY_REACH = list(zip(fire.REACHES, zip(*fire.HEADS_FOR_REACH.values(), strict=True), strict=True))
HEADS = Reference("heads", [[str(reach), *(f"{head:.1f}" for head in heads)] for reach, heads in _BY_REACH])
FLOWS = Reference(
    "flows",
    [
        [str(reach), *(f"{conductance(bore) * head**0.5:.1f}" for bore, head in zip(BORES, heads, strict=True))]
        for reach, heads in _BY_REACH
    ],
)


def simulate(bench: Bench) -> None:
    rng, later = bench.rng, bench.rows - 3
    bores = rng.choice(BORES, 3, replace=False)
    fitted = [0, 1, 2, *[int(rng.integers(3))] * later]
    d = bench.read("d", bores[fitted] / 1000, division=1)
    rising = np.linspace(bench.uniform(11, 18), bench.uniform(41, 46), later) + rng.uniform(-1, 1, later)
    shown_head = bench.read("H", [*[bench.uniform(18, 40)] * 3, *rising], division=0.5)
    head = shown_head * bench.scatter(0.004)  # the valve is set by a needle that trembles

    wind = bench.uniform(0.95, 1.04)
    reach = [wind * fire.compact_reach(*run) for run in zip(d, head, strict=True)]
    bench.read("Rc", reach, division=0.1, noise=0.1)

    mu = (bench.uniform(0.945, 0.98) + rng.uniform(-0.008, 0.008, 3))[fitted]
    flow = np.array([fire.nozzle_flow(*run) for run in zip(d, head, mu, strict=True)])
    volume = bench.read("W", np.minimum(flow * bench.uniform(70, 120), 1.0), division=10)  # the tank holds 1 m³
    bench.read("tau", volume / flow * bench.scatter(0.004), division=0.1, noise=0.2)


def plots(shown: Shown) -> list[Plot]:
    """The first row's head is the one that the nozzles share, and the last row's nozzle the one that stays on."""
    d, head, reach = shown["d"], shown["H"], shown["Rc"]
    one_head, one_nozzle = np.abs(head - head[0]) <= 0.02 * head[0], d == d[-1]
    heads = np.linspace(0, 1, 30) ** 2 * 1.05 * head[one_nozzle].max()
    by_bore = [
        Series("measured", d[one_head], reach[one_head]),
        Series("handbook", BORES, [_handbook_reach(bore, head[0]) for bore in BORES], "dashed"),
    ]
    by_head = [
        Series("measured", head[one_nozzle], reach[one_nozzle]),
        Series("handbook", heads, [_handbook_reach(d[-1], each) for each in heads], "dashed"),
    ]
    flows = [
        Series("by-tank", head[one_nozzle], shown["Q_tank"][one_nozzle]),
        Series("by-nozzle", head[one_nozzle], shown["Q_nozzle"][one_nozzle]),
        Series("by-conductance", heads, shown["cond"][-1] * np.sqrt(heads), "dashed"),
    ]
    return [
        Plot("reach-by-bore", Axis("d"), Axis("Rc", include=[0]), by_bore),
        Plot("reach-by-head", Axis("H", include=[0]), Axis("Rc", include=[0]), by_head),
        Plot("flow-by-head", Axis("H", include=[0]), Axis("Q", "l/s", include=[0]), flows),
    ]


def _handbook_reach(bore: float, head: float) -> float:
    try:
        return fire.compact_reach(bore / 1000, head)
    except ValueError:
        return np.nan


LAB = Lab(
    id="fire-jet",
    folder=Path(__file__).parent,
    topics=["fire-streams", "outflow"],
    source=("B", 5),
    rows=Rows(6, least=5, most=10),
    readings=[Reading("d", "mm"), Reading("H", "m"), Reading("Rc", "m"), Reading("W", "l"), Reading("tau", "s")],
    answers=[
        Step("Q_tank", "l/s", "W/tau"),
        Step("cond", "l/s/m^0.5", "area(d)*sqrt(2*g)"),
        Step("Q_nozzle", "l/s", "cond*sqrt(H)"),
        Step("mu", "", "Q_tank/Q_nozzle"),
        Step("reaction", "N", "2*rho_w*g*H*area(d)", also=["rho_w*Q_nozzle*sqrt(2*g*H)"]),
    ],
    holds={"flows-agree": "0.88 < mu < 1.02", "reach": "0.2 < Rc/H < 0.9"},
    mistakes=[
        Mistake("radius-for-diameter", {"cond": "pi*d**2*sqrt(2*g)", "reaction": "2*rho_w*g*H*pi*d**2"}),
        Mistake("root-left-out", {"Q_nozzle": "cond*H"}),
        Mistake("reach-for-head", {"Q_nozzle": "cond*sqrt(Rc)"}),
        # The misprinted row, of 34.3 m, is the nearest one for these heads.
        Mistake("misprinted-flow", {"Q_nozzle": "where(d == 0.025 and 32.9 < H < 35.8, 0.0123, cond*sqrt(H))"}),
        Mistake("flows-swapped", {"mu": "Q_nozzle/Q_tank"}),
        Mistake("static-force", {"reaction": "rho_w*g*H*area(d)"}),
        Mistake("kilograms-force", {"reaction": "2*rho_w*H*area(d)"}),
    ],
    references=[NOZZLES, HEADS, FLOWS],
    simulate=simulate,
    rig=draw,
    plots=plots,
)
