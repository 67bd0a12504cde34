"""TEI P5, which holds every level: the options only choose what goes in."""

from edictor.document.document import Document
from edictor.document.text import Text
from edictor.formats.exports.options import ExportOptions
from edictor.formats.tei.writer import write_tei
from edictor.progress import Progress


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    texts = options.texts_in(document)
    if options.confirmed_only:
        texts = tuple(Text((token.confirmed_only() for token in t.tokens), t.block, t.images, t.lead) for t in texts)
    chosen = document.snapshot()
    chosen.texts = texts
    return "".join(write_tei(chosen, options.target, progress)).encode()
