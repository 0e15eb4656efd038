"""The database: one way of working for SQLite and PostgreSQL.

Reads take no locks. Code that reads in order to write calls `lock` on the row that owns the change.
"""

from datetime import UTC, datetime
from typing import Any, ClassVar

import orjson
import sqlalchemy as sa
from flask import Flask, current_app, g
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column

LOCK_TIMEOUT_SECONDS = 10


class Database:
    """The current application's engine, and a session that lasts as long as the request."""

    @property
    def engine(self) -> sa.Engine:
        engine: sa.Engine = current_app.extensions["engine"]
        return engine

    @property
    def session(self) -> Session:
        session: Session | None = g.get("db_session")
        if session is None:
            session = g.db_session = Session(self.engine, expire_on_commit=False)
        return session

    @property
    def place(self) -> str:
        """Which database this is, without its password."""
        url = self.engine.url
        if self.engine.dialect.name == "sqlite":
            return str(url.database)
        return f"the PostgreSQL database {url.database} on {url.host or 'this machine'}"


db = Database()


class Moment(sa.TypeDecorator[datetime]):
    """Stored as UTC without a zone, which both engines keep alike; read back as an aware time."""

    impl = sa.DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        return value.astimezone(UTC).replace(tzinfo=None) if value else None

    def process_result_value(self, value: datetime | None, dialect: sa.Dialect) -> datetime | None:
        return value.replace(tzinfo=UTC) if value else None


class Model(DeclarativeBase):
    metadata = sa.MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(column_0_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map: ClassVar[dict[Any, Any]] = {
        datetime: Moment,
        str: sa.Text,
        float: sa.Double,
        dict[str, Any]: sa.JSON(none_as_null=True),
        list[Any]: sa.JSON(none_as_null=True),
    }

    id: Mapped[int] = mapped_column(primary_key=True, sort_order=-1)

    @classmethod
    def __table_cls__(cls, *parts: Any, **options: Any) -> sa.Table:
        """An id is never given again: open pages, logs, past answers and Moodle all name records by it."""
        return sa.Table(*parts, sqlite_autoincrement=True, **options)


class Vanished(Exception):
    """The record was deleted after this request had read it."""


def belongs_to(table: str, *, on_delete: str = "CASCADE", index: bool = True) -> Any:
    return mapped_column(sa.ForeignKey(f"{table}.id", ondelete=on_delete), index=index)


def one_of(column: str, *values: str) -> sa.CheckConstraint:
    return sa.CheckConstraint(f"{column} IN ({', '.join(map(repr, values))})", name=column)


def lock(record: Model) -> None:
    """Wait for the right to change `record` and what hangs on it, until the commit; then read it afresh."""
    db.session.flush()
    if db.session.get_bind().dialect.name == "sqlite":
        connection = db.session.connection()
        if not connection.connection.driver_connection.in_transaction:  # type: ignore[union-attr]
            connection.exec_driver_sql("BEGIN IMMEDIATE")
    try:
        db.session.refresh(record, [column.key for column in record.__mapper__.column_attrs], {"key_share": True})
    except sa.exc.InvalidRequestError as error:
        raise Vanished from error


def wipe_deleted() -> None:
    """SQLite keeps what was deleted until it folds its log in. If a backup is reading, that waits for later."""
    if db.engine.dialect.name == "sqlite":
        with db.engine.connect() as connection:
            connection.exec_driver_sql("PRAGMA busy_timeout = 1000")  # every writer waits meanwhile
            connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")
            connection.invalidate()


def _to_json(value: object) -> str:
    return orjson.dumps(value, option=orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_NON_STR_KEYS).decode()


def _from_json(stored: object) -> object:
    """SQLite hands back a bare number as a number."""
    return orjson.loads(stored) if isinstance(stored, str | bytes) else stored


def make_engine(url: str) -> sa.Engine:
    options: dict[str, Any] = {
        "json_serializer": _to_json,
        "json_deserializer": _from_json,
        "hide_parameters": True,  # errors are logged, and parameters hold students' work
    }
    if not url.startswith("sqlite"):
        link = {
            "connect_timeout": 5,
            "options": f"-c lock_timeout={LOCK_TIMEOUT_SECONDS}s",
            "client_encoding": "utf8",
        }
        return sa.create_engine(url, connect_args=link, pool_pre_ping=True, **options)
    # The driver begins a transaction at the first write; IMMEDIATE makes it wait its turn there.
    turns = {"isolation_level": "IMMEDIATE", "timeout": LOCK_TIMEOUT_SECONDS}
    engine = sa.create_engine(url, connect_args=turns, **options)
    sa.event.listen(engine, "connect", _set_pragmas)
    return engine


def _set_pragmas(connection: Any, _: object) -> None:
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute("PRAGMA synchronous = FULL")  # an acknowledged attempt must outlive a power cut
    connection.execute("PRAGMA secure_delete = ON")  # an erased student is not left in free pages


def _close_session(_error: BaseException | None) -> None:
    if session := g.pop("db_session", None):
        session.close()


def init_app(app: Flask) -> None:
    app.extensions["engine"] = make_engine(app.config["DATABASE_URL"])
    app.teardown_appcontext(_close_session)
