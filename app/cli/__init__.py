"""The `hydrolab` command. See docs/command-line.md."""

import io
import sys
from typing import Any

import click

from app.cli import labs, server
from problems import ProblemError


class _Commands(click.Group):
    """Bad input ends with its reason, never with a traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except ProblemError as error:
            raise click.ClickException(str(error)) from None
        except OSError as error:
            if isinstance(error, BrokenPipeError):
                raise
            raise click.ClickException(f"{error.filename or 'A file'}: {error.strerror or error}") from None


@click.group(cls=_Commands, commands=[*server.COMMANDS, *labs.COMMANDS])
@click.version_option(package_name="hydrolab")
def hydrolab() -> None:
    """Hydraulics labs with individual variants, marked as a good teacher would."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # on Windows, a pipe would get a code page without Ukrainian
            stream.reconfigure(encoding="utf-8", line_buffering=True)
    hydrolab(prog_name="hydrolab")
