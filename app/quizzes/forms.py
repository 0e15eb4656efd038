"""An instructor's own question."""

from dataclasses import replace
from typing import Any

from markupsafe import Markup
from wtforms import SelectChoice, SelectField
from wtforms.validators import ValidationError

import problems
from app.core.forms import Form, LongText, Number, Text, add_error
from app.core.i18n import _, language, lazy
from app.quizzes.models import OwnQuestion
from problems.drawing.markup import plain_text
from problems.exchange import MOST_TABLES
from problems.questions.kinds import MOST_OPTIONS, TOLERANCE, Question, Wording
from problems.texts import shared

KINDS = {
    "single": lazy("one right answer"),
    "multiple": lazy("several right answers"),
    "matching": lazy("matching"),
    "ordering": lazy("ordering"),
    "numeric": lazy("a number"),
}


def _html(text: str) -> Markup:
    return Markup("<br>").join(text.split("\n"))


def _lines(field: Text) -> list[str]:
    return [line.strip() for line in field.data.split("\n") if line.strip()]


def _named(section: str) -> list[SelectChoice]:
    return [SelectChoice(key, name) for key, name in shared(language())[section].items()]


class PlaceForm(Form):
    topic = SelectField(lazy("Topic"), choices=lambda: _named("topics"))
    lab_id = SelectField(
        lazy("Lab"),
        choices=lambda: [
            SelectChoice("", _("every lab on this topic")),
            *(SelectChoice(lab.id, lab.title(language())) for lab in problems.labs()),
        ],
        default="",
    )


class ExportForm(Form):
    lab = SelectField(
        lazy("Lab"), choices=lambda: [SelectChoice(lab.id, lab.title(language())) for lab in problems.labs()]
    )
    kind = SelectField(
        lazy("Format"), choices=[SelectChoice("moodle-xml", "Moodle XML"), SelectChoice("gift", "GIFT")]
    )
    language = SelectField(
        lazy("Language"), choices=[SelectChoice("uk", "Українська"), SelectChoice("en", "English")]
    )
    tables = Number(
        lazy("Variants of the table"),
        0,
        MOST_TABLES,
        default=0,
        description=lazy(
            "As cloze questions, in Moodle XML only. "
            "Moodle marks each cell alone, so carried marks are lost there."
        ),
    )


class QuestionForm(PlaceForm):
    """Only the fields of the question's kind are shown and read."""

    text = LongText(lazy("Question"), longest=4000)
    right = LongText(lazy("Right answers"), longest=4000, optional=True, description=lazy("One a line."))
    wrong = LongText(lazy("Wrong answers"), longest=4000, optional=True, description=lazy("One a line."))
    pairs = LongText(lazy("Pairs"), longest=4000, optional=True, description=lazy("One a line: left -> right."))
    order = LongText(
        lazy("Items in the right order"), longest=4000, optional=True, description=lazy("One a line.")
    )
    answer = Number(lazy("Answer"), -1e15, 1e15, whole=False, optional=True)
    unit = SelectField(lazy("Unit"), choices=lambda: [SelectChoice("", "—"), *_named("units")], default="")
    allowance = Number(
        lazy("Allowed error, in the same unit"),
        0,
        1e15,
        whole=False,
        optional=True,
        description=lazy("Empty: 2 %% of the answer."),
    )
    explanation = LongText(
        lazy("Explanation"), longest=4000, optional=True, description=lazy("Shown after the answer.")
    )

    def shown(self, kind: str) -> list[Any]:
        own = {"matching": "pairs", "ordering": "order", "numeric": "answer unit allowance"}.get(
            kind, "right wrong"
        )
        return [self[name] for name in f"topic lab_id text {own} explanation".split()]

    def question(self, kind: Any) -> Question | None:
        """None when the fields do not make one; they then carry the reason."""
        wording = Wording(_html(self.text.data), _html(self.explanation.data))
        field = {"matching": self.pairs, "ordering": self.order, "numeric": self.answer}.get(kind, self.right)
        try:
            if kind == "numeric":
                return self._numeric(wording)
            options, prompts, answer = self._pairs() if kind == "matching" else self._options(kind)
            if not 2 <= len(options) <= MOST_OPTIONS or len(set(options)) < len(options) or answer == []:
                raise ValidationError(
                    _("A question needs 2 to %(most)s options, all different.", most=MOST_OPTIONS)
                )
        except ValidationError as error:
            add_error(field, str(error))
            return None
        wording = replace(wording, options=list(map(_html, options)), prompts=list(map(_html, prompts)))
        return Question("", "", kind, {language(): wording}, answer)

    def _numeric(self, wording: Wording) -> Question:
        if self.answer.data is None:
            raise ValidationError(_("Fill this in."))
        allowance = TOLERANCE * abs(self.answer.data) if self.allowance.data is None else self.allowance.data
        return Question("", "", "numeric", {language(): wording}, self.answer.data, self.unit.data, allowance)

    def _pairs(self) -> tuple[list[str], list[str], Any]:
        """A line with nothing on the left is an option that matches nothing."""
        pairs = []
        for line in _lines(self.pairs):
            left, _arrow, right = (side.strip() for side in line.replace("→", "->").partition("->"))
            if not right or "->" in right:
                raise ValidationError(_("This line needs one “->” between its two sides: %(line)s", line=line))
            pairs.append((left, right))
        options = list(dict.fromkeys(right for _left, right in pairs))
        return options, [left for left, _right in pairs if left], [options.index(b) for a, b in pairs if a]

    def _options(self, kind: str) -> tuple[list[str], list[str], Any]:
        right = _lines(self.order if kind == "ordering" else self.right)
        wrong = [] if kind == "ordering" else _lines(self.wrong)
        if kind == "single" and len(right) != 1:
            raise ValidationError(_("Give exactly one right answer."))
        if kind != "ordering" and not wrong:
            raise ValidationError(_("Give at least one wrong answer."))
        return right + wrong, [], 0 if kind == "single" else list(range(len(right)))


def fields_of(own: OwnQuestion) -> dict[str, Any]:
    """A stored question as the form's text."""
    question = own.question
    wording = question.wording(language())
    options = [" ".join(plain_text(option).split()) for option in wording.options]
    fields = {
        "topic": own.topic,
        "lab_id": own.lab_id or "",
        "text": plain_text(wording.text),
        "explanation": plain_text(wording.explanation),
    }
    if question.kind == "numeric":
        return fields | {"answer": question.answer, "unit": question.unit, "allowance": question.allowance}
    right = [question.answer] if question.kind == "single" else question.answer
    rest = [option for index, option in enumerate(options) if index not in right]
    pairs = [
        f"{plain_text(prompt)} -> {options[index]}" for prompt, index in zip(wording.prompts, right, strict=False)
    ]
    listed = "\n".join(options[index] for index in right)
    return fields | {
        "right": listed,
        "order": listed,
        "wrong": "\n".join(rest),
        "pairs": "\n".join(pairs + [f"-> {each}" for each in rest]),
    }
