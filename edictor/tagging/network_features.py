"""What the network sees of a word: its forms, affixes and shape, some of them blind to spelling.

Models store these names, so a change here needs a new `context.VERSION`.
"""

import re
import unicodedata

WHOLE_WORD = ("w", "W", "b")  # the kinds of feature that name one word

_LONGEST_WORD = 60
_OLD_LETTERS = str.maketrans(
    {"ſ": "s", "ꝛ": "r", "⁊": "&", "’": "'", "‐": "-", "‑": "-", "…": "...", "\xad": None}
    | dict.fromkeys("“”«»„", '"')
    | dict.fromkeys("–—―", "-")
    | dict.fromkeys("123456789", "0")
)
_EDITORIAL = re.compile(r"[@\[\]]")  # the mark of a segment, and brackets around restored letters
_ACCENTS = dict.fromkeys([*range(0x300, 0x303), *range(0x304, 0x370), *b"'^"])
_SAME_SOUND = str.maketrans("yjvz&", "iiuse") | _ACCENTS
_TILDES = (("a~o", "am"), ("ao~", "am"), ("oe~s", "oes"), ("o~es", "oes"), ("q~", "que"), ("~", "m"))
_BLIND_RULES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"(?<![cln])h|[cp](?=[ts])|(?<=s)c(?=[ei])|(\D)(?=\1)", ""),
        ("c(?=[ei])", "s"),
        ("n(?![aeiouh])", "m"),
        ("e(?<=[aou]e)(?=s?$)", "i"),
        ("o(?<=[ei]o)$", "u"),
    )
]
_NEAR_SOUND = str.maketrans("eobqgxn", "iuucism")
_THIRD_REPEAT = re.compile(r"(.)(?=\1\1)")


def plain(word: str) -> str:
    """The word in today's letters and one Unicode form, without editorial marks, and with every digit as 0."""
    word = unicodedata.normalize("NFC", word).translate(_OLD_LETTERS)
    bare = _EDITORIAL.sub("", word) or word
    return bare if len(bare) <= _LONGEST_WORD else bare[: _LONGEST_WORD // 2] + bare[-_LONGEST_WORD // 2 :]


def blind(lower: str) -> str:
    """A key that most spellings of one word share: `hũa`, `huma` and `uma`; `naõ`, `nam` and `não`."""
    key = lower.replace("ph", "f").replace("oens", "ões")
    if not key.isascii():
        key = unicodedata.normalize("NFD", key.replace("ç", "s")).replace("\u0303", "~")
        for written, sound in _TILDES:
            key = key.replace(written, sound)
    key = key.translate(_SAME_SOUND)
    for pattern, replacement in _BLIND_RULES:
        key = pattern.sub(replacement, key)
    return key or lower


def _shape(word: str) -> str:
    if word.isalpha() and word.islower():
        return "aa"
    classes = "".join(["A" if letter.isupper() else "a" if letter.isalpha() else letter for letter in word])
    return _THIRD_REPEAT.sub("", classes)[:6]


def word_features(word: str) -> list[str]:
    """Each name starts with a character for its kind. The second is the blind key."""
    word = plain(word)
    lower = word.lower()
    key = blind(lower)
    names = ["w" + lower, "b" + key, "k" + key.translate(_NEAR_SOUND), "f" + _shape(word), f"n{min(len(key), 12)}"]
    if word != lower:
        names += ["W" + word, "C" + lower[-2:]]
    names += ["s" + lower[-size:] for size in range(1, min(len(lower), 4) + 1)]
    host, hyphen, clitics = key.partition("-")
    if host and hyphen:
        names += ["c" + clitics, "h" + host, "e" + lower.rpartition("-")[2], "H" + lower.partition("-")[0][-2:]]
    else:
        host = key.lstrip("-")
    names += ["z" + host[-size:] for size in range(2, min(len(host), 7) + 1)]
    names += ["p" + host[:size] for size in range(2, min(len(host), 8) + 1)]
    return names


def tag_feature(tag: str) -> str:
    """What the network sees, beside the word, where a person has fixed the tag."""
    return "t" + tag


def tag_parts(tag: str) -> list[str]:
    """The tag itself, then what it shares with others (`VB`, `-D`, `+CL`; `NOUN`, `|Number=Sing`)."""
    return list(dict.fromkeys(["=" + tag, *re.findall(r"[-+!|]?[^-+!|]+", tag)]))
