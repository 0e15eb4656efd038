"""Questions about one student's own table, which a borrowed table does not answer.

They show the student's own numbers and ask about changed ones, so they give away no key of the graded table.
"""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from problems.engine.cell import Cell
from problems.engine.formula import ROWS, Values
from problems.engine.marking import Mark, Verdict
from problems.engine.registry import get_lab
from problems.engine.solving import key_values, put
from problems.engine.variant import Variant
from problems.questions.excerpt import Excerpt, is_simple, rounded, stands_alone
from problems.questions.from_bank import with_unit
from problems.questions.from_labs import (
    ask_for,
    find_slip,
    held,
    in_any_order,
    influences,
    is_independent,
    is_steady,
    make,
    power_of,
    rival_powers,
    say,
)
from problems.questions.kinds import Question, Rng, Wording
from problems.texts import Texts

_TRIES = 12


def own_questions(variant: Variant, marks: Sequence[Mark], earlier: Sequence[Mark], rng: Rng) -> list[Question]:
    """`marks` are the accepted table's, one for every cell; `earlier` are those of all attempts."""
    lab, values = get_lab(variant.lab), _own_values(variant, marks)
    rows = [Excerpt(lab, values, row) for row in in_any_order(list(range(variant.rows)) or [None], rng)][:_TRIES]
    doubtful = {(mark.key, mark.row) for mark in marks if mark.verdict is not Verdict.CORRECT}

    def slips() -> Iterator[Question | None]:
        for row in (rows * _TRIES)[:_TRIES]:
            sound = [c for c in lab.cells.values() if (c.key, row.row if c.per_row else None) not in doubtful]
            yield find_slip(row, sound, rng, "own-slip")

    candidates = [
        (_recompute(row, rng) for row in rows),
        slips(),
        (_predict(row, rng) for row in reversed(rows)),
        _redo(rows, earlier, rng),
    ]
    return [question for each in candidates if (question := next(filter(None, each), None))]


def _own_values(variant: Variant, marks: Sequence[Mark]) -> Values:
    lab, values = get_lab(variant.lab), key_values(variant)
    for key, row, _, _, value, _ in marks:
        is_number = value is not None and not isinstance(value, str)
        put(values, key, row, rounded(float(value or 0), 6) * lab.cells[key].factor if is_number else value)
    return values


def _where(row: Excerpt, texts: Texts, cells: Sequence[Cell]) -> str:
    is_in_row = row.row is not None and any(cell.per_row for cell in cells)
    return say("your-row", texts, row=(row.row or 0) + 1) if is_in_row else say("your-table", texts)


def _with_change(row: Excerpt, source: str, path: Sequence[Cell], name: str, rng: Rng) -> Question | None:
    """Changes `source` enough to move the answer clearly, and little enough to stay on the same rig."""
    target, old = path[-1], row.value(source)
    was = row.worked(path).value(target.key)
    written = Decimal(f"{old:.4g}").normalize()
    places = max(-int(written.as_tuple().exponent), 1 - written.adjusted())  # as the student wrote it
    for share in (rng.uniform(0.1, 0.25), rng.uniform(0.04, 0.09), 0.02, 0.005, 0.45):
        for sign in in_any_order([1, -1], rng):
            after = row.changed(source, rounded(round(old * (1 + sign * share), places), 6))
            if after.value(source) == old or not is_steady(after, path):
                continue
            now = after.worked(path).value(target.key)
            if target.words or (
                was and 0.4 < now / was < 2.5 and abs(now - was) > 3 * after.worked(path).allowance(target, 0.02)
            ):
                return ask_for(
                    after,
                    path,
                    name,
                    lambda texts: say(
                        name,
                        texts,
                        where=_where(row, texts, path),
                        data=row.data(path, texts),
                        changed=after.stated(source, texts),  # noqa: B023 - called before the loop goes on
                        target=row.named(target.key, texts),
                    ),
                )
    return None


def _recompute(row: Excerpt, rng: Rng) -> Question | None:
    lab = row.lab
    measured = {quantity.key for quantity in lab.readings or lab.given}
    paths = [(source, path) for source, path in influences(row, rng, 4) if source in measured]
    paths.sort(key=lambda each: len(each[1]) < 2)  # a chain of steps before a single one
    return next(filter(None, (_with_change(row, source, path, "recompute", rng) for source, path in paths)), None)


def _redo(rows: Sequence[Excerpt], earlier: Sequence[Mark], rng: Rng) -> Iterator[Question | None]:
    """A step that the student got wrong, with one number changed; with none wrong, one of the harder steps."""
    lab, values = rows[0].lab, rows[0].values
    wrong = [mark for mark in earlier if mark.verdict is Verdict.WRONG and mark.key in lab.cells]
    steps = [
        ("redo", lab.cells[mark.key], rows[0] if mark.row not in values[ROWS] else Excerpt(lab, values, mark.row))
        for mark in sorted(in_any_order(wrong, rng), key=lambda mark: mark.mistake is None)
    ]
    hardest = sorted(filter(is_simple, lab.cells.values()), key=lambda cell: -len(cell.formula.source))
    steps += [("step", cell, row) for cell in in_any_order(hardest[:3], rng) + hardest[3:] for row in rows[:3]]
    for name, cell, row in steps:
        if stands_alone(cell) and row.can_show([cell]):
            sources = [key for key in row.inputs([cell]) if _can_change(row, cell, key)]
            # A number that also feeds another of the step's inputs cannot be changed alone.
            alone = [key for key in in_any_order(sources, rng) if is_independent(row, key, [cell])]
            yield from (_with_change(row, source, [cell], name, rng) for source in alone)


def _can_change(row: Excerpt, cell: Cell, key: str) -> bool:
    if (key, True) in cell.formula.uses or not isinstance(row.value(key), float) or not row.value(key):
        return False
    return bool(row.lab.units[key]) or row.value(key) > 100  # a changed coefficient may be an impossible one


def _predict(row: Excerpt, rng: Rng) -> Question | None:
    for source, path in sorted(influences(row, rng, 3), key=lambda each: power_of(row, *each) in (None, 1)):
        power, target = power_of(row, source, path), path[-1]
        growth = 1.5 if power else 1.1
        if not is_independent(row, source, path):
            continue
        after = row.changed(source, row.value(source) * growth)
        was, now = row.value(target.key), after.worked(path).value(target.key)
        if not (was and now and is_steady(after, path) and 0.1 < now / was < 10 and abs(now / was - 1) > 0.08):
            continue
        ratios = (
            [growth**each for each in rival_powers(power, rng)]
            if power
            else [(now / was) ** each for each in in_any_order([(1, -1, 2, -2), (1, -1, 0.5, -0.5)], rng)[0]]
        )
        if abs(was * ratios[0] / now - 1) < 0.015:  # else the student's own value here was a slip
            return _prediction(row, after.worked(path), source, path, [was * each for each in ratios]).shuffled(
                rng
            )
    return None


def _prediction(
    row: Excerpt, after: Excerpt, source: str, path: Sequence[Cell], values: Sequence[float]
) -> Question:
    target = path[-1]

    def word(texts: Texts) -> Wording:
        text = say(
            "predict",
            texts,
            where=_where(row, texts, path),
            data=row.data(path, texts),
            result=row.stated(target.key, texts),
            source=row.named(source, texts),
            percent=round(100 * (after.value(source) / row.value(source) - 1)),
            held=held(row, source, path, texts),
            target=row.named(target.key, texts),
        )
        options = [with_unit(rounded(value, 3), target.unit, texts, 3) for value in values]
        return Wording(text, after.solution(path, texts), options, exhibit=row.formulas(path, texts))

    return make(row.lab, "predict", "single", word, 0)
