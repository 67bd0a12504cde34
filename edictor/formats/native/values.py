"""How values that 1.0 does not know are spelt in the file. Each reader raises ValueError on a damaged one."""

import os
import re
from pathlib import Path
from typing import Any, TypeVar

from edictor.document.parts import Mark, Zone
from edictor.formats.xml import FORBIDDEN

FORMAT_VERSION = 1
EXTENSION = "edictor"  # the child of <document> that holds the version, the profile and the facsimiles
BREAK_CODES = {"line": "l", "column": "c", "page": "p"}
CHILD_ORDER = "femcrjx"  # of a word's children after <o>: see `words.CHILD_LETTERS`
# Stand in a document's envelope where its parts go. No XML can hold them.
HEAD_SLOT, TEXT_SLOT, EXTENSION_SLOT = "\0head\0", "\0text\0", "\0extension\0"

# A character that XML cannot hold is written as this noncharacter and four hex digits.
ESCAPE = "\ufdd0"
_UNWRITABLE = re.compile(f"{FORBIDDEN.pattern[:-1]}{ESCAPE}]")
_SUSPECT_BYTES = bytes({*range(32), 0xED, 0xEF} - {9, 10})  # each of those has one of these in UTF-8
_ESCAPED = re.compile(ESCAPE + "([0-9A-F]{4})")
Value = TypeVar("Value")


def make_writable(xml: str) -> bytes:
    data = xml.encode("utf-8", "surrogatepass")
    if len(data.translate(None, _SUSPECT_BYTES)) == len(data):  # far quicker than the pattern
        return data
    return _UNWRITABLE.sub(lambda found: f"{ESCAPE}{ord(found.group()):04X}", xml).encode()


def restored(value: Value) -> Value:
    """A string, or nested tuples of strings, with `make_writable` undone."""
    result: Any = value
    if isinstance(value, str):
        result = _ESCAPED.sub(lambda found: chr(int(found.group(1), 16)), value)
    elif isinstance(value, tuple) and value:
        result = tuple.__new__(type(value), map(restored, value))
    return result  # type: ignore[no-any-return]


def write_gap(gap: str) -> str:
    """Never blank, since 1.0 deletes a blank attribute."""
    return re.sub(r"\s", lambda found: f"%{ord(found.group()):X};", gap) or "none"


def read_gap(written: str) -> str:
    return "" if written == "none" else re.sub(r"%([0-9A-F]{1,4});", lambda found: chr(int(found[1], 16)), written)


def write_marks(marks: tuple[Mark, ...]) -> str:
    return " ".join(f"{mark.kind}:{mark.start}-{mark.stop}" for mark in marks)


def read_marks(written: str) -> tuple[Mark, ...]:
    items = (re.split("[:-]", item) for item in written.split())
    return tuple(Mark(kind, int(start), int(stop)) for kind, start, stop in items)


def write_zones(zones: tuple[Zone, ...]) -> str:
    return "; ".join(f"{zone.offset}: " + " ".join(f"{x},{y}" for x, y in zone.points) for zone in zones)


def read_zones(written: str) -> tuple[Zone, ...]:
    zones = []
    for offset, outline in (item.split(":") for item in written.split(";")):
        points = tuple((int(x), int(y)) for x, y in (point.split(",") for point in outline.split()))
        zones.append(Zone(points, int(offset)))
    return tuple(zones)


def write_share(share: float) -> str:
    return f"{share:.4g}"


def read_share(written: str) -> float:
    if not 0 <= (share := float(written)) <= 1:
        raise ValueError(written)
    return share


def write_alternatives(alternatives: tuple[tuple[str, float], ...]) -> str:
    return " ".join([f"{tag.replace(' ', '_')} {write_share(share)}" for tag, share in alternatives if tag])


def read_alternatives(written: str) -> tuple[tuple[str, float], ...]:
    items = written.split()
    if len(items) % 2:
        raise ValueError(written)
    return tuple([(items[at], read_share(items[at + 1])) for at in range(0, len(items), 2)])


def write_link(image: str, document: Path) -> str:
    """Relative, so that a folder can be moved or shared whole."""
    try:
        return Path(os.path.relpath(image, document.absolute().parent)).as_posix() if image else ""
    except ValueError:  # on another Windows drive
        return Path(image).as_posix()


def read_link(written: str, document: Path) -> str:
    return os.path.normpath(document.absolute().parent / written) if written else ""
