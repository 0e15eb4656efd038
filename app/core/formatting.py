"""Numbers and times as the reader writes them."""

import math
from datetime import UTC, datetime
from functools import lru_cache
from zoneinfo import ZoneInfo

from babel.dates import format_datetime, format_timedelta
from flask import Flask

from app.core import clock
from app.core.i18n import language
from app.core.settings import MAX_FILE_MEGABYTES
from problems.drawing.numbers import format_number


def number(value: float, digits: int = 6) -> str:
    return format_number(value, language(), digits)


def percent(share: float) -> str:
    """Rounded down, so that a shown 80 % has always passed a mark of 80 %."""
    return f"{math.floor(share * 100 + 1e-9)}\N{NO-BREAK SPACE}%"


def moment(at: datetime, zone: str) -> str:
    return _minute(int(at.timestamp() // 60), zone, language())


@lru_cache(maxsize=1024)  # a class shares its deadlines
def _minute(minute: int, zone: str, code: str) -> str:
    at = datetime.fromtimestamp(60 * minute, UTC)
    return format_datetime(at, "d MMM y, HH:mm", tzinfo=ZoneInfo(zone), locale="uk" if code == "uk" else "en_GB")


def ago(at: datetime) -> str:
    return format_timedelta(at - clock.now(), granularity="minute", add_direction=True, locale=language())


def init_app(app: Flask) -> None:
    app.jinja_env.globals["MAX_FILE_MEGABYTES"] = MAX_FILE_MEGABYTES
    app.jinja_env.filters.update(number=number, percent=percent, moment=moment, ago=ago)
