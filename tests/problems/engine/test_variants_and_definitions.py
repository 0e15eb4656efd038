import dataclasses
import subprocess
import sys

import pytest

import problems
from problems import ProblemError, Variant
from problems.authoring import Mistake, Once, Step
from problems.engine.registry import get_lab
from tests.support.server import ROOT
from tests.support.world import DATA, worked

VENTURI = worked("venturi-meter")


def test_all_32_labs_are_registered():
    assert sorted(lab.id for lab in problems.labs()) == sorted(
        path.stem for path in (DATA / "worked").glob("*.json")
    )
    assert len(problems.labs()) == 32


def test_the_engine_needs_no_web_framework():
    code = "import sys, problems; problems.labs(); problems.labs(); assert not {'flask', 'sqlalchemy'} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=True)


def test_without_a_seed_variants_differ():
    assert problems.generate("venturi-meter") != problems.generate("venturi-meter")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"lab": "ventury"}, "no lab named “ventury”"),
        ({"lab": 5}, "not a variant"),
        ({"given": {"D": 460, "d1": 30}}, "no given.d2"),
        ({"given": {"D": "460", "d1": 30, "d2": 17}}, "given.D must be a number"),
        ({"readings": VENTURI["readings"] | {"tau": [1, 2]}}, "tau: 2"),
        ({"readings": VENTURI["readings"] | {"tau": [1, 2, None, 4, 5]}}, r"readings.tau\[2\]"),
        ({"readings": VENTURI["readings"] | {"tau": [1, 2, float("nan"), 4, 5]}}, r"readings.tau\[2\]"),
        ({"readings": VENTURI["readings"] | {"z1": [1] * 1001}}, "1 to 1000"),
    ],
)
def test_a_bad_variant_is_refused_with_the_place(change, message):
    with pytest.raises(ProblemError, match=message):
        Variant.from_dict(VENTURI | change)


def test_readings_that_cannot_be_computed_name_the_cell_and_the_row():
    variant = Variant.from_dict(VENTURI | {"readings": VENTURI["readings"] | {"tau": [75, 0, 56, 59, 60]}})
    with pytest.raises(ProblemError) as refusal:
        problems.solve(variant)
    assert refusal.value.message("uk") == "Величину «Дійсна витрата» неможливо обчислити за показами рядка 2."


@pytest.mark.parametrize(
    ("pinned", "message"),
    [
        ({"d1": 5000}, "“Diameter of the inlet” must be within"),
        ({"d1": 20, "d2": 19}, "No plausible variant exists.*obstacle: .+"),
        ({"tau": 3}, "tau is not a constant"),
    ],
)
def test_impossible_pins_are_refused_with_a_reason(pinned, message):
    with pytest.raises(ProblemError, match=message):
        problems.generate("venturi-meter", 1, pinned=pinned)


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (Step("x", "m/s", "h1/tau**2"), "does not have the dimension"),
        (Step("x", "mm", "h1+tau"), "unlike dimensions"),
        (Step("x", "", "log10(h1)"), "logarithm"),
        (Step("x", "mm", "h3"), "'h3' is unknown"),
        (Step("x", "mm", "open('file')"), "is unknown"),
        (Step("x", "mm", "h1.real"), "is unknown"),
        (Once("x", "mm", "h1"), "cannot use a row's value"),
        (Step("x", "word", "'big'"), "go together"),
    ],
)
def test_a_slip_in_a_labs_definition_fails_as_it_loads(answer, message):
    with pytest.raises(ValueError, match=f"venturi-meter, x: .*{message}"):
        _ = dataclasses.replace(get_lab("venturi-meter"), answers=[answer], mistakes=[]).cells


def test_a_mistake_must_name_a_cell():
    with pytest.raises(ValueError, match="not an answer"):
        _ = dataclasses.replace(get_lab("venturi-meter"), mistakes=[Mistake("typo", {"Qcalc": "1"})]).cells
