"""A symbol such as `λ_exp` or `s_kept^2`, for HTML, SVG and plain text."""

import re
from functools import lru_cache

from markupsafe import Markup, escape

from problems.drawing.numbers import localised
from problems.texts import Texts

_SYMBOL = re.compile(r"([^_^]+)(?:_([^^]+))?(?:\^(.+))?")
_SMALL_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def split_symbol(symbol: str) -> tuple[str, str, str]:
    """The base, the subscript and the superscript."""
    found = _SYMBOL.fullmatch(symbol)
    return (found[1], (found[2] or "").replace("_", ","), found[3] or "") if found else (symbol, "", "")


def is_italic(base: str) -> bool:
    """One letter is a variable; `Re` or a word stands upright."""
    return len(base.lstrip("Δδ").rstrip("\u0304′*")) <= 1 and base != "Δ"


def _letters(base: str) -> tuple[str, str]:
    """The upright part, such as Δ or Re, and the variable after it."""
    if not is_italic(base):
        return base, ""
    return (base[0], base[1:]) if len(base) > 1 and base[0] in "Δδ" and base[1].isalpha() else ("", base)


def symbol_html(symbol: str) -> Markup:
    base, below, above = split_symbol(symbol)
    upright, letter = _letters(base)
    html = escape(upright) + (Markup("<var>{}</var>").format(letter) if letter else "")
    for tag, text in (("sub", below), ("sup", above)):
        if text:
            html += Markup("<{0}>{1}</{0}>").format(tag, text)
    return html


def symbol_text(symbol: str) -> str:
    """For places that take no markup.

    >>> symbol_text("h_1"), symbol_text("s_kept^2")
    ('h₁', 's²_kept')
    """
    base, below, above = split_symbol(symbol)
    base += "²" if above == "2" else above
    return base + (below.translate(_SMALL_DIGITS) if below.isdigit() or not below else f"_{below}")


def label_text(label: str, texts: Texts) -> str:
    """A label in which `$key$` stands for a symbol, without markup."""
    return re.sub(r"\$([^$]+)\$", lambda found: symbol_text(texts.symbol(found[1])), label)


@lru_cache(maxsize=4096)
def label_svg(label: str, texts: Texts) -> Markup:
    """The same label as the content of an SVG `<text>`; numbers in it get the reader's decimal mark."""
    parts = []
    for index, part in enumerate(label.split("$")):
        if index % 2 == 0:
            parts.append(escape(re.sub(r"\d\.\d", lambda found: localised(found[0], texts.locale), part)))
            continue
        base, below, above = split_symbol(texts.symbol(part))
        upright, letter = _letters(base)
        parts.append(Markup('{}<tspan font-style="italic">{}</tspan>').format(upright, letter))
        for shift, text in ((-6, above), (4, below)):
            if text:  # Firefox has no baseline-shift, so step down and back up
                small = Markup('<tspan dy="{}" font-size="75%">{}</tspan><tspan dy="{}">\u200b</tspan>')
                parts.append(small.format(shift, text, -shift))
    return Markup("").join(parts)
