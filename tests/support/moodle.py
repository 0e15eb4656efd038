"""What Moodle makes of a file, written from the rules in its source and apart from our own readers."""

import html
import re
from xml.etree import ElementTree

# question_bank::fraction_options_full(), as percentages; an import allows 0.001 either way.
_POSITIVE = {100 * p / q for q in (1, 2, 3, 4, 5, 6, 10) for p in range(q + 1)} | {100 / q for q in (7, 8, 9, 20)}
_GAP = re.compile(r"\{1:(NUMERICAL|MULTICHOICE):(.*?)(?<!\\)\}")
_NUMBER = r"-?(?:[0-9]+\.?[0-9]*)(?:e[-+]?[0-9]+)?"


def is_grade(percent):
    return any(abs(abs(percent) - allowed) < 0.001 for allowed in _POSITIVE)


def questions(content, kind):
    return ElementTree.fromstring(content).findall(f"question[@type='{kind}']")


def gaps(question):
    """A cloze question's gaps in order: (answer, tolerance), or (the right word, all the words)."""
    found = []
    for kind, body in _GAP.findall(question.findtext("questiontext/text")):
        if kind == "NUMERICAL":
            found.append(tuple(map(float, re.fullmatch(f"=({_NUMBER}):({_NUMBER})", body).groups())))
        else:
            marked = [re.fullmatch("(=|%0%)(.+)", option).groups() for option in body.split("~")]
            words = [html.unescape(html.unescape(re.sub(r"\\([#}])", r"\1", word))) for _, word in marked]
            [right] = [word for (mark, _), word in zip(marked, words, strict=True) if mark == "="]
            found.append((right, words))
    return found


def accepts(gap, typed):
    return typed == gap[0] if isinstance(typed, str) else abs(typed - gap[0]) <= gap[1] * (1 + 1e-12)
