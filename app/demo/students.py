"""Made-up students who fill in tables and answer questions as real ones do."""

from random import Random
from typing import Any

from problems import Variant
from problems.engine.registry import get_lab
from problems.engine.solving import key_values, put
from problems.questions.kinds import Question


def table(variant: Variant, rng: Random, slips: int) -> dict[str, Any]:
    """Worked to four digits with decimal commas. A slip is a named mistake down a column, or one miscount."""
    lab, values = get_lab(variant.lab), key_values(variant)
    mistakes = [(key, formula) for key, cell in lab.cells.items() for formula in cell.mistakes.values()]
    slipped = dict(rng.choices(mistakes[: 1 + len(mistakes) * 2 // 3], k=slips))
    miscounted = rng.choice(list(lab.cells)) if slips and rng.random() < 0.5 else None
    answers: dict[str, Any] = {}
    for key, cell in lab.cells.items():
        column, unlucky = [], rng.choice(cell.rows(values))
        for row in cell.rows(values):
            value = slipped.get(key, cell.formula)(values, row)
            if isinstance(value, float):
                value *= rng.choice([10, 0.1, 1.2]) if (key, row) == (miscounted, unlucky) else 1
                shown = float(f"{value / cell.factor:.4g}")
                column.append(f"{shown:g}".replace(".", ","))
                value = shown * cell.factor
            else:
                column.append(value or "")
            put(values, key, row, value)
        answers[key] = column if cell.per_row else column[0]
    return answers


def response(question: Question, rng: Random, ability: float) -> Any:
    is_right, count = rng.random() < ability, len(question.wording("uk").options)
    if question.kind == "numeric":
        return f"{question.answer * (1 if is_right else rng.choice([2, 0.5, 1000])):.3g}".replace(".", ",")
    if is_right:
        return question.answer
    if question.kind == "single":
        return (question.answer + rng.randrange(1, count)) % count
    return rng.sample(range(count), len(question.answer))
