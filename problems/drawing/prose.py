"""The project's own texts as HTML: paragraphs with maths between dollar signs. Not for users' text."""

import re
from functools import lru_cache

from markupsafe import Markup, escape

from problems.drawing.mathml import Typesetter, math, parse_notation
from problems.drawing.symbols import symbol_html
from problems.texts import Texts

_SYMBOL = re.compile(r"[^\W\d][^\s*/+()=<>≈-]*")


@lru_cache(maxsize=8192)
def inline(source: str, texts: Texts) -> Markup:
    """One line of text. A lone symbol is plain HTML, which is lighter and wraps better than MathML."""
    parts = []
    for index, part in enumerate(source.split("$")):
        if index % 2 == 0:
            parts.append(escape(re.sub(r"(?<=\d) (?=\S)", "\N{NO-BREAK SPACE}", part)))  # a number keeps its unit
        elif _SYMBOL.fullmatch(part):
            parts.append(symbol_html(texts.symbol(part)))
        else:
            parts.append(math(Typesetter(texts, in_line=True)(parse_notation(part))))
    return Markup("").join(parts)


@lru_cache(maxsize=512)
def paragraphs(source: str, texts: Texts) -> Markup:
    """A paragraph that is only `$$formula$$` stands on a line of its own."""
    parts = []
    for paragraph in re.split(r"\n\s*\n", source.strip()):
        if paragraph.startswith("$$"):
            formulas = re.findall(r"\$\$(.+?)\$\$", paragraph)
            shown = Markup(" ").join(math(Typesetter(texts)(parse_notation(each))) for each in formulas)
            parts.append(Markup('<p class="equation">{}</p>').format(shown))
        else:
            parts.append(Markup("<p>{}</p>").format(inline(" ".join(paragraph.split()), texts)))
    return Markup("").join(parts)
