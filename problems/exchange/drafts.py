"""A question as any of the three formats gives it, and the making of one of ours from that."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from markupsafe import Markup

from problems.errors import ProblemError
from problems.exchange.cleaning import Text
from problems.questions.kinds import MOST_OPTIONS, Kind, Question, Wording
from problems.reading.numbers import read_number
from problems.texts import LANGUAGES, Texts, shared

BLANK = "_____"
_FULL = 99.99
_NUMBER = re.compile(r"[-+−–]?[0-9.,]+([eEеЕ][-+]?[0-9]+)?")


class Answer(NamedTuple):
    """`grade` is a percentage. A numeric answer has a `tolerance` or, as a range, an `end`."""

    text: Text
    grade: float = 0.0
    prompt: Text = Text()
    tolerance: str = ""
    end: str | None = None


@dataclass
class Draft:
    """Starts on `line` of the file. A reader that cannot make it out sets `problem`."""

    line: int
    name: str = ""
    kind: Kind | Literal["true-false"] = "single"
    text: Text = field(default_factory=Text)
    explanation: Text = field(default_factory=Text)
    answers: list[Answer] = field(default_factory=list)
    unit: str = ""
    problem: ProblemError | None = None
    losses: list[ProblemError] = field(default_factory=list)

    @property
    def title(self) -> str:
        return Text(self.name).start() or self.text.start()

    @property
    def asked(self) -> list[Text]:
        """The texts that a student needs in order to answer."""
        return [self.text, *(text for answer in self.answers for text in (answer.text, answer.prompt))]

    def lose(self, what: str) -> None:
        self.losses.append(ProblemError(f"exchange-lost-{what}"))

    def set_truth(self, is_true: bool) -> None:
        self.kind, self.answers = "true-false", [Answer(Text(), 100 * is_true)]


def foreign(kind: str) -> ProblemError:
    """Why a question of a Moodle type that we do not have is left out."""
    names = {locale: shared(locale)["exchange"].get(f"kind-{kind}", kind[:40] or "?") for locale in LANGUAGES}
    return ProblemError("exchange-kind", kind=names)


def number(text: str, locale: str) -> float:
    try:
        if _NUMBER.fullmatch(text := text.strip()):
            return read_number(text, "", locale).value
    except ProblemError:
        pass
    raise ProblemError("exchange-number", text=text[:40])


def finish(draft: Draft, texts: Texts) -> Question:
    """Raises ProblemError for a draft that cannot be used; adds to the `losses` of one that can."""
    if draft.problem:
        raise draft.problem
    if len(draft.answers) > 2 * MOST_OPTIONS:  # a matching question has prompts and distractors
        raise ProblemError("exchange-many-options", limit=MOST_OPTIONS)
    if any(text.needs_file for text in draft.asked):
        raise ProblemError("exchange-file")
    text = draft.text.html()
    if not text:
        raise ProblemError("exchange-no-text")

    kind: Kind = "single" if draft.kind == "true-false" else draft.kind
    answer: Any
    options: list[Markup] = []
    prompts: list[Markup] = []
    allowance = 0.0
    match draft.kind:
        case "true-false":
            options = [Markup.escape(texts.get("exchange", word)) for word in ("true", "false")]
            answer = 0 if draft.answers[0].grade else 1
        case "numeric":
            answer, allowance = _interval(draft, texts.locale)
            if draft.unit:
                text += Markup(" ") + Markup(texts.get("exchange", "answer-unit")).format(unit=draft.unit[:40])
        case "matching":
            prompts, options, answer = _matched(draft)
        case "ordering":
            options = list(filter(None, (each.text.html() for each in draft.answers)))
            if len(set(options)) < len(options):
                raise ProblemError("exchange-same-options")
            answer = list(range(len(options)))
        case _:
            options, answer = _chosen(draft)
            kind = "multiple" if len(answer) > 1 else kind
            answer = answer[0] if kind == "single" else answer
    if kind != "numeric" and len(options) < 2:
        raise ProblemError("exchange-few-options")
    if max(len(options), len(prompts)) > MOST_OPTIONS:
        raise ProblemError("exchange-many-options", limit=MOST_OPTIONS)

    wording = Wording(text, draft.explanation.html(), options, prompts)
    draft.losses += _losses(draft)
    return Question("", "", kind, {texts.locale: wording}, answer, allowance=allowance)


def _losses(draft: Draft) -> Iterator[ProblemError]:
    if draft.explanation.needs_file:
        yield ProblemError("exchange-lost-picture")
    for text in (*draft.asked, draft.explanation):
        yield from text.losses()


def _chosen(draft: Draft) -> tuple[list[Markup], list[int]]:
    """Moodle passes over empty options too."""
    written = [(answer.text.html(), answer.grade) for answer in draft.answers]
    if any(grade > 0 and not option for option, grade in written):
        raise ProblemError("exchange-empty-option")
    options, grades = [option for option, _ in written if option], [grade for option, grade in written if option]
    if len(options) < 2:
        raise ProblemError("exchange-few-options")
    is_single = draft.kind == "single"
    right = [index for index, grade in enumerate(grades) if (grade > _FULL if is_single else grade > 0)]
    if not right:
        raise ProblemError("exchange-no-right")
    if {options[index] for index in right} & {each for index, each in enumerate(options) if index not in right}:
        raise ProblemError("exchange-same-options")

    if is_single and len(right) > 1:
        draft.lose("either")
    if is_single:
        is_uneven = any(grade and grade <= _FULL for grade in grades)
    else:
        is_uneven = any(abs(grades[index] - 100 / len(right)) > 0.7 for index in right)
    if is_uneven:
        draft.lose("weights")
    return options, right


def _matched(draft: Draft) -> tuple[list[Markup], list[Markup], list[int]]:
    pairs = [(answer.prompt.html(), answer.text.html()) for answer in draft.answers]
    if any(prompt and not option for prompt, option in pairs):
        raise ProblemError("exchange-empty-option")
    options = list(dict.fromkeys(option for _, option in pairs if option))
    prompts = [prompt for prompt, _ in pairs if prompt]
    if not prompts:
        raise ProblemError("exchange-no-right")
    return prompts, options, [options.index(option) for prompt, option in pairs if prompt]


def _interval(draft: Draft, locale: str) -> tuple[float, float]:
    """The centre and half the width. `*` is Moodle's "any other number"."""
    right = next((each for each in draft.answers if each.grade > _FULL and each.text.source != "*"), None)
    if right is None:
        raise ProblemError("exchange-no-right")
    if sum(each.grade > 0 for each in draft.answers) > 1:
        draft.lose("numbers")
    value = number(right.text.source, locale)
    if right.end is None:
        return value, abs(number(right.tolerance.strip() or "0", locale))
    end = number(right.end, locale)
    return float(f"{(value + end) / 2:.15g}"), float(f"{abs(end - value) / 2:.12g}")
