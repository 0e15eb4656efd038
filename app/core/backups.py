"""Whole-data copies. A backup is a SQLite database, whichever engine it came from, so migrations apply to it."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import sqlalchemy as sa

from app.core import migrate
from app.core.db import Model, db, make_engine
from app.core.web import Refused

# Left out: a stolen backup must not hold a way in, and PDFs can be made again.
_PASSING = ("sign_in", "failed_sign_in", "lti_launch", "print_job", "print_file")
_BATCH = 1000


@contextmanager
def _sqlite(path: Path) -> Iterator[sa.Engine]:
    engine = make_engine(f"sqlite:///{path.as_posix()}")
    try:
        migrate.upgrade(engine)
        yield engine
    finally:
        engine.dispose()


def _copy(source: sa.Connection, target: sa.Connection) -> None:
    """Replaces all that `target` holds, within its transaction."""
    tables, given = Model.metadata.sorted_tables, _last_ids(target)
    for table in reversed(tables):
        target.execute(table.delete())
    for table in tables:
        if table.name not in _PASSING:
            rows = source.execute(table.select().execution_options(yield_per=_BATCH))
            for batch in rows.partitions():
                target.execute(table.insert(), [row._asdict() for row in batch])
    for name, last in _last_ids(source).items():
        _go_on_from(target, name, max(last, given[name]))


def _last_ids(connection: sa.Connection) -> dict[str, int]:
    """The highest that each table has given, even to a record that is gone."""
    if connection.dialect.name == "sqlite":
        query = "SELECT name || '_id_seq', seq FROM sqlite_sequence"
    else:
        query = "SELECT sequencename, last_value FROM pg_sequences WHERE schemaname = current_schema()"
    counters = {name: last or 0 for name, last in connection.exec_driver_sql(query)}
    return {
        name: max(counters.get(f"{name}_id_seq", 0), connection.scalar(sa.func.max(table.c.id).select()) or 0)
        for name, table in Model.metadata.tables.items()
        if "id" in table.c
    }


def _go_on_from(connection: sa.Connection, table: str, last_id: int) -> None:
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("DELETE FROM sqlite_sequence WHERE name = ?", (table,))
        connection.exec_driver_sql("INSERT INTO sqlite_sequence VALUES (?, ?)", (table, last_id))
    elif last_id:
        connection.execute(sa.select(sa.func.setval(sa.func.pg_get_serial_sequence(table, "id"), last_id)))


def write(file: Path) -> None:
    """One consistent moment of the data. The file appears only when it is whole."""
    if file.exists():
        raise Refused(f"{file} exists already. Choose another name.")
    if not file.resolve().parent.is_dir():
        raise Refused(f"There is no folder {file.parent}.")
    with tempfile.TemporaryDirectory(dir=file.resolve().parent) as folder:
        draft = Path(folder) / "backup"
        with _sqlite(draft) as engine, db.engine.connect() as source, engine.connect() as target:
            if db.engine.dialect.name == "sqlite":
                source.exec_driver_sql("BEGIN")
            else:
                source.execution_options(isolation_level="REPEATABLE READ")
            _copy(source, target)
            target.commit()
            target.exec_driver_sql("PRAGMA journal_mode = DELETE")  # folds the log into the one file
        draft.chmod(0o600)
        with draft.open("rb+") as written:
            os.fsync(written.fileno())
        draft.replace(file)


def restore(file: Path) -> None:
    """In one transaction, so a failure leaves the present data as it is. The backup is not changed."""
    with tempfile.TemporaryDirectory() as folder:
        draft = Path(folder) / "backup"
        _check_and_copy(file, draft)
        with _sqlite(draft) as engine, engine.connect() as source, db.engine.begin() as target:
            if db.engine.dialect.name == "postgresql":
                names = ", ".join(table.name for table in Model.metadata.sorted_tables)
                target.exec_driver_sql(f"LOCK TABLE {names} IN EXCLUSIVE MODE")
            _copy(source, target)


def _check_and_copy(file: Path, draft: Path) -> None:
    shutil.copyfile(file, draft)
    try:
        with closing(sqlite3.connect(draft)) as copy:
            copy.execute("SELECT version_num, open_practice FROM alembic_version, site")
            if copy.execute("PRAGMA quick_check").fetchall() != [("ok",)]:
                raise sqlite3.DatabaseError("it is damaged")
            if copy.execute("SELECT 1 FROM account WHERE is_sample").fetchone():
                raise Refused(f"{file} holds the demo, whose accounts cannot sign in here. Nothing was changed.")
    except sqlite3.DatabaseError as error:
        raise Refused(f"{file} is not a whole Hydrolab backup ({error}). Nothing was changed.") from None
