"""A token as the `w` element of E-Dictor's TEI, and back. What this markup cannot say goes into `residue`."""

import re
from collections.abc import Mapping, Sequence

from edictor.document.parts import Break, BreakKind, Comment, Edition, Mark, Tag, Zone
from edictor.document.profile import Profile
from edictor.document.token import DELETED, Token
from edictor.formats.imports.source import name_of
from edictor.formats.imports.transcript import Points
from edictor.formats.tei.facsimile import XML_ID
from edictor.formats.xml import FORBIDDEN, Element, escape, quote

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
BREAKS: dict[str, BreakKind] = {"lb": "line", "cb": "column", "pb": "page"}
MILESTONES = {kind: name for name, kind in BREAKS.items()}
_RENDITIONS = {"b": "bold", "i": "italic", "u": "underline"}
_FORMATS = {word: letter for letter, word in _RENDITIONS.items()}
# Each mark's element, and the attribute that tells it from others of that name.
_MARKS = {
    "catchword": ("seg", "type", "catchword"),
    "deleted": ("del", "", ""),
    "added": ("add", "", ""),
    "supplied": ("supplied", "", ""),
    "illegible": ("unclear", "reason", "illegible"),
    "unclear": ("unclear", "", ""),
    "superscript": ("hi", "rend", "superscript"),
}
_EDITIONS = {"exp": "expan", "cor": "corr"}
_LEVELS = {name: code for code, name in _EDITIONS.items()}
_COMMENT_PARTS = {"label": "title", "name": "author", "date": "date", "p": "text"}
_ONE_WORD = re.compile("[!-~¡-¬®-ɏ]+")
_LANGUAGE = re.compile("[a-zA-Z]{2,3}(-[a-zA-Z0-9]{1,8})*")


class ChangedElsewhere(Exception):
    """The file holds markup that the export never writes."""

    def __init__(self, where: Element) -> None:
        self.where = where


def writable(xml: str) -> str:
    return FORBIDDEN.sub("\ufffd", xml)


def attributes(**values: str) -> str:
    """Empty ones are left out. In a name, `_` stands for `:`."""
    return "".join([f" {name.replace('_', ':')}={quote(value)}" for name, value in values.items() if value])


def properties(subtype: str, language: str, formats: Sequence[str], *others: str) -> str:
    """Only values that the schema takes."""
    return attributes(
        type=subtype if _ONE_WORD.fullmatch(subtype) else "",
        xml_lang=language if _LANGUAGE.fullmatch(language) else "",
        rend=" ".join([*(_RENDITIONS[each] for each in formats if each in _RENDITIONS), *filter(None, others)]),
    )


def read_formats(element: Element) -> tuple[str, ...]:
    return tuple(_FORMATS[word] for word in element.get("rend", "").split() if word in _FORMATS)


def authorship(confidence: float | None) -> str:
    return "" if confidence is None else f' resp="#machine" cert="{min(max(confidence, 0), 1)}"'


def _read_confidence(element: Element) -> float | None:
    try:
        return min(max(0, float(element.get("cert", ""))), 1) if element.get("resp") == "#machine" else None
    except ValueError as error:
        raise ChangedElsewhere(element) from error


def comment_markup(comment: Comment) -> str:
    parts = ((name, getattr(comment, field)) for name, field in _COMMENT_PARTS.items())
    return "<note>" + " ".join(f"<{name}>{escape(value)}</{name}>" for name, value in parts if value) + "</note>"


def read_comments(element: Element) -> tuple[Comment, ...]:
    comments = []
    for note in element.iterchildren("{*}note"):
        names = [name_of(part) for part in note if not len(part) and not (part.tail or "").strip()]
        if (note.text or "").strip() or len(set(names) & _COMMENT_PARTS.keys()) != len(note):
            raise ChangedElsewhere(note)
        fields = {field: note.findtext("{*}" + name, "") for name, field in _COMMENT_PARTS.items()}
        comments.append(Comment(fields["text"], fields["author"], fields["date"], fields["title"]))
    return tuple(comments)


def word_markup(token: Token, profile: Profile, milestones: Mapping[int, str]) -> tuple[str, str]:
    """The attributes and the content. `milestones` holds the markup of the breaks inside it, by offset."""
    content = _original_markup(token, milestones)
    others = [_edition_markup(edition) for edition in token.editions]
    if token.phonological:
        others.append(f'<seg type="phonological">{escape(token.phonological)}</seg>')
    if others:
        levels = [edition.level for edition in token.editions]
        name = "abbr" if levels == ["exp"] else "sic" if levels == ["cor"] else "orig"
        content = f"<choice><{name}>{content}</{name}>{''.join(others)}</choice>"
    own = properties(token.subtype, token.language, token.formats, "dropcap" * token.drop_capital)
    if len(token.tags) == 1:
        own += _tag_attributes(token.tags[0])
    elif token.tags:
        forms = [*token.segments(profile.tagging_level), *[""] * len(token.tags)]
        pairs = zip(forms, token.tags, strict=False)
        content += "".join(f"<w{attributes(norm=form)}{_tag_attributes(tag)}/>" for form, tag in pairs)
    return writable(own), writable(content + "".join(map(comment_markup, token.comments)))


def _tag_attributes(tag: Tag) -> str:
    return attributes(pos=tag.value, lemma=tag.lemma, msd=tag.features) + authorship(tag.confidence)


def _edition_markup(edition: Edition) -> str:
    name = _EDITIONS.get(edition.level, "reg")
    said = (properties(edition.level, "", ()) if name == "reg" else "") + authorship(edition.confidence)
    return f"<{name}{said}>{'' if edition.form == DELETED else escape(edition.form)}</{name}>"


def _original_markup(token: Token, milestones: Mapping[int, str]) -> str:
    """Marks may overlap, so each stretch between two edges is wrapped by itself."""
    size = len(token.original)
    edges = sorted({0, *milestones, *(edge for mark in token.marks for edge in mark[1:] if 0 < edge < size)})
    pieces: list[str] = []
    for start, stop in zip(edges, [*edges[1:], size], strict=True):
        xml = escape(token.original[start:stop])
        kinds = {mark.kind for mark in token.marks if mark.start <= start < mark.stop}
        for name, key, value in (_MARKS[kind] for kind in reversed(_MARKS) if kind in kinds):
            xml = f"<{name}{attributes(**{key: value})}>{xml}</{name}>"
        pieces += (milestones.get(start, ""), xml)
    return "".join(pieces)


def read_word(word: Element, zones: Mapping[str, Points]) -> Token:
    """The token, but for its id, its place in the text and its residue."""
    tag = _read_tag(word)
    token = Token(word.text or "", tags=() if tag == Tag() else (tag,))
    if any(name in word.attrib for name in ("type", "rend", XML_LANG)):
        token = token._replace(
            subtype=word.get("type", ""),
            language=word.get(XML_LANG, ""),
            formats=read_formats(word),
            drop_capital="dropcap" in word.get("rend", "").split(),
        )
    if not len(word):
        return token
    original = _Original(zones)
    choice = word.find("{*}choice")
    if choice is None:
        original.add(word, ("w", "note", "fs"))
    else:
        stray = [word.text, choice.text, *(each.tail for each in (*word, *choice))]
        is_foreign = any(name_of(each) not in ("w", "note", "fs") and each is not choice for each in word)
        if is_foreign or not len(choice) or any((text or "").strip() for text in stray):
            raise ChangedElsewhere(word)
        original.add(choice[0])
        token = _with_alternatives(token, list(choice)[1:])
    return token._replace(
        original=original.text,
        breaks=tuple(original.breaks),
        marks=tuple(sorted(original.marks, key=lambda mark: (mark.start, -mark.stop, mark.kind))),
        # A junction's space comes between a break and the line after it.
        zones=tuple(Zone(points, at + original.text.startswith(" ", at)) for at, points in original.zones),
        tags=tuple(map(_read_tag, word.iterchildren("{*}w"))) or token.tags,
        comments=read_comments(word),
    )


def _read_tag(word: Element) -> Tag:
    return Tag(word.get("pos", ""), _read_confidence(word), lemma=word.get("lemma", ""), features=word.get("msd", ""))


def _with_alternatives(token: Token, alternatives: Sequence[Element]) -> Token:
    editions = []
    for each in alternatives:
        name = name_of(each)
        if len(each) or name not in ("reg", "seg", *_LEVELS):
            raise ChangedElsewhere(each)
        if name == "seg":
            token = token._replace(phonological=each.text or "")
        else:
            level = _LEVELS.get(name) or each.get("type", "mod")
            editions.append(Edition(level, each.text or DELETED, _read_confidence(each)))
    return token._replace(editions=tuple(editions))


def read_break(milestone: Element, offset: int) -> Break:
    return Break(BREAKS[name_of(milestone)], offset, id=milestone.get(XML_ID))


class _Original:
    def __init__(self, known_zones: Mapping[str, Points]) -> None:
        self.text = ""
        self.breaks: list[Break] = []
        self.marks: list[Mark] = []
        self.zones: list[tuple[int, Points]] = []
        self._known_zones = known_zones

    def add(self, element: Element, others: tuple[str, ...] = ()) -> None:
        self.text += element.text or ""
        for child in element:
            name, start = name_of(child), len(self.text)
            if name in BREAKS:
                self.breaks.append(read_break(child, start))
                if points := self._known_zones.get(child.get("facs", "")):
                    self.zones.append((start, points))
            elif name not in others:
                self._add_marked(child, start)
            self.text += child.tail or ""

    def _add_marked(self, element: Element, start: int) -> None:
        fitting = (kind for kind, (name, key, value) in _MARKS.items() if _fits(element, name, key, value))
        if (kind := next(fitting, None)) is None:
            raise ChangedElsewhere(element)
        self.add(element)
        if earlier := next((mark for mark in self.marks if mark.kind == kind and mark.stop == start), None):
            self.marks.remove(earlier)
        self.marks.append(Mark(kind, earlier.start if earlier else start, len(self.text)))


def _fits(element: Element, name: str, key: str, value: str) -> bool:
    return name_of(element) == name and (not key or element.get(key) == value)
