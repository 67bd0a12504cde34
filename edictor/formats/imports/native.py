"""E-Dictor's own file, as one input among the others."""

from edictor.document.document import Document
from edictor.formats.imports.source import Source
from edictor.formats.native.reader import read_native


def read(source: Source) -> Document:
    return read_native(source.data, source.path, source.progress)
