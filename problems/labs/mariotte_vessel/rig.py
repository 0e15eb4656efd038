from problems.authoring import Sketch
from problems.labs._vessels import air_tube, jet, level_mark, side_glass


def draw() -> Sketch:
    rig = Sketch(height=360)
    rig.tank(120, 70, 150, 250, level=128, closed=True)
    level_mark(rig, 146, 128)
    side_glass(rig, 120, 92, foot=308, top=86, level=128, closed=True)
    air_tube(rig, 186, top=36, end=212, level=128)
    rig.box(175, 62, 7, 8, fill="metal")
    rig.box(190, 62, 7, 8, fill="metal")
    rig.arrow((186, 6), (186, 32))
    rig.pipe("M246 72V28", 5, fill="paper")
    rig.valve(246, 48, vertical=True)
    rig.label(232, 106, "$p_vac$")

    jet(rig, (428, 296), (470, 350), width=7)
    rig.pipe("M269 296H430")
    rig.path("M266 296H272", stroke="water", width=10)
    rig.piezometer(310, foot=291, top=110, level=212)
    rig.valve(396, 296)

    rig.guide("M44 128H86M44 296H266M204 212H346")
    rig.dimension((50, 128), (50, 296), "$H$")
    rig.dimension((340, 212), (340, 296), "$h$", side=1)
    rig.stopwatch(420, 150)
    rig.label(440, 156, "$tau$", "start")

    rig.part(1, (200, 344), (216, 320))
    rig.part(2, (140, 34), (182, 48))
    rig.part(3, (304, 34), (263, 46))
    rig.part(4, (52, 76), (88, 104))
    rig.part(5, (354, 104), (314, 130))
    rig.part(6, (430, 246), (402, 279))
    return rig
