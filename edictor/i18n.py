"""Messages in the user's language. The English text is the key into the catalogues."""

import json
import locale
import os
import sys
from functools import cache

from edictor.locations import RESOURCES

LANGUAGES = {"en": "English", "pt_BR": "Português (Brasil)"}
_chosen = ""


def set_language(code: str) -> None:
    """Use one of `LANGUAGES`, or the system's language if `code` is empty."""
    global _chosen
    _chosen = code if code in LANGUAGES else ""


def language() -> str:
    return _chosen or _system_language()


@cache
def _system_language() -> str:
    variables = ("EDICTOR_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
    name = next(filter(None, map(os.environ.get, variables)), "")
    if not name and sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    name = name or locale.getlocale()[0] or ""
    return "pt_BR" if name.lower().startswith("pt") else "en"


@cache
def catalogue(code: str) -> dict[str, str]:
    messages: dict[str, str] = {}
    for path in sorted((RESOURCES / "translations" / code).glob("*.json")):
        messages.update(json.loads(path.read_text("utf-8")))
    return messages


def _(message: str, /, **values: object) -> str:
    """`message` translated, with its `{name}` fields filled from `values`."""
    translated = catalogue(language()).get(message, message)
    return translated.format(**values) if values else translated


def N_(message: str) -> str:
    """Marks a message for the catalogue where it is defined; `_` translates it where it is shown."""
    return message


def plural(one: str, many: str, count: int, /, **values: object) -> str:
    """The message that suits `count`, which fills its `{count}` field."""
    return _(one if count == 1 else many, count=number(count), **values)


def number(value: float, decimals: int = 0) -> str:
    """`value` with the language's thousands and decimal marks."""
    english = f"{value:,.{decimals}f}"
    return english.translate(str.maketrans(",.", ".,")) if language() == "pt_BR" else english
