"""What each reader is given: a file's bytes, the user's choices, and a report to add to."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

from edictor.document.profile import Profile
from edictor.errors import EdictorError
from edictor.files import decode
from edictor.formats.xml import Element, parse
from edictor.i18n import _, number
from edictor.progress import Progress, silent


class Report:
    """What could not be carried over as it was. A note that recurs is given once, with its first place and a count."""

    def __init__(self) -> None:
        self._counts: Counter[str] = Counter()
        self._places: dict[str, tuple[Path, int | None]] = {}
        self.guessed_encoding: str | None = None

    def add(self, note: str, path: Path, line: int | None = None) -> None:
        self._counts[note] += 1
        self._places.setdefault(note, (path, line))

    def notes(self) -> tuple[str, ...]:
        lines = []
        for note, (path, line) in self._places.items():
            times = " " + _("({count} times)", count=number(count)) if (count := self._counts[note]) > 1 else ""
            lines.append(str(EdictorError(note + times, path.name, line)))
        return tuple(lines)


@dataclass(frozen=True)
class Source:
    path: Path
    data: bytes
    profile: Profile
    report: Report
    encoding: str | None = None
    progress: Progress = silent

    def text(self) -> str:
        decoded = decode(self.data, self.path, self.encoding)
        if decoded.guessed:
            self.report.guessed_encoding = decoded.encoding
        return decoded.text

    def xml(self) -> Element:
        return parse(self.data, self.path)

    def note(self, note: str, where: Element | int | None = None) -> None:
        self.report.add(note, self.path, _line(where))

    def error(self, cause: str, where: Element | int | None = None) -> EdictorError:
        return EdictorError(cause, self.path, _line(where))


def _line(where: Element | int | None) -> int | None:
    return where if where is None or isinstance(where, int) else where.sourceline  # type: ignore[return-value]


def name_of(element: Element) -> str:
    """The name without its namespace; empty for a comment or a processing instruction."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def text_of(element: Element) -> str:
    """All the text inside, on one line."""
    return " ".join(str(element.xpath("string()")).split())
