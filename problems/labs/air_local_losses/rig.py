from problems.authoring import Sketch
from problems.labs import _air_stand as stand


def draw() -> Sketch:
    rig = Sketch(height=330)
    outline: list[tuple[float, float]] = [
        (40, 11),
        (125, 11),
        (155, 22),
        (240, 22),
        (240, 8),
        (295, 8),
        (315, 14),
        (432, 14),
    ]
    stand.draw_duct(rig, 90, outline)
    stand.draw_orifice(rig, 40, 90)
    stand.draw_exhauster(rig, 450, 90)
    rig.arrow((4, 90), (32, 90))
    rig.arrow((176, 90), (216, 90))
    rig.path("M358 76v28l30-28v28z", fill="paper")
    rig.path("M373 90V58m-9 0h18")
    rig.label(36, 130, "Ø $d1$")
    for x, y, key in ((96, 70, "d2"), (192, 59, "d3"), (276, 73, "d4"), (330, 67, "d6")):
        rig.label(x, y, f"Ø ${key}$")

    stand.draw_u_tube(rig, "ho", 82, 160, (None, (92, 101)), shift=38)
    stand.draw_u_tube(rig, "hc", 240, 160, ((205, 112), (278, 98)), shift=22)
    stand.draw_u_tube(rig, "hv", 396, 160, ((338, 104), (406, 104)), shift=28)

    rig.part(1, (26, 34), (39, 69))
    rig.part(2, (246, 26), (240, 67))
    rig.part(3, (360, 24), (371, 57))
    rig.part(4, (412, 34), (438, 71))
    for number, x in enumerate((82, 240, 396), start=5):
        rig.part(number, (x, 312), (x, 284))
    return rig
