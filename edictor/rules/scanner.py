"""Reads one line of a grammar piece by piece, and knows where it is."""

import difflib
import re
from collections.abc import Iterable
from pathlib import Path

from edictor.errors import EdictorError
from edictor.i18n import _

_SPACE = re.compile(r"\s*")
# A word processor curls the quotes.
_QUOTED = re.compile(r'"([^"]+)"|“([^”]+)”|\'([^\']+)\'')


class Scanner:
    def __init__(self, text: str, file: Path | None, line: int):
        self.text, self.file, self.line = text, file, line
        self.position = 0

    @property
    def column(self) -> int:
        """The column of the next thing on the line."""
        self.take(_SPACE, spaced=False)
        return self.position + 1

    def take(self, expected: re.Pattern[str] | str, spaced: bool = True) -> re.Match[str] | None:
        """Moves past `expected`, a regular expression, if it comes next."""
        found = re.compile(expected).match(self.text, self.column - 1 if spaced else self.position)
        if found:
            self.position = found.end()
        return found

    def quoted(self) -> str | None:
        found = self.take(_QUOTED)
        return found[found.lastindex or 0] if found else None

    def sees(self, prefix: str) -> bool:
        return self.text.startswith(prefix, self.column - 1)

    def at_end(self) -> bool:
        return self.sees("#") or self.position >= len(self.text)

    def expect(self, expected: re.Pattern[str] | str, cause: str) -> re.Match[str]:
        if found := self.take(expected):
            return found
        raise self.mistake(cause)

    def finish(self) -> None:
        if not self.at_end():
            raise self.unexpected()

    def unexpected(self) -> EdictorError:
        if self.at_end():
            return self.mistake(_("the line ends too soon."))
        return self.mistake(_("“{text}” does not belong here.", text=self.text[self.position :].split()[0][:30]))

    def mistake(self, cause: str, column: int | None = None) -> EdictorError:
        return EdictorError(cause, self.file, self.line, column or self.column)

    def unknown(self, cause: str, name: str, known: Iterable[str], column: int) -> EdictorError:
        """A mistake that also offers the known name nearest to `name`."""
        by_lower = {each.lower(): each for each in sorted(known)}
        if nearest := difflib.get_close_matches(name.lower(), by_lower, 1):
            cause += " " + _("Did you mean “{name}”?", name=by_lower[nearest[0]])
        return self.mistake(cause, column)
