"""Alembic runs this on the connection that `app.core.migrate` gives it."""

from alembic import context

from app.core.db import Model, Moment


def render_item(kind: str, item: object, _: object) -> str | bool:
    """A migration must not import the application, which goes on changing."""
    return "sa.DateTime()" if kind == "type" and isinstance(item, Moment) else False


context.configure(
    connection=context.config.attributes["connection"],
    target_metadata=Model.metadata,
    render_as_batch=True,
    render_item=render_item,  # type: ignore[arg-type]
)
with context.begin_transaction():
    context.run_migrations()
