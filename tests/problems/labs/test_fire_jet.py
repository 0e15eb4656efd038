import problems
from problems.engine import figures
from problems.labs.fire_jet import FLOWS, HEADS


def real_stand(d, head):
    readings = {"d": [d], "H": [head], "Rc": [21], "W": [1000], "tau": [81]}
    return problems.Variant.from_dict({"lab": "fire-jet", "given": {}, "readings": readings})


def test_the_tables_of_jets_are_the_handbooks_with_its_misprint_mended():
    assert ["21", "53.3", "43.7", "39.1", "36.3", "34.3"] in HEADS.rows
    assert ["10", "2.3", "3.3", "4.6", "6.1", "7.8"] in FLOWS.rows
    assert next(row for row in FLOWS.rows if row[0] == "21")[-1] == "12.7"


def test_three_nozzles_share_a_head_and_then_one_takes_rising_heads():
    for seed in range(20):
        readings = problems.generate("fire-jet", seed).readings
        d, head = readings["d"], readings["H"]
        assert len(set(d[:3])) == 3 and head[0] == head[1] == head[2]
        assert d[3] == d[4] == d[5] in d[:3] and head[3] < head[4] < head[5]


def test_the_misprinted_flow_is_named_only_at_its_own_place_in_the_table():
    for d, head, mistake in ((25, 34.5, "misprinted-flow"), (25, 40, None), (22, 34.5, None)):
        report = problems.grade(real_stand(d, head), {"Q_nozzle": ["12.3"]})
        assert next(mark.mistake for mark in report.cells if mark.key == "Q_nozzle") == mistake


def test_a_nozzle_outside_the_handbook_is_plotted_without_its_curve():
    for d, has_curve in ((19, True), (5, False)):
        variant = real_stand(d, 30)
        by_head = figures.plots(variant, problems.grade(variant, {}).cells, "en")[1]
        assert ("handbook" in by_head.svg) == has_curve
