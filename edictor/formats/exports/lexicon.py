"""The lexicon of editions: each edited original, with its form at every level and how often it occurs."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.profile import Level, Profile
from edictor.document.token import Token, canonical
from edictor.formats.exports.collation import dictionary_key
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.wording import shares
from edictor.progress import Progress


class Row(NamedTuple):
    original: str
    editions: tuple[tuple[str, str], ...]  # (level code, form), lowest level first
    lemma: str = ""
    count: int = 1  # type: ignore[assignment]  # hides tuple.count, which nothing needs
    unconfirmed: int = 0  # how many of `count` hold an edition of the machine's


def lexicon(document: Document, options: ExportOptions, progress: Progress) -> list[Row]:
    """In the orders with repeats, each row is one token, and counts 1."""
    rows = list(_occurrences(document, options, progress))
    if options.order == "text":
        return rows
    if options.order != "sorted":
        rows = _merged(rows, by_lemma=options.order == "lemma")
    key = cache(dictionary_key)
    rows.sort(key=lambda row: (key(row.original), -row.count, [key(form) for _code, form in row.editions]))
    if options.order == "lemma":
        rows.sort(key=lambda row: (not row.lemma, key(row.lemma)))
    return rows


def levels_used(rows: Sequence[Row], profile: Profile) -> list[Level]:
    codes = {code for row in rows for code, _form in row.editions}
    return [level for level in profile.levels if level.code in codes]


def _occurrences(document: Document, options: ExportOptions, progress: Progress) -> Iterator[Row]:
    ranks = {level.code: rank for rank, level in enumerate(document.profile.levels)}
    for text, share in shares(options.texts_in(document), progress):
        for index, token in enumerate(text.tokens):
            if not index % 4096:
                share(index / len(text.tokens))
            editions = (token.confirmed_only() if options.confirmed_only else token).editions
            if known := sorted((each for each in editions if each.level in ranks), key=lambda e: ranks[e.level]):
                forms = tuple((each.level, canonical(each.form)) for each in known)
                unconfirmed = any(each.by_machine for each in known)
                yield Row(canonical(token.original), forms, _lemma(token), 1, int(unconfirmed))


def _lemma(token: Token) -> str:
    return canonical(" ".join(tag.lemma for tag in token.tags if tag.lemma))


def _merged(rows: Sequence[Row], by_lemma: bool) -> list[Row]:
    groups: dict[object, list[Row]] = {}
    for row in rows:
        groups.setdefault(row[: 3 if by_lemma else 2], []).append(row)
    return [
        group[0]._replace(
            lemma=", ".join(dict.fromkeys(row.lemma for row in group if row.lemma)),
            count=len(group),
            unconfirmed=sum(row.unconfirmed for row in group),
        )
        for group in groups.values()
    ]
