"""An instructor's GIFT, Aiken or Moodle XML file as our questions, with an account of all that is lost."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from problems.errors import ProblemError
from problems.exchange import aiken_reader, gift_reader, xml_reader
from problems.exchange.drafts import Draft, finish
from problems.questions.kinds import Question
from problems.texts import Texts, language

MOST_BYTES = 5 * 2**20
MOST_QUESTIONS = 2000
_MOST_LINES = 250_000
_MOST_XML_TAGS = 250_000
_MOST_HTML_TAGS = 100_000

_DECLARED = re.compile(
    rb"\s*<\?xml[^<>]{0,40}encoding=[\"']((?:windows-|cp|koi8-|iso-8859-|ibm)\w{1,4})[\"']", re.I
)
_DOCUMENTS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"{\\rtf", b"\x1f\x8b")
_LINE_BREAK = re.compile("[\r\x0b\x0c\x85\u2028\u2029]")
_INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\u200b\ufeff\ud800-\udfff\ufffe\uffff]+")
_XML = re.compile(r"\s*<(\?xml|quiz\b|!DOCTYPE|!--.*<quiz\b)", re.DOTALL)
_AIKEN_KEY = re.compile(rf"^[^\S\n]*+{aiken_reader.KEY.pattern}", re.IGNORECASE | re.MULTILINE)
_AIKEN_OPTION = re.compile(r"^[^\S\n]*+[AА][).]", re.MULTILINE)
_GIFT_ANSWERS = re.compile(r"\{\s*+(?:[=~#}>]|(?:T|TRUE|F|FALSE)\s*+[#}])")
_GIFT_SIGN = re.compile(r"\{|^[^\S\n]*+(?:::|\$CATEGORY:|\[(?:html|moodle|plain|markdown)\])", re.MULTILINE)


class Skipped(NamedTuple):
    """`place` is the line of the file where the question starts. `title` and the reason are plain text."""

    place: int
    title: str
    reason: ProblemError


@dataclass(frozen=True)
class Imported:
    """`skipped` are the questions left out; `notes` say what the kept ones have lost."""

    questions: list[Question] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    notes: list[Skipped] = field(default_factory=list)


def read_questions(content: bytes | str, locale: str) -> Imported:
    """Raises ProblemError only when the file as a whole cannot be used.

    >>> [question] = read_questions("Критичне Re для труби? {#2320:20}", "uk").questions
    >>> question.kind, question.answer, question.allowance
    ('numeric', 2320.0, 20.0)
    """
    drafts = list(islice(_drafts(_text(content)), MOST_QUESTIONS + 1))
    if not drafts:
        raise ProblemError("exchange-empty")
    if len(drafts) > MOST_QUESTIONS:
        raise ProblemError("exchange-many-questions", limit=MOST_QUESTIONS)
    tags = sum(text.source.count("<") for draft in drafts for text in (*draft.asked, draft.explanation))
    if tags > _MOST_HTML_TAGS:
        raise ProblemError("exchange-many-tags", limit=_MOST_HTML_TAGS)

    imported, texts = Imported(), Texts(language(locale))
    for draft in drafts:
        try:
            imported.questions.append(finish(draft, texts))
        except ProblemError as error:
            imported.skipped.append(Skipped(draft.line, draft.title, error.with_traceback(None)))
        else:
            losses = {str(loss): loss for loss in draft.losses}
            imported.notes.extend(Skipped(draft.line, draft.title, loss) for loss in losses.values())
    return imported


def _decode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    text = content.decode("utf-8-sig", "replace")
    # A few damaged bytes do not make a UTF-8 file a Windows one.
    damaged, beyond_ascii = (
        text.count("\N{REPLACEMENT CHARACTER}"),
        len(text) - len(text.encode("ascii", "ignore")),
    )
    is_utf8 = content.startswith(codecs.BOM_UTF8) or 2 * damaged <= beyond_ascii
    return text if is_utf8 else content.decode("cp1251", "replace")


def _as_declared(content: bytes) -> str | None:
    """XML in the code page that it names, unless an editor has since saved it as UTF-8."""
    if declared := _DECLARED.match(content):
        for encoding in ("utf-8", declared[1].decode()):
            with suppress(UnicodeError, LookupError):
                return content.decode(encoding)
    return None


def _text(content: bytes | str) -> str:
    """With plain line ends, and no control characters."""
    if len(content) > MOST_BYTES:
        raise ProblemError("exchange-large", limit=MOST_BYTES >> 20)
    if isinstance(content, bytes):
        if content.startswith(_DOCUMENTS):
            raise ProblemError("exchange-not-text")
        content = _as_declared(content) or _decode(content)
    if "\x00" in content.rstrip("\x00"):
        raise ProblemError("exchange-not-text")
    content = content.replace("\r\r\n", "\n").replace("\r\n", "\n")
    content = _INVISIBLE.sub("", _LINE_BREAK.sub("\n", content))
    if content.count("\n") > _MOST_LINES:
        raise ProblemError("exchange-many-lines", limit=_MOST_LINES)
    return content


def _drafts(text: str) -> Iterator[Draft]:
    if _XML.match(text):
        if text.count("<") > _MOST_XML_TAGS:
            raise ProblemError("exchange-many-tags", limit=_MOST_XML_TAGS)
        return xml_reader.drafts(text)
    if len(_AIKEN_KEY.findall(text)) > len(_GIFT_ANSWERS.findall(text)):
        return aiken_reader.drafts(text)
    if _GIFT_SIGN.search(text):
        return gift_reader.drafts(text)
    if _AIKEN_OPTION.search(text) or not text.strip():
        return aiken_reader.drafts(text)
    raise ProblemError("exchange-format")
