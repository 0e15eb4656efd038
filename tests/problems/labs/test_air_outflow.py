import pytest

import problems


def test_variants_cover_every_outlet():
    outlets = {problems.generate("air-outflow", seed).given["outlet"] for seed in range(30)}
    assert outlets == {"orifice", "cylindrical", "converging", "diverging"}


@pytest.mark.parametrize(
    ("outlet", "expected"),
    # At Re = 2000: (144/179)/(1 + 166/2000), and 0.94/√(1 − 0.179/4).
    [("cylindrical", 0.7428), ("converging", 0.9618)],
)
def test_nozzle_formulas_match_values_worked_by_hand(outlet, expected):
    given = {"outlet": outlet, "d": 20, "l_n": 80, "D": 40, "d1": 12, "d2": 22, "eps": 0.62, "p_atm": 100, "t": 20}
    readings = {"ho_l": [1], "ho_r": [1], "hs_l": [0.0700], "hs_r": [0.0703]}
    solved = problems.solve(
        problems.Variant.from_dict({"lab": "air-outflow", "given": given, "readings": readings})
    )
    assert solved["Re"] == [pytest.approx(2000, rel=0.002)]
    assert solved["mu_calc"] == [pytest.approx(expected, rel=3e-4)]


def verdicts(outlet, column):
    variant = problems.generate("air-outflow", 1, pinned={"outlet": outlet})
    report = problems.grade(variant, problems.solve(variant) | {"mu_calc": column})
    return [mark.verdict for mark in report.cells if mark.key == "mu_calc"]


def test_a_diverging_nozzle_takes_any_value_in_the_handbooks_range():
    assert verdicts("diverging", [0.44, 0.45, 0.47, 0.5, 0.51]) == ["wrong", *["correct"] * 3, "wrong"]


def test_other_outlets_keep_the_usual_tolerance():
    assert verdicts("orifice", [0.6] * 5) == ["wrong"] * 5
