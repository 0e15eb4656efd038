from problems.authoring import Sketch
from problems.labs._fire import branch_pipe, level_jet


def draw() -> Sketch:
    rig = Sketch(height=490)
    _piezometer(rig)
    _measuring_tank(rig)
    _branch_pipe(rig)
    _pitot_tube(rig)
    return rig


def _piezometer(rig: Sketch) -> None:
    rig.tank(16, 44, 74, 116, level=64)
    rig.pipe("M88 146H122V36", bore=5, fill="paper")
    rig.path("M86 146H122V64", stroke="water", width=5)
    rig.path("M119 64h6", stroke="flow")
    rig.label(53, 24, "$p_atm$")
    rig.arrow((53, 34), (53, 62), colour="ink")
    rig.guide("M128 64H154M128 146H154")
    rig.dimension((148, 64), (148, 146), "$h$", side=1)
    rig.part(1, (160, 26), (126, 44))


def _measuring_tank(rig: Sketch) -> None:
    rig.pipe("M222 78H404V100")
    rig.arrow((228, 78), (260, 78))
    rig.gauge(280, 40, tap=(280, 72))
    rig.label(260, 44, "$p_gauge$", "end")
    rig.valve(346, 78)
    rig.path("M404 100V136", stroke="water", width=6)
    rig.tank(370, 112, 68, 54, level=132)
    rig.label(404, 156, "$W$")
    rig.stopwatch(330, 148)
    rig.label(310, 154, "$tau$", "end")
    rig.part(2, (322, 20), (293, 34))
    rig.part(3, (384, 36), (352, 61))
    rig.part(4, (462, 102), (439, 122))


def _branch_pipe(rig: Sketch) -> None:
    rig.pipe("M16 256H70c40 0 40 16 80 16s40-16 80-16H270", bore=11)
    rig.arrow((24, 256), (60, 256))
    level_jet(rig, branch_pipe(rig, 270, 256), 110)
    rig.label(314, 220, "$p_n$", "start")
    rig.label(346, 284, "Ø $d_n$")
    rig.part(5, (150, 230), (150, 265))
    rig.part(6, (244, 292), (286, 263))


def _pitot_tube(rig: Sketch) -> None:
    rig.pipe("M40 454H440", bore=32)
    rig.arrow((56, 454), (100, 454))
    rig.piezometer(210, foot=438, top=322, level=384)
    rig.pipe("M218 454H246q10 0 10-10V322", bore=5, fill="paper")
    rig.path("M217 454H246q10 0 10-10V340", stroke="water", width=5)
    rig.path("M253 340h6", stroke="flow")
    rig.guide("M204 384H176M262 340H368M216 384H250M262 384H292M112 454H204M266 454H368")
    rig.dimension((182, 384), (182, 454), "$H_piezo$")
    rig.dimension((286, 340), (286, 384), "$h_v$", side=1)
    rig.dimension((362, 340), (362, 454), "$H_pitot$", side=1)
    rig.dimension((404, 438), (404, 470), "$d$", side=1)
    rig.part(7, (166, 340), (206, 350))
    rig.part(8, (304, 414), (260, 408))
