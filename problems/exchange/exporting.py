"""A lab's questions, and variants of its table, as a file that Moodle imports."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Literal, TypeAlias

import numpy as np

from problems.engine.lab import Lab
from problems.errors import ProblemError
from problems.exchange import gift_writer, xml_writer
from problems.exchange.cloze import cloze
from problems.exchange.outgoing import Category, outgoing
from problems.exchange.tolerances import steady_variant
from problems.questions.kinds import Question, Rng
from problems.questions.quiz import ask, lab_pool

Format: TypeAlias = Literal["moodle-xml", "gift"]

SUFFIXES: Mapping[Format, str] = {"moodle-xml": ".xml", "gift": ".txt"}
MOST_TABLES = 50
_DRAWS = 3


def export(
    lab: Lab,
    format: Format,
    locale: str,
    *,
    tables: int = 0,
    seed: int | None = None,
    own: Sequence[Question] = (),
    hidden: Collection[str] = (),
) -> bytes:
    """The lab's quiz pool and `own`, less the ids in `hidden`, and `tables` cloze variants of its table."""
    if format not in SUFFIXES:
        raise ProblemError("exchange-export-format", formats=", ".join(SUFFIXES))
    if not 0 <= tables <= MOST_TABLES:
        raise ProblemError("exchange-tables-range", limit=MOST_TABLES)
    if tables and format == "gift":
        raise ProblemError("exchange-gift-tables")

    texts = lab.texts(locale)
    for_quiz, for_tables = np.random.default_rng(None if seed is None else [abs(seed), int(seed < 0)]).spawn(2)
    questions = list(_pool(lab, for_quiz, hidden))
    # GIFT cannot ask Moodle to shuffle, so the items to be ordered must not come in their order.
    questions += [q.shuffled(for_quiz) if q.kind == "ordering" else q for q in own if q.id not in hidden]
    items = [outgoing(question, number, texts) for number, question in enumerate(questions, 1)]
    categories = [Category([lab.title(locale)], texts.get("exchange", "about-questions"), items)]
    if format == "gift":
        return gift_writer.write(categories[0], texts.get("exchange", "about-gift")).encode()
    if tables:
        items = [cloze(*steady_variant(lab, for_tables), number, texts) for number in range(1, tables + 1)]
        path = [lab.title(locale), texts.get("exchange", "tables")]
        categories.append(Category(path, texts.get("exchange", "about-tables"), items))
    return xml_writer.write(categories).encode()


def _pool(lab: Lab, rng: Rng, hidden: Collection[str]) -> Iterator[Question]:
    pool = lab_pool(lab)
    for question_id in pool.ids:
        if question_id not in hidden:
            draws = (ask(question_id, rng) for _ in range(_DRAWS if question_id in pool.generated else 1))
            yield from {each.wording("en").text: each for each in draws if each}.values()
