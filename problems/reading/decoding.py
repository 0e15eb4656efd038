"""Bytes to text: by the byte-order mark, then as UTF-8, then in the code page whose letters look likeliest."""

import codecs
import contextlib
import math
import re
from collections import Counter

from problems.errors import ProblemError
from problems.reading.grid import MAX_ROWS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each with a handicap, so that a rare code page has to be clearly better than a common one.
_CODE_PAGES = {
    "cp1251": 0,
    "cp1252": 1,
    "koi8-u": 3,
    "cp866": 3,
    "cp1125": 4,
    "mac-cyrillic": 4,
    "cp1250": 4,
    "iso8859-5": 6,
    "mac-roman": 6,
}
_SAMPLE = 20_000
# Rough shares in per cent, of Ukrainian and Russian together, and of accented Latin letters.
_SHARES = {
    "оаниіве": 7.0,
    "ртслкм": 4.0,
    "дупяйгб": 2.0,
    "зьчхшюыїє": 1.0,
    "жцщфэґё": 0.4,
    "éáíóöüäñçłšč": 2.0,
    "èàâêëîïôúùûãõåøæßśżźćńęąžřěýőű": 0.7,
    "№’«»–—°²³·µ“”…\xa0": 0.7,
}
_LOG_SHARES = {letter: math.log(share) for letters, share in _SHARES.items() for letter in letters}
_UNLIKELY = -6.0
_ODDITIES = re.compile(
    r"[а-яіїєґà-ÿ](?=[А-ЯІЇЄҐÀ-Þ])"  # a capital inside a word
    r"|[a-hj-zA-HJ-Z](?=[Ѐ-ӿ])|[Ѐ-ӿ](?=[a-hj-zA-HJ-Z])"  # two alphabets; a Latin i often stands in for і
    r"|[À-ž](?=[À-ž]{2})"  # no language has three accented letters in a row
    r"|[Ѐ-ӿ](?=[№°·µ«“][Ѐ-ӿ])|(?<!\w)[ьыЬЫ]|\)[Ѐ-ӿ](?!\w)"
)
_STRAY = "[\udc80-\udcff]"  # a byte that is not UTF-8
_STRAY_IN_LATIN = re.compile(f"(?<=[a-zA-Z]){_STRAY}")
_LEGACY_LINE = re.compile(f"(?<![^\r\n])[^\r\n]*?{_STRAY}[^\r\n]*")
_USUAL_LETTER = re.compile("[\xa0-žΑ-ωЁ-џҐґ‐-⊿]")
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")


def decode(content: bytes) -> str:
    text = _decoded(content).rstrip("\x00\x1a")
    sample = text[:_SAMPLE]
    if len(_BINARY.findall(sample)) > 1 + len(sample) // 50:
        raise ProblemError("not-a-table")
    return text


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding, "replace")
    if encoding := _unmarked_utf16(content[:_SAMPLE]):
        return content.decode(encoding, "replace")
    content = content.removeprefix(codecs.BOM_UTF8)
    with contextlib.suppress(UnicodeError):
        return content.decode()
    damaged = content.decode(errors="surrogateescape")
    if not _is_mostly_utf8(damaged[:_SAMPLE]) and not re.search("[а-я]{3}", damaged):
        return content.decode(_code_page(content), "replace")
    # Two files joined into one, or UTF-8 with a stray byte.
    legacy = _code_page(_as_bytes("\n".join(_LEGACY_LINE.findall(damaged[:_SAMPLE]))))

    def mended(line: re.Match[str]) -> str:
        if not _is_mostly_utf8(line[0]):
            return _as_bytes(line[0]).decode(legacy, "replace")
        text = _STRAY_IN_LATIN.sub(lambda byte: _as_bytes(byte[0]).decode("cp1252", "replace"), line[0])
        return re.sub(_STRAY, "\ufffd", text)

    return _LEGACY_LINE.sub(mended, damaged, count=MAX_ROWS)


def _is_mostly_utf8(damaged: str) -> bool:
    return len(_USUAL_LETTER.findall(damaged)) > len(re.findall(_STRAY, damaged))


def _as_bytes(damaged: str) -> bytes:
    return damaged.encode(errors="surrogateescape")


def _unmarked_utf16(sample: bytes) -> str:
    """Every other byte of Latin or Cyrillic UTF-16 is 0 or 4."""
    for encoding, halves in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if halves.count(0) + halves.count(4) > 0.7 * len(halves):
            return encoding
    return ""


def _code_page(content: bytes) -> str:
    first = re.search(rb"[\x80-\xff]", content)
    start = max(first.start() - 1, 0) if first else 0
    sample = content[start : start + _SAMPLE]
    return max(_CODE_PAGES, key=lambda page: _likelihood(sample.decode(page, "replace")) - _CODE_PAGES[page])


def _likelihood(text: str) -> float:
    letters = Counter(text.lower())
    score = sum(n * _LOG_SHARES.get(letter, _UNLIKELY) for letter, n in letters.items() if not letter.isascii())
    return score + _UNLIKELY * len(_ODDITIES.findall(text))
