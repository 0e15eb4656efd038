"""Everything `problems` says to a person, in each language: shared texts under a lab's own."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

LANGUAGES = ("en", "uk")


def language(locale: str) -> str:
    """The language of a locale such as `uk_UA`; English for one that has no texts."""
    code = locale[:2].lower()
    return code if code in LANGUAGES else "en"


@cache
def load(folder: Path, locale: str) -> dict[str, Any]:
    # utf-8-sig: Notepad adds a byte-order mark to a department's own lab texts.
    return tomllib.loads((folder / f"{locale}.toml").read_text(encoding="utf-8-sig"))


@lru_cache(maxsize=16)
def shared(locale: str) -> dict[str, Any]:
    return load(Path(__file__).parent, language(locale))


@dataclass(frozen=True, eq=False)
class Texts:
    """One language's wording. `own` and `units` are a lab's; without them only shared texts are found."""

    locale: str
    own: Mapping[str, Any] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)

    def find(self, section: str, key: str) -> Any:
        found = self.own.get(section, {}).get(key)
        return shared(self.locale).get(section, {}).get(key) if found is None else found

    def get(self, section: str, key: str) -> Any:
        found = self.find(section, key)
        if found is None:
            raise LookupError(f"{self.locale}.toml has no {key!r} under [{section}]")
        return found

    def symbol(self, key: str) -> str:
        """A quantity's symbol, such as `λ_exp`. A name that is no quantity stands for itself."""
        quantity = self.find("quantities", key)
        return str(quantity[0]) if quantity else key

    def name(self, key: str) -> str:
        return str(self.get("quantities", key)[1])

    def note(self, key: str) -> str:
        """What the formula alone does not tell about a quantity."""
        return "".join(self.get("quantities", key)[2:])

    def word(self, word: str) -> str:
        return str(self.get("words", word))

    def unit(self, unit: str) -> str:
        return "" if unit in ("", "word") else str(self.find("units", unit) or unit)

    def unit_of(self, key: str) -> str:
        return self.unit(self.units.get(key, ""))
