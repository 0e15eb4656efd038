import pytest

import problems


def test_variants_cover_every_hose_and_nozzle_with_its_own_handbook_value():
    given = [problems.generate("fire-hose", seed).given for seed in range(80)]
    hoses = {(51, 0.13), (66, 0.034), (77, 0.015), (51, 0.24), (66, 0.077), (77, 0.03)}
    assert {(each["d_hose"], each["S_ref"]) for each in given} == hoses
    assert {each["d_n"] for each in given} == {13, 16, 19, 22, 25}


def test_a_pinned_resistance_brings_a_hose_that_can_have_it():
    variants = [problems.generate("fire-hose", seed, pinned={"S_ref": 0.13}) for seed in range(10)]
    assert {variant.given["d_hose"] for variant in variants} == {51}


def test_half_a_hose_is_refused(monkeypatch):
    monkeypatch.setattr("problems.engine.generation.MAX_DRAWS", 5)
    with pytest.raises(problems.ProblemError) as refusal:
        problems.generate("fire-hose", 1, pinned={"n": 2.5})
    assert "whole number" in refusal.value.message("en")
