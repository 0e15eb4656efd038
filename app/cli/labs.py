"""Commands that need no database: variants, answers, marking, questions."""

import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

import problems
from app.core.settings import MAX_FILE_MEGABYTES
from problems import exchange, tables
from problems.drawing.markup import plain_text
from problems.drawing.numbers import format_number, localised
from problems.engine.registry import get_lab
from problems.questions import quiz as drawing
from problems.questions.kinds import Question
from problems.reading.rosters import read_roster
from problems.texts import LANGUAGES, Texts

_MOST_BYTES = MAX_FILE_MEGABYTES * 2**20

_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_language = click.option("--lang", type=click.Choice(LANGUAGES), default="en", show_default=True)
_seed = click.option("--seed", type=int, help="The same seed gives the same result; without one it is random.")
_output = click.option("-o", "--output", type=click.Path(dir_okay=False, path_type=Path), required=True)
_as_json = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


def _print_json(data: object) -> None:
    click.echo(json.dumps(data, ensure_ascii=False, indent=2))


def _content(path: Path) -> bytes:
    with path.open("rb") as file:
        content = file.read(_MOST_BYTES + 1)
    if len(content) > _MOST_BYTES:
        raise click.ClickException(f"{path} is larger than {MAX_FILE_MEGABYTES} MB.")
    return content


def _read_json(path: Path) -> Any:
    try:
        return json.loads(_content(path))  # from bytes, it also reads what PowerShell's `>` writes
    except (ValueError, RecursionError) as error:
        raise click.ClickException(f"{path} is not valid JSON: {error}") from None


def _warn(warnings: Iterable[problems.ProblemError], lang: str) -> None:
    for warning in warnings:
        click.echo(warning.message(lang), err=True)


def _variant(path: Path) -> problems.Variant:
    return problems.Variant.from_dict(_read_json(path))


@click.command("labs")
@_language
def list_labs(lang: str) -> None:
    """List the labs: id and title."""
    for lab in problems.labs():
        click.echo(f"{lab.id:<24} {lab.title(lang)}")


@click.command()
@click.argument("lab")
@_seed
@click.option("--rows", type=int, help="The number of rows, if not the lab's usual one.")
def generate(lab: str, seed: int | None, rows: int | None) -> None:
    """Print a variant of LAB as JSON."""
    _print_json(problems.generate(lab, seed, rows=rows).to_dict())


@click.command()
@click.argument("variant", type=_FILE)
def solve(variant: Path) -> None:
    """Print the answers of a VARIANT file as JSON."""
    _print_json(problems.solve(_variant(variant)))


@click.command()
@click.argument("variant", type=_FILE)
@click.argument("table", type=_FILE)
@_language
@_as_json
def check(variant: Path, table: Path, lang: str, as_json: bool) -> None:
    """Mark a filled TABLE (.csv, .xlsx, .xls, .ods, or .json answers) against a VARIANT file."""
    drawn = _variant(variant)
    report = problems.grade(drawn, _answers(drawn, table, lang), lang)
    if as_json:
        _print_json(report.to_dict())
        return
    from app.core.i18n import _, speaking  # late: these bring in the whole web stack
    from app.labwork.boxes import VERDICTS, mistake_title

    with speaking(lang):
        for mark in report.cells:
            if mark.verdict != problems.Verdict.CORRECT:
                place = mark.key if mark.row is None else f"{mark.key}, {_('row')} {mark.row + 1}"
                reason = mistake_title(get_lab(drawn.lab), mark.mistake) if mark.mistake else mark.problem
                click.echo(f"{place}: {VERDICTS[mark.verdict]}" + (f" ({reason})" if reason else ""))
        click.echo(_("Score: %(score)s", score=localised(f"{report.score:.1%}", lang)))


def _answers(variant: problems.Variant, table: Path, lang: str) -> dict[str, Any]:
    if table.suffix.lower() != ".json":
        try:
            upload = tables.read_table(variant, _content(table), lang)
        except problems.ProblemError as error:
            if error.code != "table-blank":
                raise
            _warn([error], lang)  # an empty table has a score too
            return {}
        _warn(upload.warnings, lang)
        return upload.answers
    data = _read_json(table)
    answers = data.get("answers", data) if isinstance(data, dict) else None
    if not isinstance(answers, dict):
        raise click.ClickException(f"{table} must hold an object with the answers by key.")
    if unknown := answers.keys() - get_lab(variant.lab).cells.keys():
        click.echo(f"Not cells of {variant.lab}, so ignored: {', '.join(sorted(unknown))}", err=True)
    return answers


@click.command()
@click.argument("lab")
@_seed
@_language
@click.option("--count", type=click.IntRange(1, 100), default=drawing.USUAL_LENGTH, show_default=True)
@_as_json
def quiz(lab: str, seed: int | None, lang: str, count: int, as_json: bool) -> None:
    """Print a quiz on LAB, with its key."""
    questions = [_plain(each, lang) for each in drawing.draw(drawing.lab_pool(get_lab(lab)), seed, count)]
    if as_json:
        _print_json(questions)
        return
    for number, question in enumerate(questions, 1):
        click.echo(f"{number}. {question['text']}")
        for line in [*question.get("prompts", []), *(f"{i}) {o}" for i, o in enumerate(question["options"], 1))]:
            click.echo(f"   {line}")
        click.echo(f"   → {_key(question, lang)}\n   {question['explanation']}\n")


def _key(question: dict[str, Any], lang: str) -> str:
    """For a person, who counts options from one."""
    answer = question["answer"]
    if question["kind"] == "numeric":
        return f"{format_number(answer, lang)} {question['unit']}".strip()
    return ", ".join(str(index + 1) for index in ([answer] if isinstance(answer, int) else answer))


def _plain(question: Question, lang: str) -> dict[str, Any]:
    wording = question.wording(lang)
    plain = {
        "id": question.id,
        "kind": question.kind,
        "text": plain_text(f"<p>{wording.text}</p>{wording.exhibit}"),
        "options": [plain_text(option) for option in wording.options],
        "answer": question.answer,
        "explanation": plain_text(wording.explanation),
    }
    if wording.prompts:
        plain["prompts"] = [plain_text(prompt) for prompt in wording.prompts]
    if question.kind == "numeric":
        plain |= {"unit": Texts(lang).unit(question.unit), "tolerance": question.allowance}
    if "<svg" in wording.exhibit:
        plain["figure"] = str(wording.exhibit).removeprefix("<figure>").removesuffix("</figure>")
    return plain


@click.command()
@click.argument("variant", type=_FILE)
@_output
@_language
def template(variant: Path, output: Path, lang: str) -> None:
    """Write the table of a VARIANT file, to be filled in, as .xlsx or .csv."""
    if output.suffix.lower() not in (".xlsx", ".csv"):
        raise click.ClickException("The output's name must end in .xlsx or .csv.")
    output.write_bytes(
        tables.template(_variant(variant), "csv" if output.suffix.lower() == ".csv" else "xlsx", lang)
    )


@click.command()
@click.argument("lab")
@click.option(
    "--format", "kind", type=click.Choice(["moodle-xml", "gift"]), default="moodle-xml", show_default=True
)
@click.option(
    "--tables", "count", type=click.IntRange(0), default=0, help="Add this many cloze variants of the table."
)
@_output
@_language
@_seed
def export(lab: str, kind: Any, count: int, output: Path, lang: str, seed: int | None) -> None:
    """Write the questions of LAB for Moodle."""
    output.write_bytes(exchange.export(get_lab(lab), kind, lang, tables=count, seed=seed))
    if count:
        click.echo("In Moodle each cell is marked alone: marks carried from an earlier slip are lost.", err=True)


@click.command()
@click.argument("file", type=_FILE)
@_as_json
def roster(file: Path, as_json: bool) -> None:
    """Show who an import of FILE would read. Nothing is written."""
    found = read_roster(_content(file))
    for column in found.columns:
        if column.is_doubtful:
            click.echo(f"Column {column.index + 1} is unclear, and was taken as: {column.role}", err=True)
    for line, _, reason in found.skipped:
        click.echo(f"Line {line}: {reason}", err=True)
    if as_json:
        _print_json([{"name": each.name, "email": each.email, "group": each.group} for each in found.people])
    else:
        click.echo("\n".join("\t".join(field or "" for field in each[:3]) for each in found.people))


COMMANDS: list[click.Command] = [list_labs, generate, solve, template, check, quiz, export, roster]
