"""Units as labs declare them and as people spell them in Ukrainian, Russian and English."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from problems.errors import ProblemError


@dataclass(frozen=True)
class Unit:
    """`factor` takes a value to SI; `dimension` is the powers of kg, m, s, K and V."""

    factor: float = 1.0
    dimension: tuple[float, ...] = (0, 0, 0, 0, 0)

    def __mul__(self, other: "Unit") -> "Unit":
        powers = tuple(a + b for a, b in zip(self.dimension, other.dimension, strict=True))
        return Unit(self.factor * other.factor, powers)

    def __pow__(self, power: float) -> "Unit":
        return Unit(self.factor**power, tuple(a * power for a in self.dimension))


ONE = Unit()
_MASS, _LENGTH, _TIME = (1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0, 0, 1, 0, 0)
_VOLUME, _RATE, _FORCE = (0, 3, 0, 0, 0), (0, 0, -1, 0, 0), (1, 1, -2, 0, 0)
_PRESSURE, _POWER, _VISCOSITY = (1, -1, -2, 0, 0), (1, 2, -3, 0, 0), (0, 2, -1, 0, 0)
_TEMPERATURE = (0, 0, 0, 1, 0)
_MM_OF_WATER = 9.80665

_SPELLINGS = {
    "m м meter meters metre metres метр метри метра метрів метров": Unit(1, _LENGTH),
    "dm дм": Unit(0.1, _LENGTH),
    "cm см": Unit(0.01, _LENGTH),
    "mm мм": Unit(1e-3, _LENGTH),
    "um µm μm мкм": Unit(1e-6, _LENGTH),
    "km км": Unit(1e3, _LENGTH),
    "l л liter liters litre litres літр літри літра літрів литр литра литров": Unit(1e-3, _VOLUME),
    "ml мл cc": Unit(1e-6, _VOLUME),
    "s sec second seconds с сек секунда секунди секунды секунд": Unit(1, _TIME),
    "min хв мин хвилин минут": Unit(60, _TIME),
    "h hr hour год ч час": Unit(3600, _TIME),
    "kg кг": Unit(1, _MASS),
    "g г": Unit(1e-3, _MASS),
    "n н": Unit(1, _FORCE),
    "kn кн": Unit(1e3, _FORCE),
    "kgf кгс": Unit(9.80665, _FORCE),
    "pa па": Unit(1, _PRESSURE),
    "hpa гпа mbar мбар": Unit(100, _PRESSURE),
    "kpa кпа": Unit(1e3, _PRESSURE),
    "mpa мпа": Unit(1e6, _PRESSURE),
    "bar бар": Unit(1e5, _PRESSURE),
    "atm атм": Unit(101325, _PRESSURE),
    "at ат": Unit(98066.5, _PRESSURE),
    "psi": Unit(6894.757, _PRESSURE),
    "mmhg torr торр": Unit(133.322, _PRESSURE),
    "w вт": Unit(1, _POWER),
    "kw квт": Unit(1e3, _POWER),
    "j дж": Unit(1, (1, 2, -2, 0, 0)),
    "st ст": Unit(1e-4, _VISCOSITY),
    "cst сст": Unit(1e-6, _VISCOSITY),
    "rad рад": ONE,
    "rev об": Unit(2 * math.pi),
    "rpm": Unit(2 * math.pi / 60, _RATE),
    "%": Unit(0.01),
    "k к degc": Unit(1, _TEMPERATURE),
    "v в": Unit(1, (0, 0, 0, 0, 1)),
}
_ATOMS = {name: unit for names, unit in _SPELLINGS.items() for name in names.split()}

# People switch keyboards in mid-word: `м/c` with a Latin c is the commonest spelling of all.
_LATIN, _CYRILLIC = "acekmopxtb", "асекморхтв"
_LOOKALIKES = (str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN))
_MARKS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻,·⋅∙×\\[]", "0123456789-.****/()")
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"(мм|mm)\.? ?(рт\.? ?ст\.?|hg)", "mmhg"),
        (r"куб\.? ?(м|дм|см|мм)\b", r"\g<1>3"),
        (r"кв\.? ?(м|дм|см|мм)\b", r"\g<1>2"),
        (r"(к?гс?|kg)/(см|cm)\^?2", lambda m: m[0] if m[1] == "г" else "kgf/cm2"),
        (r"√ ?([^\W\d]+)", r"\1^0.5"),
        (r"\^ ?\(?1/2\)?|\^?½", "^0.5"),
        (r"\^ ?\((-?[0-9.]+)\)", r"^\1"),
        (r"\*\*", "^"),
        (r"(?<=[^\W\d])\.", " "),
    ]
]
_WATER_COLUMN = re.compile(r"\.? ?(вод\.? ?ст\.?|в\.? ?ст\.?|[hн]2[oо0]|w\.? ?c\.?|of water)$")
_CELSIUS = re.compile(r"([°º˚]|deg|град\.?) ?[cс]?|℃")
_TOKEN = re.compile(r" *(?:([^\W\d]+|%)|\^? ?(-?[0-9](?:\.[0-9]+)?)|([*/()]))")


def _atom(name: str) -> Unit:
    for spelling in (name, *(name.translate(table) for table in _LOOKALIKES)):
        if spelling in _ATOMS:
            return _ATOMS[spelling]
    raise ValueError(name)


def _parse(text: str) -> Unit:
    """Read `l/s/m^0.5` or `м/(л/с)2` from left to right; a slash divides by the next factor only."""
    tokens = list(_TOKEN.finditer(text))
    if "".join(token[0] for token in tokens) != text:
        raise ValueError(text)
    outer: list[tuple[Unit, int]] = []
    done, last, sign = ONE, None, 1
    for name, power, mark in (token.groups() for token in tokens):
        if power and last is not None:
            if not 0 < abs(float(power)) <= 6:
                raise ValueError(text)
            last **= float(power)
            continue
        if last is not None:
            done, last, sign = done * last**sign, None, 1
        if name or power == "1":
            last = _atom(name) if name else ONE
        elif mark == "/":
            sign = -1
        elif mark == "(":
            outer.append((done, sign))
            done, sign = ONE, 1
        elif mark == ")" and outer:
            last = done
            done, sign = outer.pop()
        elif mark != "*":
            raise ValueError(text)
    if outer or last is None:
        raise ValueError(text)
    return done * last**sign


@lru_cache(maxsize=256)
def declared(unit: str) -> Unit:
    """A unit as a lab writes it. `degC` has factor 1: formulas keep it in °C.

    >>> declared("l/min").factor == 1e-3 / 60
    True
    """
    return ONE if unit in ("", "word") else _parse(unit.lower())


@lru_cache(maxsize=1024)
def conversion(typed: str, unit: str) -> tuple[float, float]:
    """The factor and the offset that take a value in the typed unit to a cell's `unit`."""
    text = typed.lower().replace("₂", "2").translate(_MARKS).strip()
    target = declared(unit)
    if target.dimension == _TEMPERATURE:
        if _CELSIUS.fullmatch(text) or text in ("c", "с"):
            return 1.0, 0.0 if unit == "degC" else 273.15
        if text in ("k", "к", "°k", "°к"):
            return 1.0, -273.15 if unit == "degC" else 0.0
    text, is_water_column = _WATER_COLUMN.subn("", "degc" if _CELSIUS.fullmatch(text) else text)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)  # type: ignore[call-overload]
    try:
        source = _parse(text.strip())
    except (ValueError, ArithmeticError):
        raise ProblemError("unknown-unit", text=typed) from None
    if is_water_column and source.dimension == _LENGTH and target.dimension == _PRESSURE:
        source = Unit(source.factor * 1000 * _MM_OF_WATER, _PRESSURE)
    if unit == "rpm" and source == Unit(1 / 60, _RATE):  # хв⁻¹ counts turns, not radians
        return 1.0, 0.0
    if source.dimension != target.dimension:
        raise ProblemError("wrong-unit", text=typed)
    return source.factor / target.factor, 0.0
