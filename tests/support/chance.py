"""Makes what the product draws without a seed, such as variants and questions, the same in every run of a test.

`COMMAND` is `hydrolab` with such draws. A server that outlives a test is told each one's name in `NAME_FILE`.
"""

import os
import sys
import zlib
from collections import defaultdict
from itertools import count
from pathlib import Path

import numpy as np

COMMAND = (sys.executable, "-m", __name__)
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
    told = Path(os.environ["HYDROLAB_HOME"], NAME_FILE)
    np.random.default_rng = repeatable(lambda: told.read_text() if told.exists() else "")

if __name__ == "__main__":
    from app.cli import main

    main()
