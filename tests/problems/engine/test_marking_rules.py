"""Each marking rule, on tables worked by hand."""

import json

import pytest

from problems import ProblemError, Variant, grade, solve
from tests.support.student import Student
from tests.support.world import DATA, worked

VENTURI = worked("venturi-meter")
ONE_ROW = Variant.from_dict(
    VENTURI | {"readings": {key: column[:1] for key, column in VENTURI["readings"].items()}}
)


def marks(variant, answers, **options):
    return {(mark.key, mark.row): mark for mark in grade(variant, answers, **options).cells}


def verdicts(variant, answers, **options):
    return {key: mark.verdict for (key, row), mark in marks(variant, answers, **options).items() if not row}


@pytest.mark.parametrize(
    "case", json.loads((DATA / "inputs" / "real-tables.json").read_text()), ids=lambda case: case["lab"]
)
def test_tables_from_real_reports(case):
    found = grade(Variant.from_dict(case), case["answers"]).cells
    for verdict in ("wrong", "carried"):
        assert [[mark.key, mark.row] for mark in found if mark.verdict == verdict] == case[verdict]
    assert sum(mark.verdict != "blank" for mark in found) == sum(map(len, case["answers"].values()))
    assert "invalid" not in {mark.verdict for mark in found}


@pytest.mark.parametrize(
    ("typed", "verdict"), [(98.98, "correct"), (97.02, "correct"), (98.99, "wrong"), (97.01, "wrong")]
)
def test_bounds_are_inclusive_also_for_a_negative_key(typed, verdict):
    assert verdicts(ONE_ROW, {"dh": [typed]})["dh"] == verdict
    data = worked("bernoulli-venturi")
    heads = data["readings"]["H"]
    data["readings"]["H"] = [heads[0], heads[0] + 98, *heads[2:]]  # a loss of −98 mm
    assert marks(Variant.from_dict(data), {"loss": [0, -typed]})["loss", 1].verdict == verdict


def test_zero_does_not_pass_for_a_small_number():
    friction = Variant.from_dict(worked("friction-head-loss"))
    assert (
        verdicts(friction, {"nu": ["0 m2/s"], "h_exp": [0]}).items() >= {"nu": "wrong", "h_exp": "wrong"}.items()
    )


def test_a_slip_is_carried_through_blank_and_unreadable_cells():
    # V doubled; Q left out; μ = 2 · 0.953
    for between, verdict in (("", "blank"), ("—", "blank"), ("abc", "invalid")):
        found = verdicts(ONE_ROW, {"V": [51.2], "Q": [between], "mu": [1.906]})
        assert (found["V"], found["Q"], found["mu"]) == ("wrong", verdict, "carried")


def test_the_assignment_can_lower_carried_credit_and_widen_the_tolerance():
    answers = {"V": [26.6], "Q": [0.3514]}  # V is 4 % high, and Q follows from it
    assert grade(ONE_ROW, answers).score == pytest.approx(1 / 9)
    assert grade(ONE_ROW, answers, carried_credit=0.5).score == pytest.approx(0.5 / 9)
    assert grade(ONE_ROW, answers, tolerance=0.05).score == pytest.approx(2 / 9)


def test_a_subtraction_of_close_rounded_numbers_is_not_marked_down():
    readings = {"H1": [1.0], "H2": [0.985], "t_exp": [9.0]}
    variant = Variant.from_dict(worked("tank-drain-line") | {"readings": readings})
    t_calc = solve(variant)["t_calc"][0]
    variant = Variant.from_dict(
        variant.to_dict() | {"readings": readings | {"t_exp": [t_calc]}}
    )  # the true deviation is 0
    written = float(f"{t_calc * 1.008:.3g}")
    found = verdicts(variant, {"t_calc": [written], "dev": [100 * (written - t_calc) / t_calc]})
    assert (found["t_calc"], found["dev"]) == ("correct", "correct")
    assert verdicts(variant, {"t_calc": [written], "dev": [3]})["dev"] == "wrong"


def test_carried_credit_needs_the_students_own_readings():
    answers = dict(VENTURI["answers"])
    other = Variant.from_dict(
        {
            "lab": "venturi-meter",
            "given": {"D": 380, "d1": 36, "d2": 23},
            "readings": VENTURI["readings"] | {"z1": [20] * 5, "h2": [600, 500, 400, 250, 150]},
        }
    )
    found = marks(other, answers)
    assert found["C", None][2:4] == ("wrong", "not-from-readings")
    assert "carried" not in {mark.verdict for mark in found.values()}


def test_one_unexplained_factor_down_a_column_keeps_carried_credit():
    right = VENTURI["answers"]
    answers = (
        right
        | {key: [1.37 * each for each in right[key]] for key in ("V", "Q")}
        | {"dh": [1.21 * each for each in right["dh"]]}
    )
    answers |= {"Q_calc": [1.1 * each for each in right["Q_calc"]]}
    found = verdicts(Variant.from_dict(VENTURI), answers)
    assert [found[key] for key in ("V", "dh", "Q", "Q_calc")] == ["wrong", "wrong", "carried", "carried"]


@pytest.mark.parametrize(
    ("re", "accepted"),
    [
        (2290, {"laminar", "transitional"}),
        (2360, {"laminar", "transitional"}),
        (2400, {"transitional"}),
        (2250, {"laminar"}),
    ],
)
def test_a_real_value_within_two_per_cent_of_a_threshold_counts_on_either_side(re, accepted):
    volume = re * 1.0034e-6 * 3.14159 * 0.01 / 4 * 100 * 1000  # litres in 100 s through 10 mm, at 20 °C
    readings = {"h1": [500], "h2": [480], "V": [volume], "tau": [100], "t": [20]}
    variant = Variant.from_dict(
        {"lab": "friction-head-loss", "given": {"d": 10, "l": 2, "e": 0.01}, "readings": readings}
    )
    factors = {"laminar": 64 / re, "transitional": 0.316 / re**0.25}
    assert {word for word in factors if verdicts(variant, {"regime": [word]})["regime"] == "correct"} == accepted
    assert {
        word for word in factors if verdicts(variant, {"lam_calc": [factors[word]]})["lam_calc"] == "correct"
    } == accepted


@pytest.mark.parametrize(
    ("key", "typed", "mistake"),
    [
        ("Q", "338", "power-of-ten"),
        ("Q", "0.000338", "power-of-ten"),
        ("dh", "-98", "sign"),
        ("mu", "1.049", "inverse"),
        ("Q", "0.3", "rounded-too-far"),
        ("dh", "228", "other-row"),
        ("Q", "0.4321", None),
        ("Q", "0", None),
    ],
)
def test_general_mistakes_are_named_only_when_they_reproduce_the_number(key, typed, mistake):
    mark = marks(Variant.from_dict(VENTURI), {key: [typed]})[key, 0]
    assert (mark.verdict, mark.mistake) == ("wrong", mistake)


def test_a_value_left_in_si_is_named():
    data = worked("pump-operating-point")
    assert marks(Variant.from_dict(data), {"Q": [3.293e-3 / 60]})["Q", 0].mistake == "left-in-si"


def test_either_of_two_tied_best_rows_is_accepted():
    data = worked("centrifugal-pump")
    answers = data["answers"] | {"eta": [0, 28.2, 50.7, 64.5, 73.5, 73.5, 64.1, 53.9]}
    for flow in (10.97, 13.25):
        assert verdicts(Variant.from_dict(data), answers | {"Q_opt": flow})["Q_opt"] == "correct"


def test_the_report_gives_each_value_as_read():
    found = marks(
        ONE_ROW, {"Q": ["338 см³/с"], "m": True, "F2": float("nan"), "C": 10**400, "unknown": 1}, locale="uk_UA"
    )
    assert found["Q", 0].value == pytest.approx(0.338)
    assert [found[key, None].verdict for key in ("m", "F2", "C")] == ["invalid"] * 3
    assert "не число" in found["m", None].problem
    with pytest.raises(ProblemError, match="Q has 2 answers"):
        grade(ONE_ROW, {"Q": [1, 2]})


def test_a_slip_of_the_pen_costs_one_cell_though_the_calculator_went_on_with_another():
    """F2 is of the radius taken for the diameter, and dh is copied wrongly but used rightly."""
    slipped = Student(ONE_ROW).work(formulas={"F2": "pi*d2**2"})
    found = verdicts(ONE_ROW, slipped | {"dh": [89]})
    assert [key for key, verdict in found.items() if verdict == "wrong"] == ["F2", "dh"]
