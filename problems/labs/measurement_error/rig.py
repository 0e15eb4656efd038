import math
from collections.abc import Mapping

from problems.authoring import Sketch
from problems.labs import _air_stand as stand


def draw() -> Sketch:
    rig = Sketch(height=290)
    stand.draw_duct(rig, 90, [(50, 16), (425, 16)])
    stand.draw_orifice(rig, 50, 90, outer=24, hole=8)
    stand.draw_exhauster(rig, 440, 90)
    rig.arrow((8, 90), (40, 90))
    rig.label(22, 118, "$Q$")
    rig.dimension((100, 75), (100, 105), "$d$ ± $e_d$", side=1)

    rig.guide("M175 72V44M375 72V44")
    rig.dimension((175, 50), (375, 50), "$l$ ± $e_l$")
    rig.u_tube(275, top=160, height=120, shift=26)
    stand.draw_hose(rig, (175, 106), leg=265, top=160)
    stand.draw_hose(rig, (375, 106), leg=285, top=160)
    rig.guide("M289 194H322M269 246H322")
    rig.dimension((316, 194), (316, 246), "$dh$ ± $e_h$", side=1)

    rig.part(1, (30, 34), (48, 66))
    rig.part(2, (120, 34), (134, 74))
    rig.part(3, (210, 226), (261, 216))
    rig.part(4, (440, 150), (440, 112))
    return rig


def draw_terms(terms: Mapping[str, float]) -> Sketch:
    """A bar for each error by its label, in per cent. The last is their total; a blank cell has no bar."""
    sizes = {label: abs(size) for label, size in terms.items() if math.isfinite(size)}
    longest = max(sizes.values(), default=0) or 1
    chart = Sketch(height=30 * len(terms) + 12, id="terms")
    for row, label in enumerate(terms):
        y = 21 + 30 * row
        chart.label(62, y + 5, label, "end")
        if label in sizes:
            end = 72 + 330 * sizes[label] / longest
            chart.path(f"M72 {y}H{end:.1f}", stroke="series-1" if row == len(terms) - 1 else "series-0", width=18)
            chart.label(end + 6, y + 5, f"{sizes[label]:.3g} %", "start", size=14)
    chart.path(f"M72 6v{30 * len(terms)}", width=1)
    return chart
