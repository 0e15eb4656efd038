"""Each format's questions become ours, and whatever does not is accounted for."""

import json

import pytest

from problems.exchange import read_questions
from problems.questions.kinds import Question


def xml(kind, inside, text="Який режим?"):
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n<question type="{kind}"><name><text>Назва</text></name>'
        f'<questiontext format="html"><text><![CDATA[{text}]]></text></questiontext>{inside}</question></quiz>'
    )


def answers(*pairs):
    return "".join(f'<answer fraction="{grade}"><text>{text}</text></answer>' for text, grade in pairs)


def pairs(*pairs):
    return "".join(
        f"<subquestion><text>{a}</text><answer><text>{b}</text></answer></subquestion>" for a, b in pairs
    )


def words(tag, *pairs):
    return "".join(f"<{tag}><text>{word}</text><group>{group}</group></{tag}>" for word, group in pairs)


def one(content):
    imported = read_questions(content, "uk")
    assert imported.skipped == []
    [question] = imported.questions
    return question


AB = answers(("а", 100), ("б", 0))
TRUTH = ["Правильно", "Неправильно"]


@pytest.mark.parametrize(
    ("content", "kind", "options", "answer"),
    [
        ("Режим? {~ламінарний =турбулентний}", "single", ["ламінарний", "турбулентний"], 1),
        ("Режим? {\n\n~а\n\n=б\n\n}", "single", ["а", "б"], 1),
        ("Режим? {~%50%а ~%-100%б ~%50%в}", "multiple", ["а", "б", "в"], [0, 2]),
        ("Режим? {=%50%а ~б =%50%в}", "multiple", ["а", "б", "в"], [0, 2]),
        ("Режим? {=а =б ~в}", "multiple", ["а", "б", "в"], [0, 1]),
        ("Re? {\n~Re = vν/d\n=Re = vd/ν\n}", "single", ["Re = vν/d", "Re = vd/ν"], 1),
        ("Знак? {~\\~ ~\\{\\} =\\\\ ~\\#\\=\\:}", "single", ["~", "{}", "\\", "#=:"], 2),
        ("Рівень? {=h<H ~h>H ~a<b і c>d}", "single", ["h&lt;H", "h&gt;H", "a&lt;b і c&gt;d"], 0),
        ("Вода стислива.{TRUE}", "single", TRUTH, 0),
        ("Вода стислива.{Т}", "single", TRUTH, 0),
        ("Вода — газ.{F}", "single", TRUTH, 1),
        ("Пари {=а -> 1 =б -> 2 =в -> 1 = -> 3}", "matching", ["1", "2", "3"], [0, 1, 0]),
        ("Порядок {>0 ALL VERTICAL\nа\nб\nв\n}", "ordering", ["а", "б", "в"], [0, 1, 2]),
        ("Режим?\nA) а\nB) б\nANSWER: B", "single", ["а", "б"], 1),
        ("Режим?\nA) а\nB) б\nANSWER: В", "single", ["а", "б"], 1),
        ("Д. Бернуллі вивів:\n\nА. а\nБ. б\nВ. в\n\nВідповідь: в", "single", ["а", "б", "в"], 2),
        ("Множина {1}?\nA) {а}\nB) б\nC) в\nANSWER: A, C", "multiple", ["{а}", "б", "в"], [0, 2]),
        (xml("multichoice", answers(("а", 0), ("", 0), ("б", 100))), "single", ["а", "б"], 1),
        (xml("multichoice", "<single>false</single>" + AB), "multiple", ["а", "б"], [0]),
        (xml("multichoice", answers(("м<sup>2</sup>", 100), ("м", 0))), "single", ["м<sup>2</sup>", "м"], 0),
        (xml("truefalse", answers(("false", 100), ("true", 0))), "single", TRUTH, 1),
        (xml("truefalse", answers(("Так", 0), ("Ні", 100))), "single", TRUTH, 1),
        (xml("matching", pairs(("а", 1), ("", 3), ("б", 1))), "matching", ["1", "3"], [0, 0]),
        (xml("ordering", answers(("б", 1), ("а", 2))), "ordering", ["б", "а"], [0, 1]),
        (xml("gapselect", words("selectoption", ("а", 1), ("б", 1), ("в", 2)), "[[2]]"), "single", ["а", "б"], 1),
        (
            xml("ddwtos", words("dragbox", ("а", 1), ("б", 1), ("в", 1)), "[[3]], [[1]]"),
            "matching",
            [*"ваб"],
            [0, 1],
        ),
    ],
)
def test_choices(content, kind, options, answer):
    question = one(content)
    assert (question.kind, question.wordings["uk"].options, question.answer) == (kind, options, answer)
    assert (question.id, question.topic, list(question.wordings)) == ("", "", ["uk"])
    stored = Question.from_dict(json.loads(json.dumps(question.to_dict())))
    assert stored.credit(answer) == 1


@pytest.mark.parametrize(
    ("content", "answer", "allowance"),
    [
        ("g? {#9.81:0.01}", 9.81, 0.01),
        ("g? {#9,81:0,01}", 9.81, 0.01),
        ("ν? {#1e-6:5E-8}", 1e-6, 5e-8),
        ("p? {#−3..-1}", -2, 1),
        ("Re? {#\n=%50%2300:100\n=2320\n~#ні\n}", 2320, 0),
        ("z? {#0}", 0, 0),
        (
            xml("numerical", '<answer fraction="100"><text>0,25</text><tolerance>0.01</tolerance></answer>'),
            0.25,
            0.01,
        ),
        (xml("numerical", answers(("*", 0), ("7", 100))), 7, 0),
    ],
)
def test_numbers(content, answer, allowance):
    question = one(content)
    assert (question.kind, question.answer, question.allowance) == ("numeric", answer, allowance)


UNIT = "<units><unit><multiplier>1</multiplier><unit_name>&lt;кПа</unit_name></unit></units>"


@pytest.mark.parametrize(
    ("content", "text"),
    [
        ("Напір {=падає ~росте} уздовж труби.", "Напір _____ уздовж труби."),
        ("// коментар\n$CATEGORY: Гідравліка\n::Назва::Перший\nдругий{T}", "Перший<br>другий"),
        ("[plain]<b>a</b> & b{T}", "&lt;b&gt;a&lt;/b&gt; &amp; b"),
        ("[markdown]**a** <i>b</i>{T}", "**a** &lt;i&gt;b&lt;/i&gt;"),
        ('[html]<p dir\\="ltr"><span>h<sub>1</sub></span><br></p><p>&nbsp;</p>{T}', "h<sub>1</sub>"),
        ("[html]<h3>а</h3><h3>б</h3>{T}", "<div>а</div><div>б</div>"),
        ("Чи <b>так</b>?\nA) так\nB) ні\nANSWER: A", "Чи &lt;b&gt;так&lt;/b&gt;?"),
        (xml("ddwtos", words("dragbox", ("а", 1), ("б", 1)), "[[2]] і [[1]]"), "(1) _____ і (2) _____"),
        (xml("numerical", answers(("7", 100)) + UNIT, "p?"), "p? Введіть лише число; одиниця — &lt;кПа."),
    ],
)
def test_texts(content, text):
    assert one(content).wordings["uk"].text == text


def test_general_feedback_is_the_explanation():
    assert one("а {=б ~в ####Бо так.}").wordings["uk"].explanation == "Бо так."
    feedback = '<generalfeedback format="plain_text"><text>h &lt; H</text></generalfeedback>'
    assert one(xml("multichoice", AB + feedback)).wordings["uk"].explanation == "h &lt; H"


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        ("Опишіть. {}", "“essay”"),
        ("Хто? {=Дарсі =Darcy}", "“short answer”"),
        ("::Вступ::Читайте.", "“description”"),
        ("v = {1:NUMERICAL:=2:0.1}", "cloze"),
        ("а {=б ~в", "braces"),
        ("а {=б ~в}\nг {T}", "braces"),
        ("а {~б ~в}", "No answer is marked"),
        ("а {~б}", "fewer than two"),
        ("а {= ~б ~в}", "right answer has no text"),
        ("а {=б ~б}", "same text"),
        ("{=а ~б}", "no text"),
        ("а {=б -> в =г}", "“г” has no"),
        ("а {#багато}", "“багато” stands where a number"),
        ("а {#5:2%}", "“2%” stands"),
        ("а {#1e999}", "“1e999” stands"),
        ("а {=б " + " ".join(f"~{n}" for n in range(20)) + "}", "limit is 20"),
        ("а" * 30_001 + "{T}", "too long"),
        ('<img src\\="https\\://example.org/a.png"> Що це? {=а ~б}', "picture"),
        ("[markdown]Що це? {=![а](a.png) ~б}", "picture"),
        ("Що?\nA) а\nB) б", "ANSWER: B"),
        ("Що?\nA) а\nB) б\nANSWER: D", "“D”"),
        ("Що?\nA) а\nB) б\nANSWER: A or B", "“A or B”"),
        ("Що?\nА) а\nБ) б\nВ) в\nANSWER: B", "same alphabet"),
        (xml("calculated", ""), "“calculated”"),
        (xml("stack", ""), "“stack”"),
        (xml("multichoice", AB, '<a href="@@PLUGINFILE@@/a.pdf">схема</a>'), "picture or a file"),
        (xml("multichoice", AB + "<image>a.png</image>"), "picture"),
        (xml("multichoice", answers(("а", "all"), ("б", 0))), "“all”"),
        (xml("gapselect", words("selectoption", ("а", 1)), "[[2]]"), "No answer"),
    ],
    ids=lambda value: value[-30:],
)
def test_what_is_left_out_says_why(content, reason):
    imported = read_questions(content, "uk")
    [skipped] = imported.skipped
    assert imported.questions == imported.notes == []
    assert reason in str(skipped.reason)
    assert skipped.reason.message("uk") != str(skipped.reason)


@pytest.mark.parametrize(
    ("content", "lost"),
    [
        ("а {=б ~%50%в}", "weights"),
        ("а {~%70%б ~%30%в}", "weights"),
        ("а {=б#так ~в#ні}", "feedback"),
        ("а {T#ні}", "feedback"),
        ("а {=б =в ~г}", "either"),
        ("а {\n=x = 1\n~y\n}", "equals"),
        ("а {#=1 =%50%1:1}", "numbers"),
        ("а {>2 RANDOM\nб\nв\nг}", "subset"),
        ("Чи \\(x^2\\)? {=$$y$$ ~в}", "tex"),
        ('Див. <a href\\="https\\://example.org">тут</a> {T}', "markup"),
        ('а {T####<img src\\="a.png">}', "picture"),
        (xml("multichoice", AB, '<span style="font-family: Symbol">r</span>'), "symbols"),
        (xml("multichoice", AB + "<hint><text>Думайте</text></hint>"), "hints"),
        (xml("multichoice", AB + "<defaultgrade>2.0</defaultgrade>"), "mark"),
        (xml("multichoice", AB + "<shuffleanswers>0</shuffleanswers>"), "order"),
        (xml("multichoice", AB + "<incorrectfeedback><text>Див. § 2</text></incorrectfeedback>"), "feedback"),
        (xml("multichoice", AB + "<correctfeedback><text>Ваша відповідь правильна.</text></correctfeedback>"), ""),
        (xml("numerical", answers(("7", 100)) + UNIT + "<unitgradingtype>1</unitgradingtype>"), "units"),
        (xml("ddwtos", words("dragbox", ("а", 1), ("б", 2)), "[[1]] [[2]]"), "groups"),
        ("а {~%33.333%б ~%33.333%в ~%33.333%г ~%-100%д}", ""),
    ],
    ids=lambda value: value[-30:],
)
def test_a_loss_in_a_kept_question_is_noted_once(content, lost):
    imported = read_questions(content, "uk")
    assert len(imported.questions) == 1
    assert [note.reason.code for note in imported.notes] == [f"exchange-lost-{lost}"] * bool(lost)
    assert all(note.reason.message("uk") != str(note.reason) for note in imported.notes)


@pytest.mark.parametrize(
    ("content", "place", "title"),
    [
        ("::1::а{T}\n::2::б{F}\n\n// есе\n<b>Опишіть</b> дослід{}\n\nв{T}", 5, "Опишіть дослід"),
        ("а\nA) 1\nB) 2\nANSWER: A\nб\nA) 1\nB) 2\nв\nA) 1\nB) 2\nANSWER: B", 5, "б"),
        ("\n" + xml("essay", ""), 4, "Назва"),
    ],
)
def test_a_question_left_out_is_found_by_its_line_and_title(content, place, title):
    assert [each[:2] for each in read_questions(content, "uk").skipped] == [(place, title)]


TEXT = "Ґрунт, її в’язкість"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1251"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_files_read_alike_however_they_were_saved(encoding, line_end):
    for content in (f"{TEXT}{{\n=а\n~б\n}}\n", f"{TEXT}\nА) а\nБ) б\nANSWER: А\n", xml("multichoice", AB, TEXT)):
        wording = one(content.replace("\n", line_end).encode(encoding)).wordings["uk"]
        assert (wording.text, wording.options) == (TEXT, ["а", "б"])


def test_a_damaged_byte_spoils_one_letter_and_is_noted():
    imported = read_questions("Напір і тиск".encode() + b"\xe9{T}", "uk")
    assert imported.questions[0].wordings["uk"].text == "Напір і тиск\N{REPLACEMENT CHARACTER}"
    assert [note.reason.code for note in imported.notes] == ["exchange-lost-letters"]


@pytest.mark.parametrize("saved_as", ["koi8-u", "utf-8"])
def test_xml_may_name_its_code_page(saved_as):
    content = xml("multichoice", AB, "Її напір").replace("UTF-8", "KOI8-U")
    assert one(content.encode(saved_as)).wordings["uk"].text == "Її напір"
