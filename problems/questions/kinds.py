"""A question as it is asked, and the marking of an answer to it."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np

from problems.errors import ProblemError
from problems.reading.numbers import read_number
from problems.texts import language

Kind: TypeAlias = Literal["single", "multiple", "matching", "ordering", "numeric"]
Rng: TypeAlias = np.random.Generator

TOLERANCE = 0.02
MOST_OPTIONS = 20


@dataclass(frozen=True)
class Wording:
    """One language's side of a question. Every text is safe HTML.

    `prompts` are what the options are matched to. `exhibit` holds formulas or a plot.
    """

    text: str
    explanation: str
    options: Sequence[str] = ()
    prompts: Sequence[str] = ()
    exhibit: str = ""


@dataclass(frozen=True)
class Question:
    """`answer` is an index into the options for `single`, and a number in `unit`, ± `allowance`, for `numeric`.

    For the rest it is a list of indexes: the right options, the option of each prompt, or the right order.
    """

    id: str
    topic: str
    kind: Kind
    wordings: Mapping[str, Wording]
    answer: Any
    unit: str = ""
    allowance: float = 0.0

    def wording(self, locale: str) -> Wording:
        """An instructor's own question may be in one language only."""
        return self.wordings.get(language(locale)) or next(iter(self.wordings.values()))

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, data: Mapping[str, Any]) -> "Question":
        wordings = {locale: Wording(**wording) for locale, wording in data["wordings"].items()}
        return cls(**{**data, "wordings": wordings})

    def shuffled(self, rng: Rng) -> "Question":
        order: list[int] = rng.permutation(len(self.wording("en").options)).tolist()
        if self.kind == "numeric":
            return self
        answer = order.index(self.answer) if self.kind == "single" else [order.index(old) for old in self.answer]
        wordings = {
            locale: replace(wording, options=[wording.options[old] for old in order])
            for locale, wording in self.wordings.items()
        }
        return replace(self, wordings=wordings, answer=sorted(answer) if self.kind == "multiple" else answer)  # type: ignore[arg-type]

    def credit(self, response: Any, locale: str = "en") -> float:
        """From 0 to 1. `response` is shaped like `answer`, but a number is typed text; None is no answer."""
        if response is None:
            return 0.0
        if self.kind == "single":
            return float(response == self.answer)
        if self.kind == "numeric":
            try:
                value = read_number(response, self.unit, locale).value
            except ProblemError:
                return 0.0
            return float(abs(value - self.answer) <= self.allowance * (1 + 1e-9))
        if self.kind == "multiple":  # ticking everything earns nothing
            right, chosen = set(self.answer), set(response)
            wrong = len(self.wording(locale).options) - len(right)
            return max(len(chosen & right) / len(right) - len(chosen - right) / max(wrong, 1), 0.0)
        if self.kind == "ordering" and len(set(response) - {None}) < len(response) - response.count(None):
            return 0.0  # one item in every place would always hit one
        return sum(a == b for a, b in zip(response, self.answer, strict=False)) / len(self.answer)
