"""Small helpers of the PDFs' templates."""

import math
from collections.abc import Sequence
from datetime import datetime
from typing import TypeVar
from zoneinfo import ZoneInfo

from babel.dates import format_date

from app.core.i18n import language

Item = TypeVar("Item")


def in_bands(columns: Sequence[Item], most: int) -> list[Sequence[Item]]:
    """A table too wide for the page is cut into even bands, printed one under another.

    >>> in_bands("abcdefghij", 8)
    ['abcde', 'fghij']
    """
    if not columns:
        return []
    size = math.ceil(len(columns) / math.ceil(len(columns) / most))
    return [columns[start : start + size] for start in range(0, len(columns), size)]


def day(at: datetime, zone: str) -> str:
    return format_date(at.astimezone(ZoneInfo(zone)), "long", locale="uk" if language() == "uk" else "en_GB")
