"""Writes GIFT, as Moodle's `question/format/gift` reads it."""

from problems.exchange.outgoing import FIGURE_STYLE, SVG, UNWRITABLE, Category, Item, figure_width

_ESCAPES = str.maketrans({mark: f"\\{mark}" for mark in "\\~=#{}:"} | {"\n": "\\n"})


def write(category: Category, caveat: str) -> str:
    # Moodle does not undo escapes in a category's name.
    blocks = [f"// {category.about}\n// {caveat}", f"$CATEGORY: {category.path}", *map(_question, category.items)]
    return UNWRITABLE.sub("", "\n\n".join(blocks)) + "\n"


def _html(text: str) -> str:
    """The format's name also stops a text's own leading `[` or `%` from being read as syntax."""
    return text and "[html]" + text.translate(_ESCAPES)


def _question(item: Item) -> str:
    if item.type == "numerical":
        lines = ["#", "={}:{}".format(*item.number)]
    elif item.type == "matching":
        lines = ["", *(f"={_html(prompt)} -> {choice.translate(_ESCAPES)}" for prompt, choice in item.pairs)]
    else:  # one `=` among the answers would make it a single choice
        marks = {"100": "=", "0": "~"} if item.single else {}
        lines = ["", *(marks.get(grade, f"~%{grade}%") + _html(text) for text, grade in item.choices)]
    if item.feedback:
        lines.append(f"####{_html(item.feedback)}")
    text = SVG.sub(
        lambda svg: f'<svg width="{figure_width(svg[0])}" style="{FIGURE_STYLE}"{svg[0][4:]}', item.text
    )
    return f"::{item.name.translate(_ESCAPES)}::{_html(text)}{{" + "\n\t".join(lines) + "\n}"
