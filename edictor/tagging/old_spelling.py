"""Just enough of old Portuguese spelling to find a word in a modern dictionary."""

import re
import unicodedata

_MARKS = re.compile("[\u0300-\u036f'’]")
_OLD_LETTERS = {"ph": "f", "ch": "ch", "lh": "lh", "nh": "nh", "h": "", "y": "i", "j": "i", "v": "u", "z": "s"}
_OLD_LETTERS |= {"ce": "se", "ci": "si", "qua": "ca", "coa": "ca", "eo": "eu"}
_OLD_LETTER = re.compile("|".join(_OLD_LETTERS))
_SILENT = re.compile(r"([^ro])(?=\1)|[cp](?=[ts])|[mg](?=n)")
_NASAL = re.compile("n(?![aeiouyh])")
_OLD_ENDINGS = (
    *(("aõ", "ão"), ("aõs", "ãos"), ("ão", "am"), ("aõ", "am"), ("oens", "ões"), ("oẽs", "ões"), ("aens", "ães")),
    *(("aes", "ais"), ("ae", "ai"), ("eo", "eu"), ("io", "iu"), ("ey", "ei"), ("ay", "ai"), ("ays", "ais")),
    *(
        ("eys", "eis"),
        ("êis", "eis"),
        ("ẽ", "em"),
        ("ois", "ões"),
        ("oins", "ões"),
        ("oes", "ões"),
        ("am", "ão"),
        ("mte", "mente"),
    ),
)


def skeleton(word: str) -> str:
    """One key for the spellings of a lower-case word: `fallar` and `falar`, `hum` and `um`, `naõ` and `não`."""
    if not word.isascii():
        word = unicodedata.normalize("NFD", word.replace("ſ", "s").replace("ç", "s"))
        word = re.sub("(?:a\u0303o|ao\u0303)$", "am", word)
        word = _MARKS.sub("", re.sub("(?<=[eiu])\u0303(?!a)|\u0303(?![aeiou])", "m", word))
    return _OLD_LETTER.sub(lambda match: _OLD_LETTERS[match[0]], _NASAL.sub("m", _SILENT.sub("", word)))


def modern_endings(word: str) -> list[str]:
    """The word, and the forms that it would have if its ending is an old one: `diziaõ` may be `diziam`."""
    word = word.replace("ſ", "s")
    forms = dict.fromkeys((word, re.sub("m(?=[cçdfgjqsvz]|t[^e])", "n", re.sub("(?<=[ae])n$", "m", word))))
    return [
        *forms,
        *(form.removesuffix(old) + new for form in forms for old, new in _OLD_ENDINGS if form.endswith(old)),
    ]
