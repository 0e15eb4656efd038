import pytest

import problems
from problems.labs.pump_operating_point.crossing import CROSSING


@pytest.mark.parametrize(
    ("x", "gap", "y", "expected"),
    [
        pytest.param([2, 4, 6], [6, 1, -3], [40, 36, 28], 34, id="between rows"),
        pytest.param([2, 4, 6], [9, 6, 2], [40, 36, 28], 24, id="beyond the last two"),
        pytest.param([2, 4, 6], [6, 0, -3], [40, 36, 28], 36, id="on a row"),
        pytest.param([6, 4, 2], [2, 6, 9], [28, 36, 40], 24, id="rows by falling flow"),
    ],
)
def test_the_crossing_and_its_worked_arithmetic(x, gap, y, expected):
    assert CROSSING.compute(x, gap, y) == pytest.approx(expected)
    assert eval(CROSSING.spell(x, gap, y)) == pytest.approx(expected)


@pytest.mark.parametrize("rows", [1, 2])
def test_one_run_or_two_alike_give_no_operating_point(rows):
    data = problems.generate("pump-operating-point", 1).to_dict()
    data["readings"] = {key: column[:1] * rows for key, column in data["readings"].items()}
    with pytest.raises(problems.ProblemError, match="operating point"):
        problems.solve(problems.Variant.from_dict(data))


def test_the_throttle_never_adds_pressure():
    for seed in range(30):
        readings = problems.generate("pump-operating-point", seed).readings
        assert all(before > after for before, after in zip(readings["p1"], readings["p2"], strict=True))
