"""Routes that belong to no feature."""

import hashlib
from functools import cache
from pathlib import Path

import sqlalchemy as sa
from flask import Blueprint, abort, jsonify, make_response, redirect, request, url_for
from werkzeug import Response

from app.core import i18n
from app.core.db import db
from app.core.web import local_path, public
from problems.texts import LANGUAGES

blueprint = Blueprint("core", __name__)


@blueprint.get("/healthz")
@public
def health() -> Response:
    try:
        db.session.execute(sa.text("SELECT version_num FROM alembic_version"))
    except sa.exc.SQLAlchemyError:
        return make_response(jsonify(status="database unavailable"), 503)
    return jsonify(status="ok")


@blueprint.get("/language/<code>")
@public
def switch_language(code: str) -> Response:
    if code not in LANGUAGES:
        abort(404)
    response = redirect(local_path(request.args.get("next")) or url_for("courses.home"))
    i18n.remember(code, response)
    return response


@cache
def static_prefix() -> str:
    """Changes with any static file, so that browsers may keep them, and the modules they import, for good."""
    digest = hashlib.sha256()
    for path in sorted((Path(__file__).parent.parent / "static").glob("*.*")):
        digest.update(path.read_bytes())
    return f"/static/{digest.hexdigest()[:10]}"
