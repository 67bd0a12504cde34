"""What goes into the standalone app, besides what PyInstaller finds by following imports."""

import re
from collections.abc import Iterator
from pathlib import Path

from edictor.locations import RESOURCES
from edictor.tagging.models import SUFFIX, read_notice

ROOT = Path(__file__).resolve().parents[1]
_NONCOMMERCIAL_FOLDERS = ("lemmas", "spelling")  # each has a notice that says why
_OPEN_LICENCE = re.compile(r"CC BY|LGPL")
_RESTRICTION = re.compile(r"commercial|\bNC\b|research|academic", re.IGNORECASE)
# Qt's parts for embedded screens and for a GTK look, which would bring all of GTK along.
_UNUSED_QT = re.compile(
    r"eglfs|egldevice|qlinuxfb|qminimal|qvkkhr|qvnc|qgtk3|virtualkeyboard|plugins/generic|qpdf"
    r"|translations/(?!qtbase_pt_BR)",
    re.IGNORECASE,
)


def modules() -> list[str]:
    """All of the package: commands, formats and engines are imported by name, which PyInstaller cannot see."""
    paths = (path.relative_to(ROOT).with_suffix("") for path in (ROOT / "edictor").rglob("*.py"))
    return sorted(".".join(path.parts) for path in paths if not path.name.startswith("__"))


def is_noncommercial(resource: Path) -> bool:
    """A tagging model counts as such unless its terms name an open licence and no restriction."""
    if resource.suffix == SUFFIX:
        terms = read_notice(resource).terms
        return not _OPEN_LICENCE.search(terms) or bool(_RESTRICTION.search(terms))
    return resource.parent.name in _NONCOMMERCIAL_FOLDERS


def data_files(with_noncommercial: bool) -> Iterator[tuple[str, str]]:
    """Each file, with its folder in the app."""
    for path in sorted(RESOURCES.rglob("*")):
        if path.is_file() and (with_noncommercial or not is_noncommercial(path)):
            yield str(path), path.parent.relative_to(RESOURCES.parents[1]).as_posix()
    for name in ("docs", "NOTICE.md", "LICENSE"):
        yield str(ROOT / name), "edictor/resources/manual"


def is_unused_qt(path: str) -> bool:
    posix = path.replace("\\", "/")
    return "PySide6/" in posix and bool(_UNUSED_QT.search(posix))
