"""A bank's short problems: fresh numbers each time, and a key from the entry's formula."""

from functools import cache
from typing import Any

import numpy as np

from problems.engine.dimensions import check_dimensions
from problems.engine.formula import Formula, start_values
from problems.engine.functions import FUNCTIONS
from problems.questions.bank import Item
from problems.reading.units import declared


@cache
def formula_of(item: Item) -> Formula:
    units = {key: given["unit"] for key, given in item.settings["given"].items()}
    formula = Formula(item.settings["formula"], units, (), FUNCTIONS)
    if not item.settings.get("empirical"):
        check_dimensions(formula, item.settings["unit"], units)
    return formula


def draw_numbers(item: Item, rng: np.random.Generator) -> tuple[dict[str, float], float]:
    """The given values, each in its own unit, and the answer in the entry's unit."""
    given = item.settings["given"]
    numbers = {key: _draw(spread, rng) for key, spread in given.items()}
    values = start_values(0) | {key: numbers[key] * declared(given[key]["unit"]).factor for key in given}
    answer = formula_of(item)(values, None)
    if not isinstance(answer, float):
        raise ValueError(f"{item.id} has no answer for {numbers}")
    return numbers, answer / declared(item.settings["unit"]).factor


def _draw(spread: dict[str, Any], rng: np.random.Generator) -> float:
    if "among" in spread:
        return float(rng.choice(spread["among"]))
    steps = round((spread["to"] - spread["from"]) / spread["step"])
    return float(f"{spread['from'] + spread['step'] * rng.integers(steps + 1):.10g}")
