from problems.authoring import Sketch
from problems.labs._reynolds import level_stand


def draw() -> Sketch:
    rig = level_stand(height=336)
    rig.path("M424 246V292", stroke="water", width=7)
    rig.tank(386, 260, 76, 66, level=288)
    rig.path("M452 270h10m-6 9h6m-10 9h10m-6 9h6m-10 9h10m-6 9h6", width=0.8)
    rig.label(420, 314, "$W$")
    rig.stopwatch(270, 300)
    rig.label(250, 306, "$tau$", "end")
    rig.part(6, (344, 290), (386, 302))
    return rig
