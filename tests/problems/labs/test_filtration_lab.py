import numpy as np

import problems

VARIANTS = range(40)


def test_both_regimes_occur():
    tables = [problems.solve(problems.generate("filtration", seed)) for seed in VARIANTS]
    assert {word for table in tables for word in table["regime"]} == {"laminar", "turbulent"}


def test_levels_fall_down_the_column_and_stand_above_their_taps():
    for seed in VARIANTS:
        variant = problems.generate("filtration", seed)
        levels = np.column_stack([variant.readings[f"H{n}"] for n in range(1, 6)])
        assert np.all(np.diff(levels) < 0)
        assert np.all(levels > np.linspace(1000 * variant.given["L"], 0, 5))
