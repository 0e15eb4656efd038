"""Which of a lab's quantities a heading means, and in what unit."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from problems.drawing.symbols import label_text, split_symbol, symbol_text
from problems.engine.lab import Lab
from problems.errors import ProblemError
from problems.reading.numbers import read_number
from problems.reading.units import conversion
from problems.texts import LANGUAGES

_MAX_LENGTH = 160
_LONGEST_UNIT = 16
_LOOKALIKES = str.maketrans("АВСЕНІКМОРТХасеіорху∆ϑʋυϕ", "ABCEHIKMOPTXaceiopxyΔvvvφ")
_HABITS = {"t": "τ", "v": "ν", "ν": "v"}  # letters that people swap; only a unit can confirm the swap
_SWAPPED = 5  # the rank of such a match
_NO_UNIT = re.compile(r"[-–—−1]|б/р|безрозм\w*\.?|безразм\w*\.?|частки|dimensionless|шт\.?|word", re.IGNORECASE)
_POWER = re.compile(r"[×x·*]? ?(10 ?(?:\^ ?\(?[-−]?[0-9]+\)?|⁻?[⁰¹²³⁴-⁹]+|[-−][0-9]+)|1e-?[0-9]+)[ ,·*]*(.*)")
_SCALED_SYMBOL = re.compile(r" ?[×·*∙⋅] ?10\S*")


class Scale(NamedTuple):
    """The unit that a heading states: `10⁻⁶ м²/с` is the power −6 and the unit `м²/с`."""

    unit: str = ""
    power: int = 0


class Heading(NamedTuple):
    """`scale` is None if no unit is stated. The lower `rank` is, the surer the match."""

    key: str
    scale: Scale | None = None
    rank: int = 0
    problem: ProblemError | None = None


def label(lab: Lab, key: str, locale: str) -> str:
    """A quantity's heading, such as `h₁, мм`."""
    texts = lab.texts(locale)
    return ", ".join(filter(None, (symbol_text(texts.symbol(key)), texts.unit_of(key))))


def plain_name(lab: Lab, key: str, locale: str) -> str:
    texts = lab.texts(locale)
    return label_text(texts.name(key), texts)


def labels(lab: Lab, keys: Sequence[str]) -> dict[str, str]:
    """Symbols in each language, for a message."""
    return {locale: ", ".join(symbol_text(lab.texts(locale).symbol(key)) for key in keys) for locale in LANGUAGES}


def read_scale(text: str, unit: str) -> Scale:
    """Raises `unknown-unit`, or `wrong-unit` if the text is a unit that does not convert to `unit`."""
    text = text.strip(" ,;:")
    if text[:1] + text[-1:] in ("()", "[]") and not re.search(r"^\([^(]*\).", text):
        text = text[1:-1].strip()
    power = 0
    if scaled := _POWER.fullmatch(text):
        power, text = int(f"{read_number(scaled[1]).value:e}".partition("e")[2]), scaled[2]
    if not text or _NO_UNIT.fullmatch(text):
        return Scale("1" if text and unit == "%" else "", power)
    conversion(text, unit)
    return Scale(text, power)


def is_unit(text: str) -> bool:
    try:
        read_scale(text[:_MAX_LENGTH], "")
    except ProblemError as error:
        return error.code == "wrong-unit"
    return bool(text)


@lru_cache(maxsize=1024)
def _symbol(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).strip(" =:*")
    return re.sub(r"[\s_^{}$.\\]|,(?! )", "", text).translate(_LOOKALIKES)


@lru_cache(maxsize=1024)
def _words(text: str) -> str:
    text = re.sub(r"['’ʼ`]", "", unicodedata.normalize("NFKC", text).casefold())
    return " ".join(re.findall(r"[\w?]+", text))


def _fits_damaged(damaged: str, whole: str) -> bool:
    """A code page has no τ or ³, so Excel saves them as question marks."""
    return len(damaged) == len(whole) and all(
        a == b or (a == "?" and (b.isdigit() or not b.isascii())) for a, b in zip(damaged, whole, strict=True)
    )


class Headings:
    """A lab's quantities by every spelling: symbols, keys and names, in both languages."""

    def __init__(self, lab: Lab) -> None:
        self.lab = lab
        self._spellings: list[dict[str, list[str]]] = [{} for _ in range(5)]
        self._names: dict[str, list[str]] = {}
        self._labels: list[tuple[str, str]] = []
        for key in lab.quantities:
            for locale in LANGUAGES:
                symbol, unit = lab.texts(locale).symbol(key), lab.texts(locale).unit_of(key)
                self._names.setdefault(_words(plain_name(lab, key, locale)), []).append(key)
                for form in (symbol, symbol_text(symbol), "".join(split_symbol(symbol))):
                    self._labels.append((_symbol(f"{form}, {unit}" if unit else form), key))
                    for rank, spelling in ((0, form), (1, key), (2, _symbol(form)), (2, _symbol(key))):
                        self._spellings[rank].setdefault(spelling, []).append(key)
                    for spelling in (form, key):
                        self._spellings[3].setdefault(_symbol(spelling.lower()), []).append(key)
        self._spellings[4] = self._names
        self._readings = lru_cache(maxsize=256)(self._all_readings)

    def named(self, text: str) -> list[str]:
        """The quantities whose name the text is."""
        return self._names.get(_words(text[:_MAX_LENGTH]), [])

    def find(self, text: str, beside: Sequence[str] = ()) -> Heading | None:
        """`beside` are neighbouring texts; a name among them settles an ambiguous symbol."""
        if not text or len(text) > _MAX_LENGTH:
            return None
        named = [key for each in beside for key in self.named(each)]
        found = self._readings(text)
        return self._one(found, named, text) if found else None

    def _all_readings(self, text: str) -> list[Heading]:
        damaged = _symbol(text) if "?" in text else ""
        guesses = [
            Heading(key, Scale()) for whole, key in self._labels if damaged and _fits_damaged(damaged, whole)
        ]
        return guesses or [each for split in _splits(text) for each in self._read(*split)]

    def _one(self, found: list[Heading], named: Sequence[str], text: str) -> Heading:
        def order(heading: Heading) -> tuple[bool, bool, int]:
            return heading.problem is not None, heading.key not in named, heading.rank

        best = min(found, key=order)
        rivals = list(dict.fromkeys(each.key for each in found if order(each) == order(best)))
        if len(rivals) > 1 and not best.problem:
            problem = ProblemError("heading-ambiguous", text=text, symbols=labels(self.lab, rivals))
            return best._replace(problem=problem)
        return best

    def _read(self, head: str, tail: str, is_marked: bool) -> Iterator[Heading]:
        bare, is_scaled = _SCALED_SYMBOL.subn("", head)
        for key, rank in self._keys(bare, has_unit=bool(tail)):
            try:
                scale = read_scale(tail, self.lab.units[key]) if tail else None
            except ProblemError as error:
                if is_marked and rank != _SWAPPED:
                    code = "heading-wrong-unit" if error.code == "wrong-unit" else "heading-unknown-unit"
                    yield Heading(key, None, rank, ProblemError(code, text=tail.strip(" ,;:")))
                continue
            # Manuals write Q·10³ for both "times 1000" and "in thousands".
            problem = ProblemError("heading-multiplier", text=head) if is_scaled else None
            yield Heading(key, scale, rank, problem)

    def _keys(self, head: str, has_unit: bool) -> Iterator[tuple[str, int]]:
        head = head.strip(" =:")
        forms = (head, head, _symbol(head), _symbol(head.lower()), _words(head))
        for rank, (form, spellings) in enumerate(zip(forms, self._spellings, strict=True)):
            yield from ((key, rank) for key in spellings.get(form, ()))
        if has_unit and head in _HABITS:
            yield from ((key, _SWAPPED) for key in self._spellings[0].get(_HABITS[head], ()))
        # `Витрата Q` and `Q (витрата)` are Q, but `Похибка Q` is not: the words must be from its name.
        words = head.split()
        for symbol, rest in ((words[-1], words[:-1]), (words[0], words[1:])) if len(words) > 1 else ():
            for key in self._spellings[2].get(_symbol(symbol.strip("(),")), ()):
                stems = {word[:5] for word in _words(" ".join(rest)).split()}
                names = (name for name, keys in self._names.items() if key in keys)
                if stems and any(stems <= {word[:5] for word in name.split()} for name in names):
                    yield key, 2


def _splits(text: str) -> Iterator[tuple[str, str, bool]]:
    """Each way to see the text as a label and a unit, and whether punctuation marks that split."""
    yield text, "", False
    for mark in list(re.finditer(r"[,;(\[/]| (?![,;(\[/])", text))[-8:]:
        head, tail = text[: mark.start()].strip(), text[mark.start() :].lstrip(" /")
        is_possible = mark[0] in ",;([" or len(tail) <= _LONGEST_UNIT
        if head and not head.endswith(",") and tail.strip(" ,;:") and is_possible:
            yield head, tail, mark[0] in ",;(["


@cache
def headings_of(lab: Lab) -> Headings:
    return Headings(lab)
