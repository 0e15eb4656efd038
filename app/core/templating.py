"""Jinja as Flask sets it up, less the work that it would repeat on every page."""

from collections.abc import MutableMapping
from functools import lru_cache
from typing import Any

from flask import Flask, has_request_context, request
from flask.templating import Environment

from app.core.web import this_address


class _Environment(Environment):
    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """A plain dict is copied many times faster than a chain. No global is added once a template is loaded."""
        return {**self.globals, **(d or {})}


def _is_small(value: object) -> bool:
    """Requests bring some of these, and must not be able to fill the memory."""
    return isinstance(value, int) or (isinstance(value, str) and len(value) <= 60)


def init_app(app: Flask) -> None:
    """Comes before anything that touches `app.jinja_env`."""
    app.jinja_environment = _Environment
    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True}

    @lru_cache(maxsize=16_384, typed=True)
    def remembered(_root: str, endpoint: str, /, **values: Any) -> str:
        return app.url_for(endpoint, **values)

    def url_for(endpoint: str, **values: Any) -> str:
        if has_request_context() and all(map(_is_small, values.values())):
            return remembered(request.script_root, endpoint, **values)
        return app.url_for(endpoint, **values)

    app.jinja_env.globals.update(url_for=url_for, this_address=this_address)
