"""Reads Aiken: a question, its lettered options, and `ANSWER: B`. The letters may be Cyrillic."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from problems.errors import ProblemError
from problems.exchange.cleaning import Text
from problems.exchange.drafts import Answer, Draft
from problems.questions.kinds import MOST_OPTIONS

KEY = re.compile(r"(?:ANSWER|(?:ПРАВИЛЬНА )?ВІДПОВІДЬ|(?:ПРАВИЛЬНЫЙ )?ОТВЕТ)[^\S\n]?:", re.IGNORECASE)
_OPTION = re.compile(r"([^\W\d_])[).]")
_LETTERS = re.compile(r"[^\W\d_](?:[,; ]{1,3}[^\W\d_]){0,20}(?=\.?$)|[^\W\d_](?=[).] ?\S|\)$)")
_LOOKALIKES = str.maketrans("АВСЕНІК", "ABCEHIK")


@dataclass
class _Lines:
    start: int
    text: list[str] = field(default_factory=list)
    options: list[tuple[str, str]] = field(default_factory=list)


def drafts(text: str) -> Iterator[Draft]:
    current, after_blank = None, False
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line:
            after_blank = True
            continue
        option = _OPTION.match(line)
        if key := KEY.match(line):
            yield _draft(current or _Lines(number, [line]), line[key.end() :].strip())
            current = None
        elif current and option and (current.options or _folded(option[1]) == "A"):
            current.options.append((option[1].upper(), line[2:].strip()))
        elif current and not current.options and not after_blank:
            current.text.append(line)
        else:  # a question may open with an initial: "D. Bernoulli showed…"
            if current:
                yield _draft(current, None)
            current = _Lines(number, [line])
        after_blank = False
    if current:
        yield _draft(current, None)


def _folded(letter: str) -> str:
    """People switch keyboards between the options and the key."""
    return letter.upper().translate(_LOOKALIKES)


def _draft(lines: _Lines, key: str | None) -> Draft:
    draft = Draft(lines.start, text=Text("\n".join(lines.text)))
    try:
        if len(lines.options) < 2:
            raise ProblemError("exchange-few-options")
        if len(lines.options) > MOST_OPTIONS:
            raise ProblemError("exchange-many-options", limit=MOST_OPTIONS)
        if key is None:
            raise ProblemError("exchange-no-key")
        right = _right(key, [letter for letter, _ in lines.options])
    except ProblemError as error:
        draft.problem = error
        return draft
    draft.kind = "single" if len(right) == 1 else "multiple"
    draft.answers = [
        Answer(Text(option), 100 / len(right) * (index in right))
        for index, (_, option) in enumerate(lines.options)
    ]
    return draft


def _right(key: str, labels: list[str]) -> set[int]:
    unclear = ProblemError("exchange-key", text=key[:40])
    letters, folded = _LETTERS.match(key), [_folded(label) for label in labels]
    if not letters:
        raise unclear
    right = set()
    for letter in re.findall(r"\w", letters[0].upper()):
        if folded.count(_folded(letter)) != 1:
            raise unclear
        index = folded.index(_folded(letter))
        # Among А, Б, В a Latin B may mean the second option or the third.
        if letter not in labels and letter.isascii() and index != ord(letter) - ord("A"):
            raise unclear
        right.add(index)
    return right
