from problems.authoring import Sketch
from problems.labs._fire import branch_pipe, coupling, level_jet


def draw() -> Sketch:
    rig = Sketch(height=210)
    rig.pipe("M8 110H346", bore=11)
    rig.valve(36, 110)
    rig.gauge(78, 72, tap=(78, 103))
    rig.label(78, 46, "$p1$")
    for x in (100, 182, 264):
        coupling(rig, x, 110)
    rig.arrow((122, 110), (160, 110))
    rig.label(223, 92, "Ø $d_hose$")
    level_jet(rig, branch_pipe(rig, 346, 110), 54)
    rig.label(370, 46, "$p2$")
    rig.label(424, 138, "Ø $d_n$")

    rig.guide("M100 124V182M182 124V152M346 124V182")
    rig.dimension((100, 146), (182, 146), "@one-hose", side=1)
    rig.dimension((100, 176), (346, 176), "@line", side=1)

    rig.part(1, (36, 156), (36, 114))
    rig.part(2, (224, 30), (92, 67), (356, 67))
    rig.part(3, (296, 146), (304, 117))
    rig.part(4, (380, 166), (374, 117))
    return rig
