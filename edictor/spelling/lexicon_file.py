"""A project's lexicon on disk: the lexicon CSV that E-Dictor exports, which a spreadsheet opens."""

from pathlib import Path

from edictor.document.profile import Profile
from edictor.errors import EdictorError
from edictor.files import write_atomically
from edictor.formats.exports.collation import dictionary_key
from edictor.formats.exports.lexicon import Row
from edictor.formats.exports.lexicon_csv import read_lexicon_csv, write_rows
from edictor.i18n import _
from edictor.spelling.lexicon import Lexicon, usage_from


def read_lexicon(path: Path, profile: Profile, skipped: list[EdictorError]) -> Lexicon:
    """Our CSV or 1.0's, without unconfirmed editions. Rows that cannot be understood are added to `skipped`."""
    rows, unclear = read_lexicon_csv(path, profile)
    skipped += (EdictorError(_("the row has no form, or does not fit the columns."), path, line) for line in unclear)
    return Lexicon((usage_from(row.original, row.editions), max(row.count - row.unconfirmed, 0)) for row in rows)


def write_lexicon(lexicon: Lexicon, path: Path, profile: Profile) -> None:
    entries = sorted(lexicon, key=lambda entry: (dictionary_key(entry[0].original), -entry[1]))
    rows = [Row(usage.original, usage.shown(profile), count=count) for usage, count in entries]
    write_atomically(path, write_rows(rows, profile), backup=True)
