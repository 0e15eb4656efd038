import problems
from tests.support.student import Student


def test_sharing_the_rooms_air_earns_a_copied_table_no_carried_credit():
    own, other = (problems.generate("choked-nozzle", seed, pinned={"B": 750, "t": 20}) for seed in (1, 2))
    report = problems.grade(own, problems.solve(other))
    assert "carried" not in {mark.verdict for mark in report.cells}


def test_a_slip_in_the_rooms_air_does_not_void_the_columns_worked_from_it():
    variant = problems.generate("choked-nozzle", 1)
    report = problems.grade(variant, Student(variant).work(formulas={"p0": "1.17*B", "c_cr": "287*T_cr"}))
    assert [mark.key for mark in report.cells if mark.verdict == "wrong"] == ["p0", "c_cr"]
