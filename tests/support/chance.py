"""Makes what the product draws without a seed, such as variants and questions, the same in every run of a test.

As `python -m tests.support.chance` it is the `hydrolab` command, and reads the test's name from `NAME_FILE`.
"""

import os
import zlib
from collections import defaultdict
from itertools import count
from pathlib import Path

import numpy as np

NAME_FILE = "running-test"


def repeatable(test_name, real=np.random.default_rng):
    """Stands in for `default_rng`. Another HYDROLAB_TEST_CHANCE gives other draws."""
    draws = defaultdict(count)

    def default_rng(seed=None):
        if seed is None:
            name = os.environ.get("HYDROLAB_TEST_CHANCE", "") + test_name()
            seed = [zlib.crc32(name.encode()), next(draws[name])]
        return real(seed)

    return default_rng


if __name__ in ("__main__", "__mp_main__"):  # the second is a worker, where the system cannot fork
    np.random.default_rng = repeatable(Path(os.environ["HYDROLAB_HOME"], NAME_FILE).read_text)

if __name__ == "__main__":
    from app.cli import main

    main()
