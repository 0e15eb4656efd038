"""A typed choice from a list: its id, its name in any language, or an unmistakable start of one."""

import re
from collections.abc import Collection, Mapping

from problems.errors import ProblemError
from problems.reading.numbers import MAX_LENGTH

# Latin lookalikes and Russian vowels fold into Ukrainian, so that `ламинарный` is `ламінарний`.
_FOLD = str.maketrans("aceiopxyиыїэєё", "асеіорхуіііеее")


def _folded(text: str) -> str:
    return re.sub(r"[\W_ʼьъ]", "", text.casefold()).translate(_FOLD)


def read_word(text: str, spellings: Mapping[str, Collection[str]]) -> str:
    """The word, of those that `spellings` lists, that `text` means.

    >>> read_word("Лам.", {"laminar": ["ламінарний"], "turbulent": ["турбулентний"]})
    'laminar'
    """
    if text in spellings:
        return text
    if len(text) > MAX_LENGTH:
        raise ProblemError("too-long", limit=MAX_LENGTH)
    typed = _folded(text)
    folded = {word: [_folded(name) for name in (word, *names)] for word, names in spellings.items()}
    # The last try forgives a Ukrainian ending that agrees with another noun: ламінарна течія.
    first = _folded(text.split()[0]) if text.split() else ""
    stem = first[:-2] if len(first) > 7 else typed
    for matches in (
        [word for word, names in folded.items() if typed in names],
        [word for word, names in folded.items() if len(typed) > 2 and any(n.startswith(typed) for n in names)],
        [word for word, names in folded.items() if len(stem) > 5 and any(n.startswith(stem) for n in names)],
    ):
        if len(matches) == 1:
            return matches[0]
    raise ProblemError("unknown-word")
