"""Records read without the ORM's loader, which takes over half the time of a small request.

A copy belongs to no session: changing it stores nothing, and a relationship that it was not given raises.
"""

from collections.abc import Iterable
from functools import cache
from typing import Any

import sqlalchemy as sa

from app.core.db import Model
from app.core.web import Record


def columns_of(*models: type[Model]) -> list[sa.ColumnElement[Any]]:
    return [column for model in models for column in model.__table__.columns]


@cache
def _names(model: type[Model]) -> list[str]:
    return model.__table__.columns.keys()


def copy_of(model: type[Record], values: Iterable[Any], **related: object) -> Record:
    """Takes only its own columns from `values`, so one iterator over a joined row serves each model in turn."""
    record: Record = model.__mapper__.class_manager.new_instance()
    vars(record).update(zip(_names(model), values, strict=False), **related)
    sa.orm.attributes.instance_state(record).key = (model, (record.id,), None)
    return record
