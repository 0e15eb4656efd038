from problems.authoring import Sketch
from problems.labs._flow_meters import scales
from problems.labs._reynolds import level_stand


def draw() -> Sketch:
    rig = level_stand(height=346)
    rig.path("M146 188q4 15 30 15.3M146 236q4-15 30-15.3")
    scales(rig, 424, 260)
    rig.stopwatch(270, 300)
    rig.label(250, 306, "$tau$", "end")
    rig.part(6, (344, 304), (384, 322))
    rig.part(7, (138, 286), (151, 228))
    return rig
