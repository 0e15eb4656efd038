"""The server's log, on standard error."""

import logging
import time
from types import TracebackType

from flask import Flask, request
from flask.logging import default_handler


class LoggingFlask(Flask):
    def log_exception(self, exc_info: tuple[type, BaseException, TracebackType] | tuple[None, None, None]) -> None:
        """Names the route, not the address, which may hold a join code or a ticket."""
        self.logger.error("%s %s failed", request.method, request.url_rule, exc_info=exc_info)


def init_app(app: Flask) -> None:
    formatter = logging.Formatter("%(asctime)s %(levelname)s %(message)s", "%Y-%m-%dT%H:%M:%SZ")
    formatter.converter = time.gmtime
    default_handler.setFormatter(formatter)
    app.logger.setLevel(logging.INFO)
