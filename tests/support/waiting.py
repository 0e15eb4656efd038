"""Waiting for what another thread or process does, however fast or slow the machine is."""

import time


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    raise AssertionError("it did not happen within a minute")
