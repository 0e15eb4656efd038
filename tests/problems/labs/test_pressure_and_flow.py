import pytest

import problems
from problems.labs._fire import NOZZLES
from tests.support.world import worked


def marks(variant, answers):
    return {mark.key: mark for mark in problems.grade(variant, answers).cells}


@pytest.mark.parametrize(
    "row", [["10", "0.348", "8.26"], ["14", "0.682", "2.15"], ["19", "1.26", "0.634"], ["25", "2.17", "0.212"]]
)
def test_the_table_of_nozzles_is_the_handbooks_with_its_misprint_mended(row):
    assert row in NOZZLES.rows


def test_values_taken_from_the_table_of_nozzles_are_correct():
    for bore, conductance, resistance in NOZZLES.rows:
        variant = problems.generate("pressure-and-flow", 1, pinned={"d_n": int(bore)})
        marked = marks(variant, {"cond": conductance, "S_n": resistance})
        assert marked["cond"].verdict == marked["S_n"].verdict == "correct"


def test_the_misprinted_resistance_is_named_only_for_its_own_nozzle():
    for bore, mistake in ((14, "misprinted-resistance"), (13, None)):
        variant = problems.generate("pressure-and-flow", 1, pinned={"d_n": bore})
        assert marks(variant, {"S_n": "2.40"})["S_n"].mistake == mistake


def test_the_manuals_rough_equalities_of_units_are_accepted():
    variant = problems.generate("pressure-and-flow", 1)
    p = variant.given["p_gauge"]
    rough = {"p_kpa": 101.325 * p, "p_bar": p, "p_std": p, "p_head": 10 * p, "p_mmhg": 760 * p}
    assert {marks(variant, rough)[key].verdict for key in rough} == {"correct"}


def test_conversions_of_a_borrowed_pressure_are_no_evidence_of_own_work():
    own = worked("pressure-and-flow")
    changed = {key: own["given"][key] * 1.37 for key in ("h", "p_gauge", "tau", "p_n", "H_pitot")}
    borrowed = problems.solve(problems.Variant.from_dict(own | {"given": own["given"] | changed}))
    report = problems.grade(problems.Variant.from_dict(own), borrowed)
    assert [mark.key for mark in report.cells if mark.verdict != "wrong"] == ["cond", "S_n", "A"]
