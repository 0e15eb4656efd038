"""A table that students look values up in."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup

from problems.drawing.numbers import localised
from problems.drawing.prose import inline
from problems.texts import Texts


class ShownReference(NamedTuple):
    title: Markup
    note: Markup
    headings: list[Markup]
    rows: list[list[Markup]]


@dataclass(frozen=True, eq=False)
class Reference:
    """Its `title`, `headings` and optional `note` are under `[references.ID]` in the texts.

    A value is a number already formatted with a point (`f"{x:.3f}"`), or a word under `[words]`.
    The first value of a row is its heading.
    """

    id: str
    rows: Sequence[Sequence[str]]

    def shown(self, texts: Texts) -> ShownReference:
        wording = texts.get("references", self.id)
        return ShownReference(
            inline(wording["title"], texts),
            inline(wording.get("note", ""), texts),
            [inline(heading, texts) for heading in wording["headings"]],
            [
                [inline(texts.find("words", value) or localised(value, texts.locale), texts) for value in row]
                for row in self.rows
            ],
        )
