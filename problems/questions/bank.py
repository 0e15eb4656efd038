"""Reads the question banks: one TOML file a topic, both languages side by side. See docs/questions.md."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from problems.texts import LANGUAGES, shared


@dataclass(frozen=True, eq=False)
class Item:
    """One entry of a bank. `labs` narrows it to the labs whose rig or method it is about."""

    id: str
    topic: str
    kind: str
    labs: tuple[str, ...]
    wording: Mapping[str, Mapping[str, Any]]  # by language
    settings: Mapping[str, Any]


def topics() -> list[str]:
    return list(shared("en")["topics"])


@cache
def items(topic: str) -> list[Item]:
    path = Path(__file__).parent / "banks" / f"{topic}.toml"
    entries = tomllib.loads(path.read_text(encoding="utf-8")) if topic in topics() else {}
    return [
        Item(
            id=f"{topic}/{name}",
            topic=topic,
            kind=entry["kind"],
            labs=tuple(entry.get("labs", ())),
            wording={locale: entry[locale] for locale in LANGUAGES},
            settings=entry,
        )
        for name, entry in entries.items()
    ]
