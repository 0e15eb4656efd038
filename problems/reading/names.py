"""People's names: how to spell one tidily, and which of its words is the surname."""

import re
from functools import cache, lru_cache

MAX_NAME_LENGTH = 100

_WORD = re.compile(r"[^\W\d_]+(?:[-’'][^\W\d_]+)*\.?")
_CYRILLIC = re.compile("[а-яіїєґё]", re.IGNORECASE)
_LOOKALIKES = str.maketrans("aceiopxyïABCEHIKMOPTXÏ", "асеіорхуїАВСЕНІКМОРТХЇ")
_FOLD = str.maketrans("иїыєэёґ", "іііееег", "’'ьъ")
_LATIN = str.maketrans("абвгґдезиіїйклмнопрстуф", "abvhgdezyiiiklmnoprstuf", "ь") | str.maketrans(
    {"є": "ie", "ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "iu", "я": "ia"}
)
_PARTICLES = {"van", "von", "der", "den", "de", "da", "di", "del", "dos", "la", "le", "al", "bin", "ван", "де"}
_AFTER_PATRONYMIC = {"огли", "оглы", "кизи", "кызы"}
_PATRONYMIC = re.compile(r".{2,}(овіч|евіч|[іое]вна|ічна|ovych|ovich|evich|[ioe]vna)|ілліч|іліч|лукіч|кузміч")
_SURNAME = re.compile(
    r".{2,}(ко|[ую]к|[чщ]ак|[сцз]к(ій|а|ая)|[ое]ва?|ішін|ko|[ck]huk|[iy]uk|sk(yi|iy|y|a|aya)|[oe]va?)"
)
# Common today, but missing from Faker's lists.
_MORE_GIVEN_NAMES = (
    "Анна Аліна Ангеліна Валерія Владислава Вероніка Дар’я Діана Євгенія Катерина Крістіна Карина Олександра "
    "Поліна Юлія Яна Іванна Уляна Христина Мар’яна Соломія Денис Нікіта Микита Єгор Данило Даниїл Гліб Тимур "
    "Олексій Ростислав Любомир Мар’ян Марко Левко Олег Ігор Євгеній Євген Владислав Yulia Daria Maria Sofia"
)


def tidy(name: str) -> str:
    """Undo capitals throughout, stand-ins for the apostrophe, and Latin letters inside Cyrillic words.

    >>> tidy("КОВАЛЬ - ЇЖАК МАР`ЯНА I.О.")
    'Коваль-Їжак Мар’яна І. О.'
    """
    name = re.sub(r"\s*[-‐‑–—−]\s*(?=\w)", "-", name.strip(" ,;:*-–—•'\""))
    name = re.sub(r"(?<=[а-яіїєґ])['`´ʼ‘′\"*](?=[яюєї])|[`´ʼ‘′]", "’", name, flags=re.IGNORECASE)
    is_cyrillic = bool(_CYRILLIC.search(name))
    words = re.sub(r"([.,])(?=\w)", r"\1 ", name).split()
    if len(words) > 1 and len(words[-1]) > 3:
        words[-1] = words[-1].rstrip(".")
    return " ".join(_tidy_word(word, is_cyrillic, name.islower() or name.isupper()) for word in words)


def _tidy_word(word: str, is_cyrillic: bool, has_one_case: bool) -> str:
    if _CYRILLIC.search(word) or (is_cyrillic and len(word.rstrip(".")) == 1):
        translated = word.translate(_LOOKALIKES)
        word = word if re.search("[a-zA-Z]", translated) else translated
    if word.lower() in _AFTER_PATRONYMIC:
        return word.lower()
    if word.isupper() or (word.islower() and word not in _PARTICLES and (has_one_case or is_given_name(word))):
        return re.sub(r"(^[od]['’]|^|-)\w", lambda start: start[0].upper(), word.lower())
    return word


def is_name(name: str) -> bool:
    """Whether a tidied text can be a name or a part of one."""
    words = name.replace(",", " ").split()
    if not 0 < len(words) <= 7 or len(name) > MAX_NAME_LENGTH or not all(map(_WORD.fullmatch, words)):
        return False
    small = [word for word in words if word.islower() and word not in _PARTICLES | _AFTER_PATRONYMIC]
    return len(name) > 1 and (not small or any(map(is_given_name, words)))


def _folded(word: str) -> str:
    return word.lower().translate(_FOLD)


def _in_latin(name: str) -> str:
    """As a passport spells it."""
    name = name.lower()
    first = {"є": "ye", "ю": "yu", "я": "ya", "й": "y"}.get(name[0], name[0])
    return (first + name[1:]).translate(_LATIN)


@cache
def _given_names() -> frozenset[str]:
    from faker.providers.person import en_US, ru_RU, uk_UA  # slow to import, and only rosters need it

    ukrainian = [*uk_UA.Provider.first_names, *_MORE_GIVEN_NAMES.split()]
    others = [*ru_RU.Provider.first_names, *en_US.Provider.first_names, *map(_in_latin, ukrainian)]
    return frozenset(map(_folded, ukrainian + others))


@lru_cache(maxsize=4096)
def is_given_name(word: str) -> bool:
    return _folded(word).partition("-")[0] in _given_names()


def is_patronymic(word: str) -> bool:
    return bool(_PATRONYMIC.fullmatch(_folded(word))) or word.rpartition(" ")[2] in _AFTER_PATRONYMIC


def givenness(word: str) -> int:
    """1 for a known given name, −1 for a word that ends like a surname, and otherwise 0."""
    return 1 if is_given_name(word) else -bool(_SURNAME.fullmatch(_folded(word)) or is_patronymic(word))


def order_evidence(name: str) -> int:
    """Above 0 if the surname seems to come first, below 0 if last; ±3 is certain."""
    words = name.split()
    if len(words) < 2:
        return 0
    if "," in name or words[-1] in _AFTER_PATRONYMIC:
        return 3
    if _is_initial(words[0]) != _is_initial(words[-1]):
        return 3 if _is_initial(words[-1]) else -3
    if len(words) == 3 and (is_patronymic(words[1]) or is_patronymic(words[2])):
        if is_patronymic(words[1]):
            return -3
        # `Анна Марія Шухевич` has no patronymic, but `Богдан Марія Іванівна` has.
        return 0 if is_given_name(words[0]) and not words[2].endswith("а") else 3
    return givenness(words[-1]) - givenness(words[0])


def _is_initial(word: str) -> bool:
    return len(word.rstrip(".")) == 1


def surname_first(name: str, is_given_first: bool) -> str:
    """
    >>> surname_first("Ludwig van der Waals", True)
    'van der Waals Ludwig'
    """
    words = name.replace(",", " ").split()
    if not is_given_first:
        return " ".join(words)
    start = len(words) - 1
    while start > 1 and words[start - 1].lower() in _PARTICLES:
        start -= 1
    return " ".join(words[start:] + words[:start])
