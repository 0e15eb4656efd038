from problems.authoring import Sketch
from problems.labs import _air_stand as stand

# Each outlet's half-widths at the wall and at the exit, then the outline of its jet: (x, half-width).
_SECTIONS = {
    "orifice": (30, 30, [(150, 30), (160, 25), (182, 23), (390, 24)]),
    "cylindrical": (24, 24, [(150, 24), (160, 19), (180, 17), (205, 19), (240, 24), (320, 24), (390, 24)]),
    "converging": (40, 21, [(150, 40), (165, 35), (200, 33), (230, 31), (320, 21), (335, 20), (390, 21)]),
    "diverging": (19, 28, [(150, 19), (160, 15), (178, 14), (205, 17), (250, 24), (320, 28), (390, 28)]),
}


def draw() -> Sketch:
    rig = Sketch(height=330)
    rig.pipe("M4 90H40", bore=16, fill="air")
    stand.draw_duct(rig, 90, [(60, 12), (270, 12), (270, 44), (390, 44), (390, 9), (432, 9)])
    rig.pump(50, 90)
    stand.draw_orifice(rig, 160, 90)
    rig.arrow((84, 90), (116, 90))
    rig.arrow((438, 90), (474, 90))
    rig.label(160, 60, "Ø $d1$")
    rig.label(232, 69, "Ø $d2$")
    rig.dimension((316, 47), (316, 133), "$D$")
    rig.label(450, 121, "Ø $d$")
    rig.guide("M432 79V54")
    rig.dimension((390, 60), (432, 60), "$l_n$")

    stand.draw_u_tube(rig, "ho", 160, 170, ((130, 102), (205, 102)), shift=38)
    stand.draw_u_tube(rig, "hs", 360, 170, ((350, 134), None), shift=24)

    rig.part(1, (36, 34), (45, 68))
    rig.part(2, (106, 40), (158, 74))
    rig.part(3, (256, 20), (284, 46))
    rig.part(4, (416, 146), (410, 99))
    rig.part(5, (216, 306), (172, 284))
    rig.part(6, (416, 306), (372, 284))
    return rig


def draw_outlet(outlet: str) -> Sketch:
    """A section of the outlet that is fitted, with its jet."""
    at_wall, at_exit, jet = _SECTIONS[outlet]
    end, axis = (150 if outlet == "orifice" else 320), 90
    section = Sketch(height=180, id=outlet)
    section.path("M60 14H150V166H60z", fill="air", stroke="none")
    for side in (-1, 1):
        edge = "L".join(f"{x} {axis + side * half}" for x, half in jet)
        section.path(f"M{edge}V{axis - side}H150z", fill="air", stroke="none")
        section.path(f"M104 {axis + side * 66}Q128 {axis + side * (at_wall + 6)} {edge}", stroke="flow", width=1.2)
        section.path(f"M150 {axis + side * 76}V{axis + side * at_wall}L{end} {axis + side * at_exit}", width=3)
    section.arrow((76, axis), (130, axis))
    section.guide(f"M{end} {axis - at_exit}H420M{end} {axis + at_exit}H420")
    section.dimension((414, axis - at_exit), (414, axis + at_exit), "$d$", side=1)
    if outlet != "orifice":
        section.guide(f"M{end} {axis + at_exit}V154")
        section.dimension((152, 148), (end, 148), "$l_n$", side=1)
    return section
