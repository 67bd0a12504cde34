"""The errors that users see."""

from pathlib import Path

from edictor.i18n import _


class EdictorError(Exception):
    """A problem that the user can act on. Its text is one line: the file, the place and the cause."""

    def __init__(self, cause: str, file: Path | str | None = None, line: int | None = None, column: int | None = None):
        super().__init__(cause, file, line, column)
        self.cause, self.file, self.line, self.column = cause, file, line, column

    def __str__(self) -> str:
        place = [str(self.file)] if self.file else []
        if self.line:
            place.append(_("line {line}", line=self.line))
        if self.column:
            place.append(_("column {column}", column=self.column))
        message = f"{', '.join(place)}: {self.cause}" if place else self.cause
        return " ".join(message.splitlines())


class Cancelled(Exception):
    """Raised by a progress callback to stop long work."""
