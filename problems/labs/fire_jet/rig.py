from problems.authoring import Sketch
from problems.labs._fire import branch_pipe


def draw() -> Sketch:
    rig = Sketch(height=300)
    rig.path("M8 284H472", width=2)
    rig.path("M104 226V284", width=3)
    rig.pipe("M8 250H52q14 0 24-8L88 232", bore=11)
    rig.valve(32, 250)

    rig.path("M141 185Q230 108 312 82L316 96Q234 116 143 189z", fill="water", stroke="flow", width=0.8)
    for spray in ("M316 83Q446 44 456 214", "M317 88Q424 60 436 214", "M318 93Q404 74 414 214"):
        rig.path(spray, stroke="flow", width=1.3, dashed=True)
    branch_pipe(rig, 88, 232, slope=40)
    rig.label(82, 164, "$H$")
    rig.label(146, 170, "Ø $d$", "end")

    rig.guide("M144 192L160 219M317 99L332 124")
    rig.dimension((157, 214), (329, 118), "")
    rig.label(252, 188, "$Rc$")

    rig.tank(396, 220, 74, 64, level=242)
    rig.label(433, 270, "$W$")
    rig.stopwatch(362, 260)
    rig.label(342, 266, "$tau$", "end")

    rig.part(1, (22, 204), (30, 233))
    rig.part(2, (40, 160), (69, 181))
    rig.part(3, (150, 248), (130, 202))
    rig.part(4, (214, 80), (238, 117))
    rig.part(5, (440, 44), (398, 84))
    rig.part(6, (362, 206), (396, 230))
    return rig
