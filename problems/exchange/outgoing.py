"""Our questions recast in Moodle's types, ready for either file format.

Formulas stay MathML: Moodle neither cleans a question's HTML on import nor when it shows it
(`question_definition::format_text`), whereas TeX needs the MathJax filter and its CDN.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from typing import Literal

from problems.drawing.markup import plain_text
from problems.questions.kinds import Question, Wording
from problems.texts import Texts

SVG = re.compile(r"<svg\b.*?</svg>", re.DOTALL)
FIGURE_STYLE = "max-width:100%;height:auto;background:#fff;color:#000"
# XML 1.0 cannot hold these at all.
UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")

_INNERMOST_ROOT = re.compile(r"<msqrt>((?:(?!<msqrt>).)*?)</msqrt>", re.DOTALL)
_RESTYLED = {
    "msqrt >": "msqrt>",
    "<mo>¯</mo>": '<mo style="padding-bottom:0.15em">¯</mo>',
    '<div class="maths">': '<div style="padding:0.4em 0;overflow:auto hidden">',
}
_LONGEST_CHOICE = 255  # the column that holds a matching question's answer
_LONGEST_NAME = 90


@dataclass(frozen=True)
class Item:
    """One Moodle question. Every text but `name` is HTML.

    `choices` pair a text with its percentage. In `pairs`, an empty prompt makes a distractor.
    `number` is the answer and its tolerance.
    """

    type: Literal["multichoice", "matching", "numerical", "cloze"]
    name: str
    text: str
    feedback: str = ""
    single: bool = True
    choices: Sequence[tuple[str, str]] = ()
    pairs: Sequence[tuple[str, str]] = ()
    number: tuple[str, str] = ("", "")


@dataclass(frozen=True)
class Category:
    names: Sequence[str]
    about: str
    items: Sequence[Item]

    @property
    def path(self) -> str:
        """A slash inside a name is doubled."""
        return "/".join(["$course$", *(name.replace("/", "//") for name in self.names)])


def legible(html: str) -> str:
    """Our formulas for a page that has neither our stylesheet nor, on most phones, a maths font.

    Without that font a root sign does not stretch, and seems to cover a numerator alone; so the root of
    a fraction becomes a power. A bar would touch its letter.
    """

    def root(found: re.Match[str]) -> str:
        if "<mfrac>" in found[1]:
            return f"<msup><mrow><mo>(</mo>{found[1]}<mo>)</mo></mrow><mn>1/2</mn></msup>"
        return f"<msqrt >{found[1]}</msqrt >"  # the spaces mark it as done

    html, count = str(html), 1
    while count:
        html, count = _INNERMOST_ROOT.subn(root, html)
    for ours, theirs in _RESTYLED.items():
        html = html.replace(ours, theirs)
    return html


def outgoing(question: Question, number: int, texts: Texts) -> Item:
    wording = question.wording(texts.locale)
    start = _one_line(wording.text)
    name = f"{number:03} {start if len(start) <= _LONGEST_NAME else start[:_LONGEST_NAME].rstrip() + '…'}"
    text, feedback = legible(f"<div>{wording.text}</div>{wording.exhibit}"), legible(wording.explanation)
    options = [legible(option) for option in wording.options]

    if question.kind == "numeric":
        unit = escape(texts.unit(question.unit))
        lines = [texts.get("exchange", "answer-unit").format(unit=unit)] if unit else []
        lines.append(texts.get("exchange", "decimal-point"))
        hint = " ".join(line for line in lines if line not in text)  # it may have been to Moodle before
        digits = 6 if question.allowance > 1e-3 * abs(question.answer) else 15
        figures = f"{question.answer:.{digits}g}", f"{question.allowance:.{digits}g}"
        return Item("numerical", name, text + (hint and f"<p>{hint}</p>"), feedback, number=figures)
    if question.kind == "ordering":  # Moodle's own ordering type came only in 4.4
        pairs = [(option, str(question.answer.index(index) + 1)) for index, option in enumerate(options)]
        return Item("matching", name, f"{text}<p>{texts.get('exchange', 'positions')}</p>", feedback, pairs=pairs)
    if question.kind == "matching":
        legend, pairs = _pairs(wording, question.answer)
        return Item("matching", name, text + legend, feedback, pairs=pairs)

    if question.kind == "single":
        grades = ["100" if index == question.answer else "0" for index in range(len(options))]
    else:
        gains, losses = _shares(len(question.answer)), _shares(len(options) - len(question.answer))
        grades = [gains.pop() if index in question.answer else f"-{losses.pop()}" for index in range(len(options))]
    choices = list(zip(options, grades, strict=True))
    return Item("multichoice", name, text, feedback, single=question.kind == "single", choices=choices)


def _one_line(html: str) -> str:
    return " ".join(plain_text(html).split())


def _shares(count: int) -> list[str]:
    """Percentages that add up to 100. Moodle refuses any 1/n between a tenth and a twentieth.

    >>> _shares(3), _shares(11)[-3:]
    (['33.33333', '33.33333', '33.33333'], ['10', '5', '5'])
    """
    if count > 10:
        return ["10"] * (20 - count) + ["5"] * (2 * count - 20)
    return [f"{100 / count:.7g}" for _ in range(count)]


def _pairs(wording: Wording, answer: Sequence[int]) -> tuple[str, list[tuple[str, str]]]:
    """A drop-down list takes short plain text. Options that do not fit it are numbered under the question."""
    legend, choices = "", [escape(_one_line(option), quote=False) for option in wording.options]
    if len(set(choices)) < len(choices) or not all(0 < len(choice) <= _LONGEST_CHOICE for choice in choices):
        legend = "<ol>" + "".join(f"<li>{legible(option)}</li>" for option in wording.options) + "</ol>"
        choices = [str(index + 1) for index in range(len(choices))]
    pairs = [(legible(prompt), choices[index]) for prompt, index in zip(wording.prompts, answer, strict=True)]
    return legend, pairs + [("", choice) for index, choice in enumerate(choices) if index not in answer]


def figure_width(svg: str) -> str:
    """Our drawings have only a viewBox, so they would grow to fill the page."""
    found = re.search(r'viewBox="0 0 (\d+)', svg)
    return found[1] if found else "480"
