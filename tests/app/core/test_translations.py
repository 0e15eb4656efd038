import re
from pathlib import Path

from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_dir
from babel.messages.pofile import read_po

from app.core import i18n

SOURCE = Path(i18n.__file__).parents[1]


def forms(text):
    return (text,) if isinstance(text, str) else tuple(text)


def test_every_text_has_a_translation_with_the_same_placeholders_and_none_is_left_over():
    kinds, options = (
        [("**.py", "python"), ("**.html", "jinja2")],
        {"**.html": {"silent": "false", "trimmed": "true"}},
    )
    used = {
        forms(found[2]) for found in extract_from_dir(SOURCE, kinds, options, DEFAULT_KEYWORDS | {"lazy": None})
    }
    with i18n.CATALOGUE.open("rb") as file:
        translated = {forms(each.id): forms(each.string) for each in read_po(file) if each.id and not each.fuzzy}
    assert len(used) > 500
    assert used == translated.keys()
    for english, ukrainian in translated.items():
        assert len(ukrainian) == (1 if len(english) == 1 else 3), english
        for text in ukrainian:
            assert text and sorted(re.findall(r"%\(\w+\)s|%.?", text)) == sorted(
                re.findall(r"%\(\w+\)s|%.?", english[-1])
            ), english


def test_no_template_has_words_outside_the_catalogue():
    names = {"Hydrolab", "Excel", "CSV", "PDF", "ECTS", "xlsx", "csv", "Moodle", "XML", "GIFT", "LTI"}
    for template in SOURCE.rglob("*.html"):
        bare = re.sub(
            r"\{% block width %\}\w*|\{#.*?#\}|\{\{.*?\}\}|\{%.*?%\}",
            " ",
            template.read_text(encoding="utf-8"),
            flags=re.S,
        )
        bare = re.sub(r"<code>.*?</code>|<[^>]*>|&#?\w+;", " ", bare)
        assert set(re.findall(r"[^\W\d_]{2,}", bare)) <= names, template.name
