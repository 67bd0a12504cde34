"""The web edition: one file that holds every level, the facsimiles, the notes and the metadata."""

from collections.abc import Iterator
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.pages import page_number
from edictor.document.profile import ORIGINAL, Level
from edictor.document.text import Text
from edictor.formats.exports import catalogue
from edictor.formats.exports.html_text import MarkedUpText, Note
from edictor.formats.exports.options import LAYOUTS, ExportOptions
from edictor.formats.exports.pictures import Picture, picture
from edictor.formats.exports.webpage import render
from edictor.formats.exports.wording import shares
from edictor.i18n import _
from edictor.progress import Progress, portion


class Page(NamedTuple):
    label: str
    header: str  # these three are HTML
    body: str
    footer: str
    notes: list[Note]
    picture: Picture | None


class Work(NamedTuple):
    title: str
    byline: str
    properties: list[tuple[str, str]]
    notes: list[Note]
    pages: list[Page]


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    texts = options.texts_in(document)
    tokens = (token for text in texts for token in text.tokens if token.editions)
    editions = [e for token in tokens for e in token.editions if not (options.confirmed_only and e.by_machine)]
    used = {edition.level for edition in editions}
    levels = [ORIGINAL, *(level for level in document.profile.levels if level.code in used)]
    shown = sum(level.code in options.level_in(document).reach for level in levels)
    # A long book's images are made smaller, so that a browser can still open the file.
    side = 2000 if sum(len(text.images) for text in texts) <= 50 else 1300
    notes: list[Note] = []
    works = [
        _work(document, text, options, levels, shown, side, notes, share) for text, share in shares(texts, progress)
    ]
    return render(
        "edition.html",
        title=works[0].title if len(works) == 1 else options.name or works[0].title,
        works=works,
        metadata=catalogue.metadata(document),
        levels=[level.name for level in levels],
        shown=shown,
        layouts={name: _(label) for name, label in LAYOUTS.items()},
        layout=options.chosen_layout,
        has_pictures=any(page.picture for work in works for page in work.pages),
        has_notes=bool(notes),
        has_proposals=any(edition.by_machine for edition in editions),
        labels=_labels(),
    )


def _work(
    document: Document,
    text: Text,
    options: ExportOptions,
    levels: list[Level],
    shown: int,
    side: int,
    notes: list[Note],
    progress: Progress,
) -> Work:
    marked = MarkedUpText(text, document.profile, options, levels, shown, notes, portion(progress, 0, 0.5))
    first = len(notes)
    marked.cite(text.block.comments)
    own_notes = notes[first:]
    pages = list(_pages(text, marked, options, side, portion(progress, 0.5, 1)))
    return Work(catalogue.title_of(text, options), catalogue.byline(text), catalogue.properties(text), own_notes, pages)


def _pages(text: Text, marked: MarkedUpText, options: ExportOptions, side: int, progress: Progress) -> Iterator[Page]:
    count = max(len(text.page_starts), len(text.images) * options.facsimile)
    for page in range(count):
        progress(page / count)
        first = len(marked.notes)
        parts = marked.margin(page, "header"), marked.body(page), marked.margin(page, "footer")
        image = text.image_of(page) if options.facsimile else None
        number = page_number(text, page)
        label = str(page + 1) if number is None else text.tokens[number].original
        if any(parts) or image:
            yield Page(label, *parts, marked.notes[first:], picture(image, side) if image else None)


def _labels() -> dict[str, str]:
    return {
        "level": _("Edition level"),
        "layout": _("Layout"),
        "editions": _("Mark editions"),
        "facsimile": _("Facsimile"),
        "notes": _("Notes"),
        "page": _("Page"),
        "contents": _("Contents"),
        "about": _("About this edition"),
        "missing": _("The image could not be read:"),
        "proposals": _("Words with a dotted underline were edited automatically and have not been confirmed."),
        "tag": _("Tag"),
        "lemma": _("Lemma"),
        "close": _("Close"),
    }
