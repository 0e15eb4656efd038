"""Keeps one person's slow requests from taking all of a process's threads."""

import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager

from app.accounts import audit
from app.accounts.sessions import visitor
from app.core.i18n import _
from app.core.web import Refused

AT_ONCE = 2  # of four threads; a double click must still work

_running: Counter[int] = Counter()
_counting = threading.Lock()


@contextmanager
def slow_work() -> Iterator[None]:
    """All who are not signed in count as one person, since an address proves nothing."""
    who = user.id if (user := visitor()) else 0
    with _counting:
        is_busy = _running[who] >= AT_ONCE
        _running[who] += not is_busy
    if is_busy:
        audit.note("was refused more slow work")
        raise Refused(_("The server is still busy with other files. Try again in a few seconds."))
    try:
        yield
    finally:
        with _counting:
            _running[who] -= 1
