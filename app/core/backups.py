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
    tables = Model.metadata.sorted_tables
    for table in reversed(tables):
        target.execute(table.delete())
    for table in tables:
        if table.name not in _PASSING:
            rows = source.execute(table.select().execution_options(yield_per=_BATCH))
            for batch in rows.partitions():
                target.execute(table.insert(), [row._asdict() for row in batch])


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
            is_postgresql, tables = db.engine.dialect.name == "postgresql", Model.metadata.sorted_tables
            if is_postgresql:
                target.exec_driver_sql(f"LOCK TABLE {', '.join(table.name for table in tables)} IN EXCLUSIVE MODE")
            _copy(source, target)
            for table in tables if is_postgresql else ():
                if "id" in table.c:
                    following = sa.select(sa.func.coalesce(sa.func.max(table.c.id), 0) + 1).scalar_subquery()
                    target.execute(
                        sa.select(
                            sa.func.setval(sa.func.pg_get_serial_sequence(table.name, "id"), following, False)
                        )
                    )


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
