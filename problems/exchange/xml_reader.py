"""Reads Moodle XML, as `question/format/xml` and the question types write it."""

import re
from collections.abc import Iterator
from html import escape
from typing import Any
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, tostring

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser

from problems.errors import ProblemError
from problems.exchange.cleaning import Text
from problems.exchange.drafts import BLANK, Answer, Draft, foreign, number
from problems.questions.kinds import MOST_OPTIONS

_DEEPEST = 60
_FORMATS = {"moodle_auto_format": "moodle", "plain_text": "plain", "markdown": "markdown"}
_PROLOGUE = re.compile(r"\A(\s*)<\?xml[^<>]*>|<!DOCTYPE\s+quiz[^<>\[]*>")
# The parser copies a namespace into every name that uses it, much as it would expand an entity.
_LONG_NAMESPACE = re.compile(r"""xmlns(?::[^\s=<>:]*+)?\s*+=\s*+(?:"[^"]{200}|'[^']{200})""")
_GAP = re.compile(r"\[\[([0-9]{1,3})\]\]")
# Moodle fills these in by itself, so nobody will miss them.
_STOCK_FEEDBACK = re.compile(r"(your answer is|ваша відповідь|ваш ответ)( \w+){1,2}[.!]?", re.IGNORECASE)


class _Builder(TreeBuilder):
    """Keeps each question's line, and refuses nesting that no question has."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: dict[Element, int] = {}
        self.expat: Any = None
        self._depth = 0

    def start(self, tag: str, attrs: dict[str, str], /) -> Element:
        element = super().start(tag, attrs)
        self._depth += 1
        if self._depth > (2 if tag == "question" else _DEEPEST):
            raise ProblemError("exchange-xml", line=self.expat.CurrentLineNumber)
        if tag == "question":
            self.lines[element] = self.expat.CurrentLineNumber
        return element

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag)


def drafts(text: str) -> Iterator[Draft]:
    if namespace := _LONG_NAMESPACE.search(text):
        raise ProblemError("exchange-xml", line=text.count("\n", 0, namespace.start()) + 1)
    builder = _Builder()
    parser = DefusedXMLParser(target=builder, forbid_dtd=True)
    builder.expat = parser.parser
    try:
        # The text is decoded already, and a DOCTYPE that declares nothing does no harm.
        parser.feed(_PROLOGUE.sub(lambda found: "\n" * found[0].count("\n"), text, count=2))
        root = parser.close()
    except DefusedXmlException:
        raise ProblemError("exchange-entities") from None
    except ParseError as error:
        raise ProblemError("exchange-xml", line=error.position[0]) from None
    if root.tag != "quiz":
        raise ProblemError("exchange-format")
    for question, line in builder.lines.items():
        if question.get("type") != "category":
            draft = Draft(line)
            try:
                _read(question, draft)
            except ProblemError as error:
                draft.problem = error
            yield draft


def _text(node: Element | None, format: str) -> Text:
    """Files written by hand often have HTML as XML, with no CDATA around it."""
    inner = None if node is None else node.find("text")
    if node is None or inner is None:
        return Text()
    if "format" in node.attrib:
        format = _FORMATS.get(node.attrib["format"].strip(), "html")
    if len(inner) == 0:
        return Text((inner.text or "").strip(), format)
    for element in inner.iter():
        element.tag, element.attrib = element.tag.rpartition("}")[2], {}
    children = (tostring(child, "unicode", short_empty_elements=child.tag == "br") for child in inner)
    return Text(escape(inner.text or "") + "".join(children), "html")


def _field(node: Element, name: str) -> str:
    return (node.findtext(name) or "").strip()


def _grade(answer: Element) -> float:
    return number(answer.get("fraction", "").strip() or "0", "uk")  # 33,333 is a third


def _read(question: Element, draft: Draft) -> None:
    draft.name = _field(question, "name/text")
    draft.text = _text(question.find("questiontext"), "html")
    format = draft.text.format
    draft.explanation = _text(question.find("generalfeedback"), format)
    answers = question.findall("answer")[: 2 * MOST_OPTIONS + 1]  # enough to be refused as too many

    match question.get("type", "").strip():
        case "multichoice":
            draft.kind = "multiple" if _field(question, "single") in ("false", "0") else "single"
            draft.answers = [Answer(_text(each, format), _grade(each)) for each in answers]
            if _field(question, "shuffleanswers") in ("false", "0"):
                draft.lose("order")
        case "truefalse":
            _true_false(answers, draft)
        case "numerical":
            _numerical(question, answers, draft)
        case "matching" | "match":
            draft.kind = "matching"
            draft.answers = [
                Answer(_text(each.find("answer"), "moodle"), prompt=_text(each, format))
                for each in question.findall("subquestion")[: 2 * MOST_OPTIONS + 1]
            ]
        case "ordering":  # Moodle takes the order from the file, whatever the fractions say
            draft.kind, draft.answers = "ordering", [Answer(_text(each, format)) for each in answers]
            is_subset = _field(question, "selecttype") not in ("", "ALL", "0")
            if is_subset and 0 < number(_field(question, "selectcount") or "0", "uk") < len(answers):
                draft.lose("subset")
        case "gapselect" | "ddwtos":
            _missing_words([*question.findall("selectoption"), *question.findall("dragbox")], draft)
        case other:
            raise foreign("cloze" if other == "multianswer" else other)
    if _field(question, "image") or _field(question, "image_base64"):
        raise ProblemError("exchange-file")
    _note_losses(question, draft)


def _note_losses(question: Element, draft: Draft) -> None:
    def words(*paths: str) -> Iterator[str]:
        found = (_text(node, "html") for path in paths for node in question.findall(path)[: 2 * MOST_OPTIONS])
        return filter(None, (text.start() or "…" * text.needs_file for text in found))

    overall = words("correctfeedback", "partiallycorrectfeedback", "incorrectfeedback")
    if any(words("answer/feedback")) or not all(map(_STOCK_FEEDBACK.fullmatch, overall)):
        draft.lose("feedback")
    if any(words("hint")):
        draft.lose("hints")
    if not re.fullmatch(r"(1([.,]0*)?)?", _field(question, "defaultgrade")):
        draft.lose("mark")


def _true_false(answers: list[Element], draft: Draft) -> None:
    """Old files have the two words in the site's language, the true one first."""
    right = [index for index, answer in enumerate(answers) if _grade(answer) == 100]
    if len(right) != 1:
        raise ProblemError("exchange-no-right")
    word = _field(answers[right[0]], "text").lower()
    draft.set_truth(word == "true" if word in ("true", "false") else right == [0])


def _numerical(question: Element, answers: list[Element], draft: Draft) -> None:
    draft.kind = "numeric"
    draft.answers = [
        Answer(Text(_field(each, "text")), _grade(each), tolerance=_field(each, "tolerance")) for each in answers
    ]
    if units := question.findall("units/unit"):  # the answer is in the first of them
        draft.unit = _field(units[0], "unit_name")
        if len(units) > 1 or _field(question, "unitgradingtype") not in ("", "0"):
            draft.lose("units")


def _missing_words(choices: list[Element], draft: Draft) -> None:
    """`[[2]]` is a gap that takes the second choice. Several gaps are numbered, and matched to the words."""
    if len(choices) > MOST_OPTIONS or draft.text.source.count("[[") > MOST_OPTIONS:
        raise ProblemError("exchange-many-options", limit=MOST_OPTIONS)
    gaps = [int(each) - 1 for each in _GAP.findall(draft.text.source)]
    if not gaps or not all(0 <= gap < len(choices) for gap in gaps):
        raise ProblemError("exchange-no-right")
    words, groups = [_text(each, "moodle") for each in choices], [_field(each, "group") for each in choices]
    offered = [index for index, group in enumerate(groups) if group in {groups[gap] for gap in gaps}]
    if len(gaps) == 1:
        blanks = [BLANK]
        draft.answers = [Answer(words[index], 100 * (index in gaps)) for index in offered]
    else:
        blanks = [f"({place}) {BLANK}" for place in range(1, len(gaps) + 1)]
        draft.kind = "matching"
        draft.answers = [Answer(words[gap], prompt=Text(blank)) for gap, blank in zip(gaps, blanks, strict=True)]
        draft.answers += [Answer(words[index]) for index in offered if index not in gaps]
        if len({groups[gap] for gap in gaps}) > 1:
            draft.lose("groups")
    draft.text = draft.text._replace(source=_GAP.sub(lambda _: blanks.pop(0), draft.text.source))
