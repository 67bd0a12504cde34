"""The one way in: any readable file, or several as the pages of one document."""

import gc
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from importlib import import_module
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.profile import Profile, default_profile
from edictor.errors import EdictorError
from edictor.files import describe, is_in_code_page, read_bytes
from edictor.formats.imports.source import Report, Source
from edictor.formats.recognition import recognise
from edictor.i18n import N_, _
from edictor.progress import Progress, portion, silent


class Format(NamedTuple):
    label: str
    module: str  # has `read(source)`, or `read_pages(sources)` if a sentence may run on from file to file
    megabytes: int  # the largest file taken: millions of tokens


FORMATS = {
    "native": Format(N_("E-Dictor document"), "imports.native", 1000),
    "text": Format(N_("Plain text"), "imports.plain", 30),
    "tagged": Format(N_("Tagged text"), "imports.tagged", 50),
    "conllu": Format(N_("CoNLL-U"), "imports.treebank", 500),
    "docx": Format(N_("Word document"), "imports.word", 500),
    "page": Format(N_("PAGE XML"), "imports.layout", 200),
    "alto": Format(N_("ALTO"), "imports.layout", 200),
    "tei": Format(N_("TEI"), "tei.reader", 500),
    "tycho2007": Format(N_("Tycho Brahe XML of 2007"), "imports.tycho2007", 200),
    "image": Format(N_("Image"), "imports.scans", 1000),
    "pdf": Format(N_("PDF"), "imports.scans", 1000),
}
SCANS = ("image", "pdf")  # each gives a document with a facsimile and no text
_LAYOUTS = ("page", "alto")
_XML = ("native", "tei", "tycho2007", *_LAYOUTS)
_OTHER_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding\s*=\s*[\"'](?!utf|ascii|us-ascii)", re.IGNORECASE)


class Imported(NamedTuple):
    document: Document
    format: str  # the key in `FORMATS` of the first file read
    is_native: bool  # it came from one native file, and may be saved back there
    notes: tuple[str, ...]  # what could not be carried over, a line each, in the user's language
    guessed_encoding: str | None  # set where the bytes did not say; read again with `encoding` to correct it


def read_document(
    paths: Path | Sequence[Path],
    profile: Profile | None = None,
    encoding: str | None = None,
    progress: Progress = silent,
) -> Imported:
    """Reads files and folders as the pages of one document. `profile` is for those that hold none."""
    given = [paths] if isinstance(paths, Path) else list(paths)
    report = Report()
    blank = Source(Path(), b"", profile or default_profile(), report, encoding)
    found = [each for path in given for each in (_folder(path, blank) if path.is_dir() else [_file(path, blank)])]
    if any(kind in _LAYOUTS for kind, _source in found):
        found = [(kind, source) for kind, source in found if kind != "image"]  # the pages link them
    scans = [source for kind, source in found if kind in SCANS]
    found = [(kind, source) for kind, source in found if kind not in SCANS] or found
    sources = (
        (FORMATS[kind].module, replace(source, progress=portion(progress, at / len(found), (at + 1) / len(found))))
        for at, (kind, source) in enumerate(found)
    )
    documents = [
        document
        for module, group in groupby(sources, lambda pair: pair[0])
        for document in _read(module, [source for _module, source in group])
    ]
    document = documents[0]
    if len(documents) > 1:
        from edictor.formats.imports.binding import bound

        document = bound(documents)
    kind = found[0][0]
    if scans and kind not in SCANS:
        from edictor.formats.imports.scans import images_of

        linked = {image.path for text in document.texts for image in text.images}
        document.texts[0].images += tuple(each for scan in scans for each in images_of(scan) if each.path not in linked)
    is_native = kind == "native" and len(given) == 1 and not given[0].is_dir()
    return Imported(document, kind, is_native, report.notes(), report.guessed_encoding)


def _read(module: str, sources: list[Source]) -> list[Document]:
    reader = import_module(f"edictor.formats.{module}")  # on demand, so that the window starts fast
    was_collecting = gc.isenabled()
    gc.disable()  # tokens hold no cycles, and there may be millions
    try:
        return [reader.read_pages(sources)] if hasattr(reader, "read_pages") else list(map(reader.read, sources))
    except RecursionError as error:
        raise sources[0].error(_("its elements nest too deeply to be read.")) from error
    finally:
        if was_collecting:
            gc.enable()


def _file(path: Path, blank: Source) -> tuple[str, Source]:
    data = read_bytes(path)
    if not data and path.suffix.lower() not in ("", ".txt"):  # as a failed copy or download leaves it
        raise EdictorError(_("the file is empty."), path)
    kind = recognise(data, path, blank.encoding)
    if len(data) > (limit := FORMATS[kind].megabytes) << 20:
        cause = _("the file is larger than the limit of {limit} MB for its format. Split it into parts.", limit=limit)
        raise EdictorError(cause, path)
    source = replace(blank, path=path, data=b"" if kind in SCANS else data)
    if not data:
        source.note(_("the file is empty."))
    if kind in _XML and not _OTHER_ENCODING.match(data) and is_in_code_page(data):
        source = replace(source, data=source.text().encode())  # saved again in a code page, which it does not name
    return kind, source


def _folder(folder: Path, blank: Source) -> list[tuple[str, Source]]:
    """A folder's pages. Transkribus keeps them in a subfolder, beside the images."""
    home = next((folder / name for name in _LAYOUTS if (folder / name).is_dir()), folder)
    try:
        paths = [path for path in home.iterdir() if path.is_file() and not _is_clutter(path)]
    except OSError as error:
        raise EdictorError(_("it cannot be read: {cause}.", cause=describe(error)), folder) from error
    found: list[tuple[str, Source]] = []
    failures: list[EdictorError] = []
    for path in in_natural_order(paths):
        try:
            found.append(_file(path, blank))
        except EdictorError as error:
            failures.append(error)
    if not any(kind in _LAYOUTS for kind, _source in found):
        if failures or not found:
            raise failures[0] if failures else EdictorError(_("the folder holds no file to read."), folder)
        return found
    others = (source.path for kind, source in found if kind not in (*_LAYOUTS, "image"))
    for path in (*others, *(Path(failure.file or "") for failure in failures)):
        blank.report.add(_("“{name}” is not a PAGE or ALTO page, and was left out.", name=path.name), folder)
    return [(kind, source) for kind, source in found if kind in _LAYOUTS]


def _is_clutter(path: Path) -> bool:
    name = path.name.lower()
    listings = ("mets.xml", "metadata.xml", "thumbs.db", "desktop.ini")
    return name.startswith((".", "~$")) or name.endswith(".bak") or name in listings


def in_natural_order(paths: Iterable[Path]) -> list[Path]:
    """2.xml before 10.xml."""
    return sorted(paths, key=lambda path: re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold()))
