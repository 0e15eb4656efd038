"""All that is stored about one person: its export and its erasure."""

import json
from typing import Any

import sqlalchemy as sa
from blinker import Signal

from app.accounts.models import User
from app.core.db import Model, db, wipe_deleted

_SECRETS = ("password_hash", "invitation", "token_hash", "secret", "recovery_hashes")

# For a feature that holds a person inside a file, where no foreign key reaches.
erasing = Signal()


def export(user: User) -> bytes:
    """Exactly the rows that erasing the account takes with it, so that no feature's table can be forgotten."""
    theirs: dict[sa.Table, sa.ColumnElement[bool]] = {User.metadata.tables["account"]: User.id == user.id}
    for table in Model.metadata.sorted_tables:
        links = [
            key.parent.in_(sa.select(key.column).where(theirs[key.column.table]))
            for key in table.foreign_keys
            if key.ondelete == "CASCADE" and key.column.table in theirs
        ]
        if links:
            theirs[table] = sa.or_(*links)
    data: dict[str, list[dict[str, Any]]] = {}
    for table, condition in theirs.items():
        columns = [column for column in table.c if column.name not in _SECRETS]
        data[table.name] = [row._asdict() for row in db.session.execute(sa.select(*columns).where(condition))]
    return json.dumps(
        {name: rows for name, rows in data.items() if rows}, ensure_ascii=False, indent=1, default=str
    ).encode()


def erase(user: User) -> None:
    erasing.send(user)
    db.session.execute(sa.delete(User).where(User.id == user.id))
    db.session.commit()
    wipe_deleted()
