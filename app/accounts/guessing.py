"""Whether a password would be guessed soon. zxcvbn knows leaked passwords, but only those in Latin letters."""

import re
import threading

from app.core import names

_FEWEST_GUESSES = 10**6
_ENOUGH = 24  # characters to look at; the time grows fast with the length
_LOOKALIKES = set("@({[<!|$+")  # of letters; each one more multiplies the spellings that zxcvbn tries
_UNSHIFTED = str.maketrans("~!@#$%^&*()_+{}|<>", "`1234567890-=[]\\,.")
_OUR_WORDS = """hydrolab hydraulics гідролаб гідравліка лаба лабораторна moodle пароль студент викладач адмін
    україна славаукраїні героямслава київ привіт кохання сонечко"""
_KEYS = ("йцукенгшщзхїфівапролджєячсмитьбюы", "qwertyuiop[]asdfghjkl;'zxcvbnm,.s")
_ON_LATIN_KEYS = str.maketrans(_KEYS[0] + _KEYS[0].upper(), _KEYS[1] + _KEYS[1].upper())

_estimating = threading.Lock()  # the library keeps the person's own words in a global


def is_easy(password: str, login: str, name: str) -> bool:
    """Tried as it is, and as the same keys would type it in the Latin layout."""
    from zxcvbn import zxcvbn  # large, and needed once a term

    if len(_LOOKALIKES.intersection(password)) > 5:
        password = password.translate(_UNSHIFTED)
    words = [*re.findall(r"[^\W\d_]{3,}", f"{login} {name}".lower()), *_OUR_WORDS.split()]
    spellings = [login, *words, *map(names.latin, words), *(word.translate(_ON_LATIN_KEYS) for word in words)]
    own = list(dict.fromkeys(filter(None, spellings)))
    with _estimating:
        return any(
            zxcvbn(typed[:_ENOUGH], own)["guesses"] < _FEWEST_GUESSES
            for typed in {password, password.translate(_ON_LATIN_KEYS)}
        )
