"""Asking about an encoding that is only a guess."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QComboBox, QWidget

from edictor.errors import EdictorError
from edictor.files import CODE_PAGES, decode, read_bytes
from edictor.gui.dialogs import fill_in, plain_label
from edictor.i18n import _

_NAMES = {"cp1252": "Windows-1252", "mac_roman": "Mac Roman", "cp850": "DOS (850)", "iso8859_15": "ISO 8859-15"}


def _guessed_files(paths: Iterable[Path]) -> Iterator[tuple[Path, bytes]]:
    for path in paths:
        for file in sorted(path.iterdir()) if path.is_dir() else [path]:
            with suppress(EdictorError):  # an image among the pages
                if decode(data := read_bytes(file), file).guessed:
                    yield file, data


def ask_encoding(parent: QWidget, paths: list[Path], guess: str) -> str | None:
    """The encoding that the user chooses on seeing a sample; None if they cancel."""
    path, data = next(_guessed_files(paths), (paths[0], b""))
    lines = [line for line in data.splitlines() if not line.isascii()]
    sample = b"\n".join(line[:160] for line in lines[:4])
    choice, preview = QComboBox(), plain_label(wrap=True)
    for encoding in dict.fromkeys((guess, *CODE_PAGES, *_NAMES)):
        choice.addItem(_NAMES.get(encoding, encoding), encoding)

    def show_sample() -> None:
        preview.setText(sample.decode(choice.currentData(), "replace"))

    choice.currentIndexChanged.connect(show_sample)
    show_sample()
    hint = _("{name} does not say how its accents are stored. Choose what makes the sample read right.", name=path.name)
    rows = [(_("Encoding"), choice), (_("Sample"), preview)]
    return str(choice.currentData()) if fill_in(parent, _("Encoding"), rows, hint) else None
