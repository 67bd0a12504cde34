"""The lexicon of editions as a web page."""

from itertools import groupby

from edictor.document.document import Document
from edictor.formats.exports.catalogue import byline, title_of
from edictor.formats.exports.collation import dictionary_key
from edictor.formats.exports.lexicon import Row, levels_used, lexicon
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.webpage import render
from edictor.i18n import _, plural
from edictor.progress import Progress


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    rows, texts = lexicon(document, options, progress), options.texts_in(document)
    levels = levels_used(rows, document.profile)
    by_lemma = options.order == "lemma"

    def heading(row: Row) -> str:
        if by_lemma:
            return row.lemma or _("No lemma")
        initial = dictionary_key(row.original)[0][:1]
        return "" if options.order == "text" else initial.upper() if initial.isalpha() else "#"

    def cells(row: Row) -> tuple[Row, list[str]]:
        forms = dict(row.editions)
        return row, [forms.get(level.code, "") for level in levels]

    return render(
        "lexicon.html",
        title=_("Lexicon of editions"),
        works=[" — ".join(filter(None, (title_of(text, options), byline(text)))) for text in texts],
        summary=plural("{count} edited token", "{count} edited tokens", sum(row.count for row in rows)),
        levels=[level.name for level in levels],
        groups=[(name, list(map(cells, group))) for name, group in groupby(rows, heading)],
        has_index=options.order in ("grouped", "sorted"),
        has_lemmas=not by_lemma and any(row.lemma for row in rows),
        has_unconfirmed=any(row.unconfirmed for row in rows),
        labels={
            "original": _("Original"),
            "lemma": _("Lemma"),
            "count": _("Count"),
            "unconfirmed": _("Unconfirmed"),
            "filter": _("Filter"),
        },
    )
