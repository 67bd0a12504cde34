"""The order of a Portuguese dictionary."""

import unicodedata

_OLD_LETTERS = str.maketrans(
    {"æ": "ae", "œ": "oe", "ø": "o", "đ": "d", "ð": "d", "ꝑ": "p", "ꝓ": "p", "ꝙ": "q", "ꝛ": "r"}
)
# Acute, grave, circumflex, diaeresis, tilde, cedilla: the order of the Unicode Collation Algorithm.
_ACCENTS = str.maketrans("\u0301\u0300\u0302\u0308\u0303\u0327", "\x01\x02\x03\x04\x05\x06")


def dictionary_key(word: str) -> tuple[str, list[str], str]:
    """Letters decide first, blind to hyphens and spaces; then accents; then small letters go before capitals."""
    letters: list[str] = []
    accents: list[str] = []
    for sign in unicodedata.normalize("NFKD", word).casefold().translate(_OLD_LETTERS):
        if sign.isalnum():
            letters.append(sign)
            accents.append("")
        elif accents and unicodedata.combining(sign):
            accents[-1] += sign.translate(_ACCENTS)
    return "".join(letters), accents, word.swapcase()
