"""Reading and marking a table of typed cells. Run: python -m benchmarks.marking"""

import time
from statistics import median

import problems
from tests.support.student import Student

LAB, ROWS, CELLS = "small-pipe-friction", 10, 60


def milliseconds(variant, answers):
    """The median of 15 batches, in CPU time."""
    batches = []
    for _ in range(15):
        start = time.process_time()
        for _ in range(200):
            problems.grade(variant, answers, "uk")
        batches.append((time.process_time() - start) / 200 * 1000)
    return median(batches)


def main():
    variant = problems.generate(LAB, 1, rows=ROWS)
    tables = {
        "all right": Student(variant).work(write=lambda value: f"{value:.4g}".replace(".", ",")),
        "one slip, carried": Student(variant).work(
            write=lambda value: f"{value:.4g}".replace(".", ","), slip=("Q", 2, lambda right: right * 10)
        ),
        "with powers of ten": Student(variant).work(write=lambda value: f"{value:.3E}".replace(".", ",")),
        "a classmate's table": Student(problems.generate(LAB, 2, rows=ROWS)).work(write="{:.4g}".format),
    }
    for name, answers in tables.items():
        report = problems.grade(variant, answers, "uk")
        assert len(report.cells) >= CELLS
        print(
            f"{name:<22} {len(report.cells)} cells, score {report.score:.2f}: {milliseconds(variant, answers):.2f} ms"
        )


if __name__ == "__main__":
    main()
