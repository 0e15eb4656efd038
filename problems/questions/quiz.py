"""Draws a quiz from the banks, the labs, and a course's own questions."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import cycle, islice

import numpy as np

from problems.engine.lab import Lab
from problems.engine.registry import get_lab, lab_ids, labs
from problems.questions import bank, from_bank
from problems.questions.from_labs import MAKERS, in_any_order
from problems.questions.kinds import Question, Rng

USUAL_LENGTH = 10


@dataclass(frozen=True)
class Pool:
    """The ids of the questions that a quiz can draw. Generated ones get new numbers each time."""

    main: Sequence[str]
    related: Sequence[str]
    generated: Sequence[str]

    @property
    def ids(self) -> list[str]:
        return [*self.main, *self.related, *self.generated]


def items_for(lab: Lab) -> list[bank.Item]:
    everything = (item for topic in bank.topics() for item in bank.items(topic))
    return [item for item in everything if (lab.id in item.labs if item.labs else item.topic in lab.topics)]


def lab_pool(lab: Lab) -> Pool:
    return _pool(items_for(lab), lab.topics[0], [lab])


def topic_pool(topic: str) -> Pool:
    items = [item for item in bank.items(topic) if not item.labs]
    return _pool(items, topic, [lab for lab in labs() if lab.topics[0] == topic])


def _pool(items: Sequence[bank.Item], topic: str, sources: Sequence[Lab]) -> Pool:
    concepts = [item for item in items if item.kind not in ("problem", "oral")]
    main = [item.id for item in concepts if item.topic == topic or item.labs]
    problems = [item.id for item in items if item.kind == "problem"]
    return Pool(
        main,
        [item.id for item in concepts if item.id not in main],
        [*(f"lab/{lab.id}/{name}" for lab in sources for name in MAKERS), *problems],
    )


def exists(question_id: str) -> bool:
    """Whether `ask` knows it. A question on one student's own table cannot be asked again."""
    match question_id.split("/"):
        case ["lab", lab_id, name]:
            return lab_id in lab_ids() and name in MAKERS
        case [topic, _]:
            return any(item.id == question_id and item.kind != "oral" for item in bank.items(topic))
    return False


def ask(question_id: str, rng: Rng) -> Question | None:
    """A fresh asking of a question; None if it no longer exists, or its lab has nothing of its kind."""
    if not exists(question_id):
        return None
    first, second, *maker = question_id.split("/")
    if maker:
        return next(filter(None, (MAKERS[maker[0]](get_lab(second), rng) for _ in range(4))), None)
    return from_bank.ask(next(item for item in bank.items(first) if item.id == question_id), rng)


def draw(
    pool: Pool,
    seed: int | None = None,
    count: int = USUAL_LENGTH,
    *,
    own: Sequence[Question] = (),
    hidden: Collection[str] = (),
    seen: Collection[str] = (),
    generated_share: float = 0.3,
) -> list[Question]:
    """No question twice, so a small pool gives fewer. Those `seen` before come only when the rest run out."""
    rng = np.random.default_rng(None if seed is None else [abs(seed), int(seed < 0)])
    extra = {question.id: question for question in own}

    def asked(ids: Sequence[str]) -> Iterator[Question]:
        for each in sorted(in_any_order(ids, rng), key=lambda each: each in seen):
            if each not in hidden and (question := extra[each].shuffled(rng) if each in extra else ask(each, rng)):
                yield question

    of_labs = [each for each in pool.generated if each.startswith("lab/")]
    makers = [asked(of_labs), asked([each for each in pool.generated if each not in of_labs])]
    generated = _in_turn([makers[0], makers[1], makers[0]])
    main, related = asked([*pool.main, *extra]), asked(pool.related)
    concepts = _in_turn([main, main, related])

    questions = list(islice(generated, round(count * generated_share)))
    questions += islice(concepts, count - len(questions))
    questions += islice(generated, count - len(questions))
    return in_any_order(questions, rng)


def _in_turn(sources: Sequence[Iterator[Question]]) -> Iterator[Question]:
    dry = 0
    for source in cycle(sources):
        question = next(source, None)
        dry = 0 if question else dry + 1
        if question:
            yield question
        elif dry == len(sources):
            return
