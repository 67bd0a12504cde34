"""The lexicon of editions for spreadsheets, and back from them."""

import csv
import io
import re
import sys
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from edictor.document.document import Document
from edictor.document.profile import LEVEL_NAMES, Profile
from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.files import read_text
from edictor.formats.exports.catalogue import HEADER_MARK, header_lines
from edictor.formats.exports.lexicon import Row, lexicon
from edictor.formats.exports.options import ExportOptions
from edictor.i18n import LANGUAGES, N_, _, catalogue
from edictor.progress import Progress

ORIGINAL, LEMMA, COUNT, UNCONFIRMED = N_("Original"), N_("Lemma"), N_("Count"), N_("Unconfirmed")
_NOT_LEVELS = {"", ORIGINAL, LEMMA, COUNT, UNCONFIRMED}
# What a spreadsheet would run as a formula or turn into a number, a date or a truth value, even between quotes.
_ALTERED = re.compile(
    r"\s*[=+\-@'].*|(?![1-9]\d{0,10}\Z)(?=.*\d)[\d.,:/%$€()eER+\- ]+|true|false|verdadeiro|falso", re.I | re.S
)
_COUNT = re.compile("([0-9]{1,9})(?:[.,]00?)?")
_TITLE_LINES = 20  # that a user may have put above the table
_CODE = re.compile(r"\(([^()\s]+)\)$")


def write(document: Document, options: ExportOptions, progress: Progress) -> bytes:
    texts = options.texts_in(document) if options.header else ()
    header = [line for text in texts for line in header_lines(document, text, options, "Lexicon of editions")]
    return write_rows(lexicon(document, options, progress), document.profile, options.separator, header)


def write_rows(rows: Sequence[Row], profile: Profile, separator: str = "", header: Sequence[str] = ()) -> bytes:
    """With a byte-order mark, without which Excel garbles the accents."""
    profile = profile.including(code for row in rows for code, _form in row.editions)
    has_lemmas, has_unconfirmed = any(row.lemma for row in rows), any(row.unconfirmed for row in rows)
    file = io.StringIO()
    delimiter = {"comma": ",", "semicolon": ";"}.get(separator) or _list_separator()
    # Every text is quoted, since LibreOffice takes commas and semicolons alike for separators.
    writer = csv.writer(file, delimiter=delimiter, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([line] for line in header)
    titles = [_(ORIGINAL), *(f"{level.name} ({level.code})" for level in profile.levels), *[_(LEMMA)] * has_lemmas]
    writer.writerow([*map(as_text, titles), _(COUNT), *[_(UNCONFIRMED)] * has_unconfirmed])
    for row in rows:
        forms = dict(row.editions)
        cells = [row.original, *(forms.get(level.code, "") for level in profile.levels), *[row.lemma] * has_lemmas]
        writer.writerow([*map(as_text, cells), row.count, *[row.unconfirmed] * has_unconfirmed])
    return file.getvalue().encode("utf-8-sig", errors="replace")


def as_text(cell: str) -> str:
    """The cell, behind an apostrophe if a spreadsheet would not leave it as it is."""
    return "'" + cell if cell and _ALTERED.fullmatch(cell) else cell


def _from_text(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _ALTERED.fullmatch(cell[1:]) else cell


def _list_separator() -> str:
    """Excel splits at the separator of the Windows region: a semicolon in Brazil and Portugal."""
    if sys.platform == "win32":
        import ctypes

        answer, user_default, list_separator = ctypes.create_unicode_buffer(8), 0x400, 0xC
        ctypes.windll.kernel32.GetLocaleInfoW(user_default, list_separator, answer, len(answer))
        if answer.value == ",":
            return ","
    return ";"


def read_lexicon_csv(path: Path, profile: Profile) -> tuple[list[Row], list[int]]:
    """The rows of our lexicon or of E-Dictor 1.0's, and the lines that had to be skipped.

    1.0 did not quote its cells, so a row with an edited comma has too many, and nothing tells which is which.
    """
    lines = read_text(path).split("\n")
    first, columns = _heading(lines, profile, path)
    legacy = lines[first].startswith("Item,")
    levels = profile.including(name for name in columns if name not in _NOT_LEVELS).levels
    codes = [level.code for level in levels]
    rows, skipped = [], []
    original = ""
    for line, cells in islice(_records(lines, first, legacy, path), 1, None):
        cells = [canonical(" ".join((cell if legacy else _from_text(cell)).split())) for cell in cells]
        if not any(cells):
            continue
        if len(cells) > len(columns) and (legacy or any(cells[len(columns) :])):
            skipped.append(line)
            original = cells[0] if legacy else ""
            continue
        values = dict(zip(columns, cells, strict=False))
        original = values.pop(ORIGINAL, "") or original  # 1.0 leaves it blank for an original's further variants
        lemma = values.pop(LEMMA, "")
        count, doubtful = (
            _COUNT.fullmatch(values.pop(COUNT, "") or "1"),
            _COUNT.fullmatch(values.pop(UNCONFIRMED, "") or "0"),
        )
        editions = tuple((code, values[code]) for code in codes if values.get(code))
        if original and editions and count and doubtful:
            rows.append(Row(original, editions, lemma, int(count[1]), min(int(doubtful[1]), int(count[1]))))
        else:
            skipped.append(line)
    return rows, skipped


def _heading(lines: list[str], profile: Profile, path: Path) -> tuple[int, list[str]]:
    """The line that names the columns, below any header or title, and what each column holds."""
    candidates = (at for at, line in enumerate(lines) if HEADER_MARK not in line[:5])
    for at in islice(candidates, _TITLE_LINES):
        columns = _columns(next(csv.reader([lines[at][:10_000]], delimiter=_delimiter(lines[at]))), profile)
        if ORIGINAL in columns and set(columns) - _NOT_LEVELS:
            return at, columns
    raise EdictorError(_("it is not a lexicon of editions: it needs a column Original and one for a level."), path)


def _delimiter(heading: str) -> str:
    return max(";,\t", key=re.sub('"[^"]*"', "", heading).count)


def _records(lines: list[str], first: int, legacy: bool, path: Path) -> Iterator[tuple[int, list[str]]]:
    source, quote = (line + "\n" for line in lines[first:]), None if legacy else '"'
    reader = csv.reader(source, delimiter=_delimiter(lines[first]), quotechar=quote, strict=True)
    try:
        for cells in reader:
            yield first + reader.line_num, cells
    except csv.Error as error:
        raise EdictorError(_("the table is damaged or cut off here."), path, first + reader.line_num) from error


def _columns(titles: list[str], profile: Profile) -> list[str]:
    """For each: a level's code, ORIGINAL, LEMMA, COUNT or UNCONFIRMED; empty for a column of the user's own."""
    usual = {name: code for code, name in LEVEL_NAMES.items()}
    usual |= {name: name for name in (ORIGINAL, LEMMA, COUNT, UNCONFIRMED)} | {"Item": ORIGINAL}
    meanings = {catalogue(language).get(name, name): usual[name] for language in LANGUAGES for name in usual}
    meanings |= {name: level.code for level in profile.levels for name in (level.name, level.code)}
    meanings = {canonical(name).casefold(): meaning for name, meaning in meanings.items()}
    columns = []
    for name in (canonical(title.strip()) for title in titles):
        code = _CODE.search(name)
        columns.append(meanings.get(code[1].casefold(), code[1]) if code else meanings.get(name.casefold(), ""))
    if titles[:1] == ["Item"] and not all(columns) and len(columns) == len(profile.levels) + 1:
        return [ORIGINAL, *(level.code for level in profile.levels)]  # 1.0 names levels by each team's own labels
    return columns
