"""What every bank of questions must be, whoever writes it."""

import json
import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from problems.drawing.prose import inline
from problems.questions import bank
from problems.questions.word_problems import draw_numbers
from problems.texts import LANGUAGES, Texts

FIELDS = {
    "single": {"text", "right", "wrong", "explanation"},
    "multiple": {"text", "right", "wrong", "explanation"},
    "matching": {"text", "pairs", "explanation"},
    "ordering": {"text", "order", "explanation"},
    "problem": {"text", "explanation"},
    "oral": {"text", "answer"},
}
LABS = {path.stem for path in (Path(__file__).parents[2] / "data" / "worked").glob("*.json")}

pytestmark = pytest.mark.parametrize("topic", bank.topics())


def strings(value):
    return [value] if isinstance(value, str) else [text for part in value for text in strings(part)]


def options(wording):
    return strings([wording[field] for field in ("right", "wrong", "pairs", "order") if field in wording])


def seen_length(text):
    return len(re.sub("<[^>]+>", "", inline(text, Texts("en"))))


def test_entries_are_whole_and_alike_in_both_languages(topic):
    for item in bank.items(topic):
        english, ukrainian = item.wording["en"], item.wording["uk"]
        assert english.keys() == ukrainian.keys() == FIELDS[item.kind], item.id
        assert [len(strings(english[f])) for f in english] == [len(strings(ukrainian[f])) for f in english], (
            item.id
        )
        assert set(item.labs) <= LABS, item.id
        assert not re.search("[а-яіїєґ]", json.dumps(english, ensure_ascii=False), re.IGNORECASE), item.id
        assert not re.search(r"[ыэъё]|[а-яіїє]'[а-яіїє]", " ".join(strings(list(ukrainian.values())))), item.id
        for locale in LANGUAGES:
            assert all(inline(text, Texts(locale)) for text in strings(list(item.wording[locale].values()))), (
                item.id
            )


@pytest.mark.parametrize("locale", LANGUAGES)
def test_options_are_enough_and_distinct(topic, locale):
    least = {"single": 4, "multiple": 4, "matching": 6, "ordering": 3}
    for item in bank.items(topic):
        listed = options(item.wording[locale])
        assert len(set(listed)) == len(listed) >= least.get(item.kind, 0), item.id
        if item.kind == "multiple":
            assert len(item.wording[locale]["right"]) >= 2, item.id


@pytest.mark.parametrize("locale", LANGUAGES)
@pytest.mark.parametrize("extreme", [max, min])
@pytest.mark.parametrize("length", [len, seen_length])
def test_length_does_not_give_the_answer_away(topic, locale, extreme, length):
    singles = [item for item in bank.items(topic) if item.kind == "single"]
    wins = {}
    for item in singles:
        lengths = [length(option) for option in options(item.wording[locale])]
        if lengths[0] == extreme(lengths):
            wins[item.id] = 1 / lengths.count(lengths[0])
    assert sum(wins.values()) <= 0.28 * len(singles), list(wins)


def test_a_topic_alone_carries_a_lab(topic):
    kinds = Counter(item.kind for item in bank.items(topic) if not item.labs)
    assert kinds["single"] >= 10
    assert min(kinds["multiple"], kinds["matching"], kinds["ordering"]) >= 1
    assert min(kinds["problem"], kinds["oral"]) >= 4


def test_problems_state_their_numbers_and_have_varied_answers(topic):
    rng = np.random.default_rng(0)
    for item in bank.items(topic):
        if item.kind == "problem":
            for locale in LANGUAGES:
                assert set(re.findall(r"\{(\w+)\}", item.wording[locale]["text"])) == item.settings["given"].keys()
            answers = [draw_numbers(item, rng)[1] for _ in range(200)]
            assert min(answers) > 0, item.id
            assert len({f"{answer:.2g}" for answer in answers}) >= 8, item.id
