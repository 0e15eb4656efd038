import pytest

import problems
from problems.labs.mariotte_vessel.plateau import FUNCTIONS, line_meets_plateau

TIMES = [0, 10, 20, 30, 40]


def variant(levels, heads):
    readings = {"tau": TIMES, "H": levels, "h": heads}
    return problems.Variant.from_dict({"lab": "mariotte-vessel", "given": {}, "readings": readings})


def test_the_line_is_fitted_to_the_steady_rows_alone():
    # By hand: the line is 0.601 − 0.01 t, and the plateau is 0.351.
    columns = TIMES, [0.6, 0.503, 0.4, 0.32, 0.27], [0.35, 0.352, 0.351, 0.32, 0.27]
    assert line_meets_plateau(*columns) == pytest.approx(25)
    assert eval(FUNCTIONS["line_meets_plateau"].spell(*columns)) == pytest.approx(25)


def test_a_gap_of_exactly_ten_millimetres_is_not_steady():
    solved = problems.solve(variant([600, 500, 400, 310, 270], [350, 350, 350, 300, 270]))
    assert solved["T_const"] == pytest.approx(25)


@pytest.mark.parametrize(
    ("levels", "heads"),
    [
        ([600, 500, 420, 350, 290], [600, 500, 420, 350, 290]),
        ([600, 500, 420, 350, 290], [550, 500, 420, 350, 290]),
        ([500] * 5, [250] * 5),
    ],
    ids=["leaking lid", "one steady row", "closed valve"],
)
def test_readings_without_a_falling_line_are_refused_by_name(levels, heads):
    with pytest.raises(problems.ProblemError, match="Time of constant pressure"):
        problems.solve(variant(levels, heads))


def test_a_time_read_from_a_wrong_plot_is_carried():
    run = variant([600, 500, 400, 320, 270], [350, 350, 350, 320, 270])
    misread = {"p_out": [2.943] * 3 + [3.139, 2.649], "p_level": problems.solve(run)["p_level"], "T_const": 30}
    assert problems.grade(run, misread).cells[-1].verdict == "carried"
