"""Our HTML and MathML as a tree, and as plain text for places that take no markup."""

import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder

from problems.drawing.numbers import superscript

_EMPTY = ("br", "hr", "img")
_BLOCKS = ("p", "div", "li", "tr", "br", "pre", "figure")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


class _Parser(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.builder = TreeBuilder()
        self.open = ["div"]
        self.builder.start("div", {})

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.builder.start(tag, {name: value or "" for name, value in attrs})
        self.open.append(tag)
        if tag in _EMPTY or len(self.open) > 100:  # deeper than any real text; keeps recursion bounded
            self.builder.end(self.open.pop())

    def handle_endtag(self, tag: str) -> None:
        while tag in self.open[1:]:
            self.builder.end(closed := self.open.pop())
            if closed == tag:
                break

    def handle_data(self, data: str) -> None:
        self.builder.data(data)


def parse(html: str) -> Element:
    parser = _Parser()
    parser.feed(str(html))  # Markup would escape what the parser joins to it
    parser.close()
    for tag in reversed(parser.open):
        parser.builder.end(tag)
    return parser.builder.close()


def plain_text(html: str) -> str:
    """
    >>> plain_text("<var>h</var><sub>1</sub> = <mfrac><mi>Q</mi><mrow><mn>2</mn><mi>g</mi></mrow></mfrac>")
    'h₁ = Q/(2g)'
    """
    lines = (" ".join(line.split()) for line in _text(parse(html)).splitlines())
    return "\n".join(filter(None, lines))


def _grouped(text: str) -> str:
    is_simple = re.fullmatch(r"[\d.,]+|[^\W\d][\w,]*|\([^()]*\)[²³⁴]?", text)
    return text if is_simple else f"({text})"


def _raised(text: str) -> str:
    return superscript(int(text.replace("−", "-"))) if re.fullmatch("−?[0-9]{1,3}", text) else f"^{_grouped(text)}"


def _lowered(text: str) -> str:
    return text.translate(_LOWERED) if text.isdigit() else f"_{text}"


def _text(node: Element) -> str:
    parts = [_text(child) for child in node]
    inner = (node.text or "") + "".join(part + (child.tail or "") for part, child in zip(parts, node, strict=True))
    match node.tag, parts:
        case "svg", _:
            return ""
        case "mspace", _:
            return "·"
        case "mo", _:
            return f" {inner} " if inner in "=<>≤≥≈≠∝+−" else f"{inner} " if inner in ",;" else inner
        case "mrow", [sign, operand] if sign == " − ":
            return f"−{operand}"
        case "mfrac", [top, bottom]:
            return f"{_grouped(top)}/{_grouped(bottom)}"
        case "msqrt", _:
            return f"√{_grouped(inner)}"
        case "msup", [base, above]:
            return base + _raised(above)
        case "msub", [base, below]:
            return base + _lowered(below)
        case "msubsup", [base, below, above]:
            return base + _lowered(below) + _raised(above)
        case "mover", [base, _]:
            return f"{base}\u0304"
        case "sub", _:
            return _lowered(inner)
        case "sup", _:
            return _raised(inner)
        case "td" | "th", _:
            return f"{inner} "
    return f"\n{inner}\n" if node.tag in _BLOCKS else inner
