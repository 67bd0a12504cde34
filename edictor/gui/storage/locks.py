"""Lock files, which tell one window what another has in hand."""

import hashlib
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QLockFile

from edictor.locations import user_folder


def lock_at(path: Path) -> QLockFile:
    lock = QLockFile(str(path))
    lock.setStaleLockTime(0)  # stale only once its process is gone
    return lock


def document_lock(document: Path) -> QLockFile:
    # Not beside the document, whose folder may be read-only or synchronised.
    folder = user_folder() / "locks"
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return lock_at(folder / hashlib.sha256(bytes(document.resolve())).hexdigest()[:32])
