"""What one cell of a roster can be: a heading, an e-mail address, a group, a name, or paperwork."""

import re
from functools import lru_cache
from typing import NamedTuple

from problems.reading.names import is_name, tidy

# A column of whole names, whose heading does not give their order.
ANY_ORDER = "name-any-order"
MAX_GROUP_LENGTH = 60

_EMAIL = re.compile(r"[a-z0-9_][a-z0-9_.%+'-]{0,63}@(?:[a-z0-9-]{1,63}\.){1,6}[a-z]{2,24}")
_NUMBERING = re.compile(r"^(?:№ ?)?[0-9]{1,4}(?:[.)] ?| |$)")
_CODE = r"[0-9]?[^\W\d_]{1,6}(?: ?[-‐‑–—] ?| ?)[0-9]{1,4}(?:[-/.]?[^\W_]{1,3}){0,2}|[0-9]{1,3}-?[^\W\d_]{1,4}"
_GROUP_WORD = r"(?:(?<!\w)(?:академічн\w+ |навчальн\w+ )?(?:групп?[аиыі]|гр\.|group|section))"
_NAMED_GROUP = re.compile(rf"{_GROUP_WORD}[ :№«\"]*({_CODE}|[0-9][-\w/]{{0,8}}|[A-ZА-Я])(?![\w/-])", re.I)
_GROUP_FIRST = re.compile(rf"([0-9][-\w]{{0,8}}) {_GROUP_WORD}", re.I)
_NOT_GROUPS = re.compile(
    r"(sheet|аркуш|лист|table|таблиця|таблица|page|сторінка|lab|лаб|лр|список|list|курс|семестр|форма|модуль"
    r"|тема|week|test|тест|roster|form)\W*[0-9]",
    re.I,
)
_REMARK = re.compile(r"(?:,| [-–—])? (?:староста|бюджет|контракт)$")
_EMOJI = re.compile("[\u2600-\u27bf\ufe0f\U0001f000-\U0001faff]")
_NO_GROUP = re.compile(r"[-–—]*|no groups?|none|n/a|null|немає( груп\w*)?|без групп?\w|нет( групп\w*)?", re.I)
_PAPERWORK = re.compile(
    r"(?<!\w)(спис(ок|ки)|відом[іо]ст\w+|ведомост\w+|журнал|міністерство|министерство|ун[іи]верситет\w*"
    r"|[іи]нститут\w*|академ[іи][яї]|коледж\w*|факультет\w*|кафедр\w+|спеціальн\w+|специальност\w+"
    r"|дисциплін\w+|дисциплин\w+|семестр\w*|курсу?|групп?[аиыі]|підгруп\w+|підпис\w*|подпись|затверджую"
    r"|декан\w*|директор\w*|староста|куратор|викладач\w*|преподаватель|методист|секретарь?|завідувач\w*"
    r"|вс[ьеє]о?го|усього|разом|итого|дата|бюджет\w*|контракт\w*|примітка"
    r"|list|roster|university|faculty|department|course|semester|group|section|total|signature|signed|date"
    r"|instructor|teacher|lecturer|professor|dean(?=:|’s|'s| of)|points possible"
    r"|(manual|automatic) posting|м\. ?п|exported|generated)(?!\w)|___",
    re.I,
)
_TEST_STUDENT = re.compile(r"student, test|test,? student|студент, тестов\w+|тестов\w+,? студент", re.I)

_SOMEONE_ELSES = re.compile(
    r"викладач|преподават|куратор|керівник|старост|батьків|родител|teacher|instructor|parent|advis|tutor|course"
    r"|user ?name|nick|користувач|пользовател|file|файл|назва|название|підгруп|подгрупп|subgroup|\bid\b|список"
)
_PARTS = {
    "surname": re.compile(r"прізвище|фамилия|surname|last ?name|family ?name"),
    "given": re.compile(r"\bімя\b|\bимя\b|(first|given) ?names?|forename|^first\b|^name\b(?=.*surname)|and name"),
    "patronymic": re.compile(r"по ?батькові|отчество|patronym|middle ?name"),
}
_WHOLE = re.compile(r"\b(п ?і ?[бп]|ф ?и ?о|п ?и ?б)\b|\bп і\b|ініціали|инициалы|sortable name")
_ANY = re.compile(
    r"(full|student s?|students?|your|display) ?names?|повне імя|полное имя|імя студента|имя студента"
    r"|^(names?|students?|participant|студент\w?|студентка|здобувач\w?( вищої)?( освіти)?|учасник|курсант)$"
)
_EMAIL_HEADING = re.compile(r"\be ?mail|^mail|пошт[аи]|почт[аы]|[еі]мейл|(електронна|ел) адреса|\bе ?mail")
_GROUP_HEADING = re.compile(r"\b(групп?[аиыу]|гр|groups?|group1|sections?|cohort1?|class|академгрупа)\b")


class Pieces(NamedTuple):
    """A pasted line such as `3. Іщенко Євген (староста) ПБ-21 <ye@example.edu>`, taken apart."""

    name: str
    email: str
    group: str
    is_numbered: bool


@lru_cache(maxsize=1024)
def pieces(text: str) -> Pieces:
    rest, is_numbered = _NUMBERING.subn("", text)
    words = rest.replace("<", " <").split()
    email = " ".join(word for word in words if "@" in word)
    rest = re.sub(r"\([^()]*\)", " ", " ".join(word for word in words if "@" not in word)).strip(" ,;-–—")
    rest = _REMARK.sub("", _EMOJI.sub("", rest).strip())
    group = ""
    if any(map(str.isdigit, rest)) and (found := re.search(rf" (?:{_GROUP_WORD} ?)?(\S+)$", rest, re.I)):
        rest, group = (rest[: found.start()], found[1]) if is_group_code(found[1]) else (rest, "")
    return Pieces(tidy(rest), email, group, bool(is_numbered))


def holds_name(text: str) -> bool:
    return is_name(pieces(text).name)


def read_email(text: str) -> str | None:
    """The one address in `text`, in lower case."""
    inside = re.search(r"<([^<>]*)>", text)
    email = (inside[1] if inside else text).lower().strip(" <>()[],;.'\"").removeprefix("mailto:")
    return email if _EMAIL.fullmatch(email) and ".." not in email else None


def is_group_code(text: str) -> bool:
    return bool(re.fullmatch(_CODE, text)) and not text.islower() and not _NOT_GROUPS.match(text)


def read_group(text: str) -> str | None:
    """A group column's cell. Of Moodle's list of a student's groups, the academic one is taken."""
    codes = [part for part in re.split(r"[,;] ?", text) if is_group_code(part)]
    group = codes[0] if len(codes) == 1 else text
    if is_group_code(group):
        group = re.sub(r" ?[-‐‑–—] ?", "-", group)
    return None if _NO_GROUP.fullmatch(group) else group[:MAX_GROUP_LENGTH]


def group_in_title(text: str) -> str | None:
    """The one group that a title, a sub-heading or a sheet's name is about."""
    if len(re.findall(r"\w-[0-9]{2,3}(?![0-9])", text)) > 1 and not is_group_code(text):
        return None
    if named := _NAMED_GROUP.search(text):
        return read_group(named[1]) if named[1].isupper() or any(map(str.isdigit, named[1])) else None
    if named := _GROUP_FIRST.fullmatch(text):
        return named[1]
    codes = [word for word in re.split(r"[ ,:()«»]+", text) if "-" in word and is_group_code(word)]
    if is_group_code(text) or (len(codes) == 1 and codes[0][:2].isupper() and codes[0][:2].isalpha()):
        return read_group(text if is_group_code(text) else codes[0])
    return None


def is_paperwork(text: str) -> bool:
    return bool(_PAPERWORK.search(text))


def is_test_student(text: str) -> bool:
    return bool(_TEST_STUDENT.fullmatch(text))


@lru_cache(maxsize=1024)
def heading_role(heading: str) -> str | None:
    """The role that a heading gives its column; None if it says nothing."""
    text = re.sub(r"['’ʼ`´‘\"]", "", heading.lower())
    text = re.sub(r"(?<=[а-я])i|i(?=[а-я])", "і", " ".join(re.findall(r"[^\W_]+", text)))
    if _SOMEONE_ELSES.search(text) and text not in ("назва групи", "название группы"):
        return "ignore"
    if _EMAIL_HEADING.search(text):
        return "email"
    starts = {role: found.start() for role, pattern in _PARTS.items() if (found := pattern.search(text))}
    if _WHOLE.search(text):
        return "name"
    if "surname" in starts and "given" in starts:
        return "name" if starts["surname"] < starts["given"] else "name-given-first"
    if _ANY.search(text) and "surname" not in starts and not re.search("(first|given) ?name", text):
        return ANY_ORDER
    if starts:
        return next(iter(starts))
    return "group" if _GROUP_HEADING.search(text) and not group_in_title(heading) else None
