"""Turns a bank's entry into a question."""

from typing import Any

from markupsafe import Markup

from problems.drawing.numbers import format_number
from problems.drawing.prose import inline
from problems.questions.bank import Item
from problems.questions.kinds import TOLERANCE, Question, Rng, Wording
from problems.questions.word_problems import draw_numbers
from problems.texts import LANGUAGES, Texts

TEXTS = {locale: Texts(locale) for locale in LANGUAGES}


def with_unit(value: float, unit: str, texts: Texts, digits: int = 6) -> str:
    return f"{format_number(value, texts.locale, digits)}\N{NO-BREAK SPACE}{texts.unit(unit)}".strip()


def ask(item: Item, rng: Rng) -> Question:
    return _problem(item, rng) if item.kind == "problem" else unshuffled(item).shuffled(rng)


def unshuffled(item: Item) -> Question:
    """The right options first, or in their right order."""
    wordings = {}
    for locale, written in item.wording.items():
        texts = TEXTS[locale]
        right = [written["right"]] if item.kind == "single" else written.get("right", [])
        pairs = written.get("pairs", [])
        options = [*right, *written.get("wrong", []), *written.get("order", []), *(match for _, match in pairs)]
        wordings[locale] = Wording(
            text=inline(written["text"], texts),
            explanation=inline(written["explanation"], texts),
            options=[inline(option, texts) for option in options],
            prompts=[inline(prompt, texts) for prompt, _ in pairs],
        )
    answer: Any = 0 if item.kind == "single" else list(range(len(right or options)))
    return Question(item.id, item.topic, item.kind, wordings, answer)  # type: ignore[arg-type]


def oral(item: Item, locale: str) -> tuple[Markup, Markup]:
    """An oral prompt and its model answer."""
    return inline(item.wording[locale]["text"], TEXTS[locale]), inline(
        item.wording[locale]["answer"], TEXTS[locale]
    )


def _problem(item: Item, rng: Rng) -> Question:
    numbers, answer = draw_numbers(item, rng)
    wordings = {}
    for locale, written in item.wording.items():
        texts = TEXTS[locale]
        shown = {
            key: with_unit(value, item.settings["given"][key]["unit"], texts) for key, value in numbers.items()
        }
        wordings[locale] = Wording(
            inline(written["text"], texts).format(**shown), inline(written["explanation"], texts)
        )
    return Question(
        item.id, item.topic, "numeric", wordings, answer, item.settings["unit"], TOLERANCE * abs(answer)
    )
