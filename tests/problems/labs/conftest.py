import os
from functools import cache

import pytest

import problems
from problems.engine.registry import get_lab, lab_ids

# CI runs a quick sample; HYDROLAB_TEST_SEEDS=1000 runs the same tests at length.
SEEDS = int(os.environ.get("HYDROLAB_TEST_SEEDS", "30"))


@cache
def _variants(lab_id):
    return [problems.generate(lab_id, seed) for seed in range(SEEDS)]


@pytest.fixture(params=lab_ids())
def lab(request):
    return get_lab(request.param)


@pytest.fixture
def variants(lab):
    return _variants(lab.id)
