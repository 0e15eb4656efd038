"""Turns our HTML, MathML and SVG into the plain data that typst/content.typ lays out.

A node is a string, or `[name, children]` with one more member for the few that need it. It reaches
Typst as JSON, so no text is ever read as Typst source.
"""

import re
from typing import Any, TypeAlias
from xml.etree.ElementTree import Element, tostring

from problems.drawing.markup import parse

Node: TypeAlias = str | list[Any]

_INLINE = {"a", "b", "code", "em", "i", "img", "math", "s", "small", "span", "strong", "sub", "sup", "u", "var"}
_INLINE |= {"blank", "mark"}
_STYLED = {"div", "p", "span", "table", "td", "ol"}  # their class is part of their name
_ARITY = {"mfrac": 2, "msub": 2, "msup": 2, "mover": 2, "msubsup": 3}
_SPACES = re.compile(r"[\x00-\x20\x7f]+")  # not `\s`, which would take no-break spaces too
_ENDLESS_WORD = re.compile(r"\S{40}(?=\S)")
_MOST_COLUMNS, _DEEPEST = 40, 30
# What is kept on one page must fit on one: about this many characters, a line break counting as a line.
_KEPT, _LINE = 2600, 70


def convert(html: str) -> list[Node]:
    """
    >>> convert("<p>#panic() <b>$x$</b></p>")
    [['p', ['#panic() ', ['b', ['$x$']]]]]
    """
    tree = parse(html)
    _flatten(tree, _DEEPEST)
    return _children(tree)


def _flatten(element: Element, levels: int) -> None:
    """What is nested deeper than Typst can go keeps only its text."""
    if not levels:
        element.text, element[:] = "".join(element.itertext()), []
    for child in element:
        _flatten(child, levels - 1)


def _text(text: str | None) -> str:
    return _ENDLESS_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", _SPACES.sub(" ", text or ""))


def _children(element: Element) -> list[Node]:
    """As in a browser, a space beside the edge of a block is nothing."""
    nodes: list[Node] = []
    text, is_at_edge = _text(element.text), element.tag not in _INLINE
    for child in element:
        text = text.lstrip(" ") if is_at_edge else text
        is_at_edge = child.tag not in _INLINE
        nodes += [text.rstrip(" ") if is_at_edge else text, _node(child)]
        text = _text(child.tail)
    text = text.lstrip(" ") if is_at_edge else text
    nodes.append(text if element.tag in _INLINE else text.rstrip(" "))
    return [node for node in nodes if node]


def _name(element: Element) -> str:
    style = element.get("class") if element.tag in _STYLED else None
    return f"{element.tag}.{style}" if style else element.tag


def _node(element: Element) -> Node:
    match element.tag:
        case "math":
            return ["math", [_maths(child) for child in element]]
        case "svg":
            return _drawing(element)
        case "table":
            return _table(element)
        case "img":
            return f"[{_text(element.get('alt')) or '…'}]"
        case "ol" | "ul":
            return [_name(element), [["div", _children(item)] for item in element]]
        case "part":
            return ["part", _children(element), {name: _text(value) for name, value in element.items()}]
        case "keep" | "question" if _length(element) > _KEPT:
            return [element.tag, _children(element), "long"]
    return [_name(element), _children(element)]


def _length(element: Element) -> int:
    lines = sum(each.tag in ("br", "p", "li", "tr") for each in element.iter())
    return sum(len(text.strip()) for text in element.itertext()) + _LINE * lines


def _maths(element: Element) -> Node:
    tag, text = element.tag, _text(element.text).strip(" ")
    parts = [_maths(child) for child in element]
    if tag in ("mi", "mo") and len(text) == 1 and text.isprintable():
        if element.get("mathvariant") == "normal" or element.get("lspace") == "0":
            return ["mtext", [text]]
        return ["small" if element.get("largeop") == "false" else "symbol", [], text]
    if not parts and text:
        return ["mn" if tag == "mn" else "mtext", [text]]
    if tag == "mrow" and len(element) == 3 and element[0].text in ("(", "[", "|") and not element[0].attrib:
        return ["fenced", parts]
    is_known = tag in ("msqrt", "mspace") or _ARITY.get(tag) == len(parts)
    return [tag if is_known else "mrow", parts]


def _drawing(svg: Element) -> Node:
    """With its width in its own units, so that all drawings print to one scale."""
    box = svg.attrib.pop("viewbox")  # an HTML parser lowers the name
    svg.attrib |= {"viewBox": box, "font-family": "Libertinus Serif"}
    tail, svg.tail = svg.tail, None
    source = tostring(svg, "unicode")
    svg.tail = tail
    return ["svg", [], {"source": source, "width": float(box.split()[2])}]


def _table(table: Element) -> Node:
    """A flat list of cells, short rows filled out. The first `head` of them repeat on each page."""

    def span(cell: Element) -> int:
        found = re.fullmatch("[1-9][0-9]?", cell.get("colspan", ""))
        return min(int(found[0]), _MOST_COLUMNS) if found else 1

    head = table.findall("thead/tr")
    rows = [*head, *table.findall("tr"), *table.findall("tbody/tr"), *table.findall("tfoot/tr")]
    columns = max([1, *(sum(map(span, row)) for row in rows)])
    cells = [
        [[_name(cell), _children(cell), span(cell)] for cell in row]
        + [["td", [], 1]] * (columns - sum(map(span, row)))
        for row in rows
    ]
    shape = {"columns": columns, "head": sum(map(len, cells[: len(head)])), "style": table.get("class", "")}
    grid: Node = ["table", [cell for row in cells for cell in row], shape]
    return ["div", [*(["p", _children(caption)] for caption in table.findall("caption")), grid]]
