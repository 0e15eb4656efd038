import re

from problems.drawing.plot import Axis, Plot, Series
from problems.texts import Texts


def drawn(y, **options):
    return Plot("rig", Axis("x"), y, [Series("measured", [100, 200], [0, 10])], **options).svg(Texts("en"))


def test_more_divisions_rule_an_axis_more_finely():
    assert ">3</text>" not in drawn(Axis("y"))
    assert ">3</text>" in drawn(Axis("y", divisions=10))


def test_the_legend_and_the_picture_follow_a_taller_grid():
    def depths(svg):
        legend = re.search(r'y="([\d.]+)">your measurements', svg)
        return float(legend[1]), float(re.search(r'viewBox="0 0 \d+ (\d+)"', svg)[1])

    assert depths(drawn(Axis("y"), height=360)) == tuple(y + 100 for y in depths(drawn(Axis("y"))))
