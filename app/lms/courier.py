"""Carries grades to the platforms, in a thread of each server process, apart from any request."""

import threading
import time
from collections.abc import Callable
from functools import partial

import sqlalchemy as sa
from flask import Flask, current_app

from app.core.db import db
from app.defence.clocks import end_overdue
from app.lms import client, outbox
from app.lms.failures import Failure
from app.lms.models import Context

_REST_SECONDS = 1
_REST_AFTER_FAULT_SECONDS = 15
_MOST_IN_A_ROUND = 50  # then the clocks and the notes get their turn again


def start(app: Flask) -> None:
    threading.Thread(target=_run, args=[app], name="lti-courier", daemon=True).start()


def _run(app: Flask) -> None:
    while True:
        time.sleep(_REST_SECONDS)
        try:
            make_round(app)
        except Exception:  # the database may be restarting; the thread must outlive that
            app.logger.exception("Grades could not be sent")
            time.sleep(_REST_AFTER_FAULT_SECONDS)


def make_round(app: Flask) -> None:
    """Each step has a session of its own, so that none works from what an earlier one read."""
    with app.app_context():
        if db.session.scalar(sa.select(Context.id).limit(1)) is None:
            return
    _apart(app, end_overdue)
    with app.app_context():
        context_ids = outbox.contexts_to_recount()
    for context_id in context_ids:
        _apart(app, partial(_recount, context_id))
    for _turn in range(_MOST_IN_A_ROUND):
        with app.app_context():
            if not _deliver_one():
                return


def _apart(app: Flask, step: Callable[[], None]) -> None:
    """A fault in one course must not hold up the grades of the others."""
    with app.app_context():
        try:
            step()
        except sa.exc.OperationalError:
            raise
        except Exception:
            app.logger.exception("Grades could not be counted")


def _recount(context_id: int) -> None:
    if context := db.session.get(Context, context_id):
        outbox.recount(context)


def _deliver_one() -> bool:
    delivery = outbox.claim()
    if delivery is None:
        return False
    try:
        client.send_score(delivery)
    except Failure as failure:
        current_app.logger.warning("Delivery %d failed: %s %s", delivery.id, failure.kind, failure.detail)
        outbox.failed(delivery, failure)
    else:
        outbox.delivered(delivery)
    return True
