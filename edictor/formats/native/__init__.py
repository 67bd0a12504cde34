"""The native file: E-Dictor 1.0's XML, extended. docs/file-format.md describes it."""

from pathlib import Path

from edictor.document.document import Document
from edictor.files import read_bytes, write_atomically
from edictor.formats.native.reader import read_native
from edictor.formats.native.writer import write_native

__all__ = ["load", "read_native", "save", "write_native"]


def load(path: Path) -> Document:
    return read_native(read_bytes(path), path)


def save(document: Document, path: Path, *, backup: bool = False) -> None:
    write_atomically(path, write_native(document, path), backup=backup)
