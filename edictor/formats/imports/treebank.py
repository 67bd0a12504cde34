"""CoNLL-U. Its words are taken as they are; a multiword range becomes one segmented token."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.parts import NOTHING, Block, Edition, Kept, Tag
from edictor.document.profile import JUNCTION, SEGMENTATION, Profile
from edictor.document.spacing import usual_space
from edictor.document.tagsets import is_tycho, is_universal, to_universal
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.formats.imports.assembly import document_of, text_block
from edictor.formats.imports.source import Source
from edictor.i18n import _
from edictor.transcription.structuring import PARAGRAPH, SECTION, SENTENCE

_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")
_ESCAPES = {"s": " ", "p": "|", "\\": "\\"}
_READ_FROM_MISC = ("SpaceAfter=No", "Orig=", "Unattached=Yes")
_COMMENT = re.compile(r"#\s*(newdoc|newpar|sent_id|text)(?:[ _]id)?\s*(?:=\s*(.*))?$")


class _Row(NamedTuple):
    """Its fields are empty where the file has `_`."""

    line: int
    first: int
    last: int  # of a range; 0 for a word
    form: str
    lemma: str
    upos: str
    xpos: str
    features: str
    head: str
    relation: str
    misc: str


def read(source: Source) -> Document:
    lines = source.text().split("\n")
    takes_xpos = _has_own_tags(lines, source.profile)
    has_paragraphs = any(line.startswith(("# newpar", "# newdoc")) for line in lines)
    tokens: list[Token] = []
    labels = 0
    for comments, rows in _sentences(lines, source):
        said = {found[1]: found[2] or "" for found in map(_COMMENT.match, comments) if found}
        others = "\n".join(comment.lstrip("# ") for comment in comments if not _COMMENT.match(comment))
        blocks: tuple[Block, ...] = PARAGRAPH if "newpar" in said or not has_paragraphs else SENTENCE
        if "newdoc" in said or not tokens:
            blocks = (SECTION[0].having(ref=said.get("newdoc", "")), *PARAGRAPH)
        opens = (*blocks[:-1], SENTENCE[0].having(ref=said.get("sent_id", ""), remarks=others))
        for token, is_spaced in _tokens(rows, takes_xpos, labels, source):
            if tokens and (len(opens) > 1 or tokens[-1].space == usual_space(tokens[-1].original, token.original)):
                tokens[-1] = tokens[-1]._replace(space=None)
            tokens.append(token._replace(opens=opens, space=" " * is_spaced))
            opens = ()
        labels += len(rows)
    tokens[-1:] = [last._replace(space=None) for last in tokens[-1:]]
    return document_of([Text(tokens, text_block())], source.profile)


def _has_own_tags(lines: list[str], profile: Profile) -> bool:
    """Whether XPOS holds tags of the kind that this profile uses, as in E-Dictor's exports. Otherwise UPOS is taken."""
    rows = (line.split("\t") for line in lines[:5000])
    tags = [row[3:5] for row in rows if len(row) > 4 and row[0].isdigit() and row[4] != "_"]
    known = set(profile.tagset)
    own = sum(upos == "X" or xpos in known or is_tycho(xpos) or is_universal(xpos) for upos, xpos in tags)
    return own * 2 > len(tags)


def _sentences(lines: list[str], source: Source) -> Iterator[tuple[list[str], list[_Row]]]:
    comments: list[str] = []
    rows: list[_Row] = []
    words = 0
    for number, line in enumerate([*lines, ""], 1):
        if number % 2000 == 0:
            source.progress(min(number / len(lines), 1))
        is_row = bool(line.strip()) and not line.startswith("#")
        row = _row(line, number, source) if is_row else None
        # The blank line between sentences is often lost where files were joined.
        if rows and (not line.strip() or (row is not None and row.first == 1 and words) or (not is_row and words)):
            yield comments, rows
            comments, rows, words = [], [], 0
        if row is not None:
            if row.first != words + 1:
                raise source.error(_("word {number} is missing from this sentence.", number=words + 1), number)
            words += not row.last
            rows.append(row)
        elif line.startswith("#"):
            comments.append(line.rstrip())


def _row(line: str, number: int, source: Source) -> _Row | None:
    fields = line.rstrip().split("\t")
    identifier = _ID.fullmatch(fields[0])
    if len(fields) != 10 or identifier is None or not fields[1].strip():
        raise source.error(_("a CoNLL-U line must have a number and nine more fields, between tabs."), number)
    if identifier[2] == "." or fields[8] != "_":
        source.note(_("enhanced dependencies and empty nodes were left out."), number)
    if identifier[2] == ".":
        return None
    others = ("" if field == "_" else field for field in (*fields[2:8], fields[9]))
    return _Row(number, int(identifier[1]), int(identifier[3] or 0), fields[1].strip(), *others)


def _tokens(rows: list[_Row], takes_xpos: bool, labels: int, source: Source) -> Iterator[tuple[Token, bool]]:
    """Each token, and whether a space follows it."""
    at, count, has_tree = 0, rows[-1].first, any(row.head for row in rows)
    while at < len(rows):
        row = rows[at]
        words = rows[at + 1 : at + 2 + row.last - row.first] if row.last else [row]
        if row.last and (not words or words[-1].first != row.last or any(word.last for word in words)):
            raise source.error(_("the words of this range do not all follow it."), row.line)
        tags = tuple(_tag(word, takes_xpos, labels, count, source) for word in words)
        if not has_tree:
            tags = tuple(tag._replace(node=0) for tag in tags)
        editions: tuple[Edition, ...] = ()
        if row.last:
            # A space or `_` inside a segment would part it in two, and shift the tags after it.
            editions = (Edition(SEGMENTATION, " ".join(re.sub(r"[\s_]", "-", word.form) for word in words)),)
        original = _original(row)
        if not row.last and original != row.form:
            editions = (Edition(source.profile.top_level.code, row.form),)
        if " " in original and original != row.form:
            editions = (Edition(JUNCTION, original.replace(" ", "")), *editions)
        yield Token(original, None, editions, tags if set(tags) != {Tag()} else ()), "SpaceAfter=No" not in row.misc
        at += len(words) + bool(row.last)


def _original(row: _Row) -> str:
    """E-Dictor's exports give an edited form, and the original in MISC."""
    written = next((item[5:] for item in row.misc.split("|") if item.startswith("Orig=")), "")
    return re.sub(r"\\([sp\\])", lambda found: _ESCAPES[found[1]], written).strip() or row.form


def _tag(row: _Row, takes_xpos: bool, labels: int, count: int, source: Source) -> Tag:
    head = None
    if row.head and "Unattached=Yes" not in row.misc:
        if not _ID.fullmatch(row.head) or not row.head.isdigit() or int(row.head) > count:
            raise source.error(_("the head “{head}” is not a word of this sentence.", head=row.head[:20]), row.line)
        head = int(row.head) and labels + int(row.head)
    value = (row.xpos if takes_xpos else row.upos) or row.xpos or row.upos
    misc = "|".join(item for item in row.misc.split("|") if not item.startswith(_READ_FROM_MISC))
    kept = tuple(pair for pair in (("xpos", "" if value == row.xpos else row.xpos), ("misc", misc)) if pair[1])
    # Features that only repeat the tag would go stale when it is revised.
    implied = to_universal(value.partition("+")[0], row.form) if value == row.xpos else None
    return Tag(
        value,
        lemma=row.lemma,
        features="" if implied and implied.features == row.features else row.features,
        node=labels + row.first,
        head=head,
        relation="" if head is None and row.head else row.relation,
        kept=Kept(kept) if kept else NOTHING,
    )
