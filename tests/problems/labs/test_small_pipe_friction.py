import pytest

import problems


@pytest.mark.parametrize("pinned", [{}, {"d": 3, "l": 500}, {"d": 8, "l": 832}])
def test_half_of_the_runs_are_laminar(pinned):
    for seed in range(10):
        reynolds = problems.solve(problems.generate("small-pipe-friction", seed, pinned=pinned))["Re"]
        assert [re < 2320 for re in reynolds] == [True] * 5 + [False] * 5


@pytest.mark.parametrize(("coefficient", "mistake"), [(0.32, None), (0.31, "misprinted-blasius")])
def test_the_manuals_rounding_passes_and_its_misprint_is_named(coefficient, mistake):
    variant = problems.generate("small-pipe-friction", 1)
    answers = problems.solve(variant)
    answers["lam_calc"][-1] = coefficient / answers["Re"][-1] ** 0.25
    mark = problems.grade(variant, answers).cells[-1]
    assert (mark.verdict, mark.mistake) == ("wrong" if mistake else "correct", mistake)
