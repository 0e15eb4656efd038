"""People's names: their order, their search, and their spelling in Latin letters."""

import re
import unicodedata

_ALPHABET = "абвгґдеєёжзиіїйклмнопрстуфхцчшщъыьэюя"
_ORDER = {ord(letter): 0x100 + place for place, letter in enumerate(_ALPHABET)}
_APOSTROPHES = re.compile("['’ʼ‘`´′\"]")
_LATIN_I = re.compile("(?<=[а-яіїєґ])i|i(?=[а-яіїєґ])")  # typed on keyboards that have no і
# The Cabinet of Ministers' table of 2010, as in passports.
_LATIN = dict(
    zip(
        _ALPHABET,
        [
            "a",
            "b",
            "v",
            "h",
            "g",
            "d",
            "e",
            "ie",
            "e",
            "zh",
            "z",
            "y",
            "i",
            "i",
            "i",
            "k",
            "l",
            "m",
            "n",
            "o",
            "p",
            "r",
            "s",
            "t",
            "u",
            "f",
            "kh",
            "ts",
            "ch",
            "sh",
            "shch",
            "-",
            "y",
            "-",
            "e",
            "iu",
            "ia",
        ],
        strict=True,
    )
)
_LATIN_FIRST = {"є": "ye", "ї": "yi", "й": "y", "ю": "yu", "я": "ya"}


def folded(text: str) -> str:
    """The same for spellings that differ in case, spacing or the style of the apostrophe."""
    plain = _APOSTROPHES.sub("", unicodedata.normalize("NFC", text).casefold())
    return _LATIN_I.sub("і", " ".join(plain.split()))


def sort_key(text: str) -> list[str | int]:
    """By the Ukrainian alphabet, with Latin after it; numbers by value, so that ПБ-9 precedes ПБ-10."""
    letters = re.sub("[a-z]", lambda found: chr(0x200 + ord(found[0])), folded(text)).translate(_ORDER)
    return [int(part) if index % 2 else part for index, part in enumerate(re.split("([0-9]{1,9})", letters))]


def matches(query: str, *texts: str | None) -> bool:
    haystack = folded(" ".join(filter(None, texts)))
    return all(word in haystack for word in folded(query).split())


def agree(one: str, other: str) -> bool:
    """The same name, though a patronymic may be missing on either side."""
    return all(a == b for a, b in zip(folded(one).split(), folded(other).split(), strict=False))


def latin(word: str) -> str:
    word = folded(word).replace("зг", "зgh")
    start = _LATIN_FIRST.get(word[:1])
    spelled = (start or "") + "".join(_LATIN.get(letter, letter) for letter in word[bool(start) :])
    return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", spelled))
