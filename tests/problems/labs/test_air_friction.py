import problems


def test_runs_mostly_start_hydraulically_smooth_and_end_rough():
    both = 0
    for seed in range(40):
        variant = problems.generate("air-friction", seed)
        re, roughness = problems.solve(variant)["Re"], variant.given["ke"] / variant.given["d2"]
        both += re[0] * roughness < 10 < re[-1] * roughness
    assert both >= 36
