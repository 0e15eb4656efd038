"""Reads GIFT as Moodle's `question/format/gift` does, and forgives a few slips of typing that it does not."""

import re
from collections.abc import Iterator

from problems.errors import ProblemError
from problems.exchange.cleaning import Text
from problems.exchange.drafts import BLANK, Answer, Draft, foreign
from problems.questions.kinds import MOST_OPTIONS

# While the syntax is read, control characters stand in for the escaped marks. The file has none of its own.
_ESCAPED, _STAND_INS = "\\:#={}~n", "\x01\x02\x03\x04\x05\x06\x07\x08"
_RESTORE = str.maketrans(_STAND_INS, _ESCAPED.replace("n", "\n"))
_FORMAT = re.compile(r"\[(html|moodle|plain|markdown)\]")
_GRADE = re.compile(r"\s*%(-?[0-9]{1,3}(?:[.,][0-9]{0,20})?)%")
_CLOZE = re.compile(r"\{[0-9]*:[A-Z_]+:")
_TRUTH = {"T": True, "\N{CYRILLIC CAPITAL LETTER TE}": True, "TRUE": True, "F": False, "FALSE": False}


def drafts(text: str) -> Iterator[Draft]:
    for mark, stand_in in zip(_ESCAPED, _STAND_INS, strict=True):
        text = text.replace(f"\\{mark}", stand_in)
    for line, block in _blocks(text):
        draft = Draft(line)
        try:
            _read(block, draft)
        except ProblemError as error:
            draft.problem = error
        yield draft


def _blocks(text: str) -> Iterator[tuple[int, str]]:
    """A blank line ends a question, unless its answers plainly go on; so does a new title."""
    start, depth, after_blank = 0, 0, False
    lines: list[str] = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith(("//", "$CATEGORY:")):
            after_blank = after_blank or not line.startswith("//")
            continue
        goes_on = line[0] in "=~#}" if depth > 0 else line == "{"
        if lines and ((after_blank and not goes_on) or (line.startswith("::") and lines[-1].endswith("}"))):
            yield start, "\n".join(lines)
            lines, depth = [], 0
        if not lines:
            start = number
        lines.append(line)
        depth += line.count("{") - line.count("}")
        after_blank = False
    if lines:
        yield start, "\n".join(lines)


def _text(source: str, format: str) -> Text:
    source = source.strip()
    if named := _FORMAT.match(source):
        source, format = source[named.end() :], named[1]
    return Text(source.translate(_RESTORE).strip(), format)


def _read(block: str, draft: Draft) -> None:
    if block.startswith("::") and "::" in block[2:]:
        name, _, block = block[2:].partition("::")
        draft.name = name.translate(_RESTORE)
    before, opening, rest = block.partition("{")
    body, closing, after = rest.partition("}")
    draft.text = _text(before + (BLANK + after if after.strip() else ""), "moodle")
    if _CLOZE.search(block):
        raise foreign("cloze")
    if not opening and "}" not in block:
        raise foreign("description")
    if not closing or block.count("{") + block.count("}") != 2:
        raise ProblemError("exchange-braces")
    if "####" in body:
        body, _, explanation = body.rpartition("####")
        draft.explanation = _text(explanation, draft.text.format)

    body = body.strip()
    word, _, feedback = map(str.strip, body.partition("#"))
    if not body:
        raise foreign("essay")
    if body[0] == "#":
        _numerical(body[1:], draft)
    elif re.match(r">\s*[0-9]", body):
        _ordering(body, draft)
    elif "~" in body:
        _choice(body, draft)
    elif "=" in body and "->" in body:
        _matching(body, draft)
    elif (truth := _TRUTH.get(word.upper() if len(word) > 1 else word)) is not None:
        draft.set_truth(truth)
        if feedback.replace("#", "").strip():
            draft.lose("feedback")
    else:
        raise foreign("shortanswer")


def _split(body: str, draft: Draft) -> list[str]:
    """The answers, each with its leading mark.

    Where they stand one to a line, an `=` inside one belongs to its formula; Moodle would cut it there.
    """
    most = 2 * MOST_OPTIONS + 1
    by_mark, by_line = (
        [part.strip() for part in re.split(pattern, body, maxsplit=most) if part.strip()]
        for pattern in ("(?=[=~])", "\n(?=[=~])")
    )
    has_right = any(part[0] == "=" or _GRADE.match(part[1:]) for part in by_line)
    is_one_to_a_line = all(part[0] in "=~" and "~" not in part[1:] and part.count("->") < 2 for part in by_line)
    if 1 < len(by_line) < len(by_mark) and has_right and is_one_to_a_line:
        draft.lose("equals")
        return by_line
    return by_mark


def _graded(part: str, usual: float, draft: Draft) -> tuple[str, float]:
    """An answer without its mark, weight and feedback, and its percentage."""
    part = part[1:] if part[0] in "=~" else part
    if weight := _GRADE.match(part):
        part, usual = part[weight.end() :], float(weight[1].replace(",", "."))
    answer, _, feedback = part.partition("#")
    if _text(feedback, "html").start():
        draft.lose("feedback")
    return answer.strip(), usual


def _choice(body: str, draft: Draft) -> None:
    parts = _split(body, draft)
    for part in parts:
        answer, grade = _graded(part, 100 if part[0] == "=" else 0, draft)
        draft.answers.append(Answer(_text(answer, draft.text.format), grade))
    is_single = any(part[0] == "=" and each.grade == 100 for part, each in zip(parts, draft.answers, strict=True))
    draft.kind = "single" if is_single else "multiple"


def _matching(body: str, draft: Draft) -> None:
    draft.kind = "matching"
    for part in _split(body, draft):
        prompt, arrow, option = part.removeprefix("=").partition("->")
        if not arrow:
            raise ProblemError("exchange-arrow", text=_text(prompt, "plain").start(40))
        choice = Text(option.translate(_RESTORE), "moodle")  # this side cannot name a format
        draft.answers.append(Answer(choice, prompt=_text(prompt, draft.text.format)))


def _numerical(body: str, draft: Draft) -> None:
    draft.kind = "numeric"
    for part in _split(body.strip(), draft):
        answer, grade = _graded(part, 0 if part[0] == "~" else 100, draft)
        answer = answer.translate(_RESTORE)
        low, dots, high = answer.partition("..")
        value, _, tolerance = answer.partition(":")
        draft.answers.append(
            Answer(Text(low), grade, end=high) if dots else Answer(Text(value), grade, tolerance=tolerance)
        )


def _ordering(body: str, draft: Draft) -> None:
    """The first line has settings, such as `>3 RANDOM VERTICAL`; then comes one item a line."""
    settings, *items = body.split("\n", 2 * MOST_OPTIONS + 1)
    draft.kind = "ordering"
    draft.answers = [Answer(_text(item, draft.text.format)) for item in items]
    subset = re.match(r">\s*+([0-9]{1,3})\b\s*+(?!ALL\b|EXACT)", settings)
    if subset and 0 < int(subset[1]) < len(items):
        draft.lose("subset")
