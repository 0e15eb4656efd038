"""Writes Moodle XML, as `question/format/xml` reads it."""

import re
from base64 import b64encode
from collections.abc import Iterator, Sequence

from problems.exchange.outgoing import FIGURE_STYLE, SVG, UNWRITABLE, Category, Item, figure_width


def write(categories: Sequence[Category]) -> str:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', "<quiz>"]
    for category in categories:
        lines += [
            f"<!-- {category.about} -->",
            '<question type="category">',
            f"  <category>{_text(category.path)}</category>",
            f"  {_html('info', category.about)}",
            "</question>",
        ]
        for item in category.items:
            lines += [f'<question type="{item.type}">', *(f"  {line}" for line in _fields(item)), "</question>"]
    return UNWRITABLE.sub("", "\n".join([*lines, "</quiz>", ""]))


def _text(text: str) -> str:
    """CDATA, as Moodle writes it: its parser drops a lone space between two entities."""
    return f"<text><![CDATA[{text.replace(']]>', ']]]]><![CDATA[>')}]]></text>"


def _html(tag: str, html: str, attributes: str = "", inside: str = "") -> str:
    """Each drawing becomes an attached file, which Moodle's editors leave alone."""
    files: list[str] = []

    def attached(svg: re.Match[str]) -> str:
        name = f"figure-{len(files) + 1}.svg"
        files.append(
            f'<file name="{name}" path="/" encoding="base64">{b64encode(svg[0].encode()).decode()}</file>'
        )
        label = re.search(r'aria-label="([^"]*)"', svg[0])
        size = f'width="{figure_width(svg[0])}" style="{FIGURE_STYLE}"'
        return f'<img src="@@PLUGINFILE@@/{name}" alt="{label[1] if label else ""}" {size}>'

    text = _text(SVG.sub(attached, html))
    return f'<{tag}{attributes} format="html">{text}{"".join(files)}{inside}</{tag}>'


def _fields(item: Item) -> Iterator[str]:
    yield f"<name>{_text(item.name)}</name>"
    yield _html("questiontext", item.text)
    yield _html("generalfeedback", item.feedback)
    if item.type == "numerical":
        answer, tolerance = item.number
        yield f'<answer fraction="100"><text>{answer}</text><tolerance>{tolerance}</tolerance></answer>'
    if item.type == "multichoice":
        yield f"<single>{str(item.single).lower()}</single>"
    if item.choices or item.pairs:
        yield "<shuffleanswers>true</shuffleanswers>"
    for text, grade in item.choices:
        yield _html("answer", text, f' fraction="{grade}"')
    for prompt, choice in item.pairs:
        yield _html("subquestion", prompt, inside=f"<answer>{_text(choice)}</answer>")
