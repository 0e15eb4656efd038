"""What a survey of a workbook finds: the cells that their values alone would misrepresent."""

import re
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from problems.reading.grid import Cell

Notes: TypeAlias = dict[tuple[int, int], Cell]  # by row and column
Survey: TypeAlias = list[Notes]  # in the order of the sheets

PERCENT = Cell("", "percent")
UNSAVED = Cell("=", "unsaved")

_BUILT_IN_PERCENT = (9, 10)
_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


def styles_in_percent(styles: Sequence[int], formats: Mapping[int, str]) -> set[int]:
    """`styles` holds each style's number format."""
    percent = {format_id for format_id in set(styles) if _is_percent(format_id, formats)}
    return {style for style, format_id in enumerate(styles) if format_id in percent}


def _is_percent(format_id: int, formats: Mapping[int, str]) -> bool:
    """Whether an Excel number format shows the value times 100. A quoted per cent sign does not."""
    if format_id in formats:
        return "%" in _LITERALS.sub("", formats[format_id][:255])
    return format_id in _BUILT_IN_PERCENT


def error_cell(text: str) -> Cell:
    """LibreOffice has errors such as `Err:502`, which would pass for a mistyped number."""
    text = text.strip()[:20]
    return Cell(text if text.startswith("#") else f"#{text or 'N/A'}", "error")
