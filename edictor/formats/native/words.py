"""Reading a <w> element and its children into a token."""

from collections.abc import Callable, Collection
from functools import lru_cache
from sys import intern
from typing import Any

from lxml import etree

from edictor.document.parts import (
    LAST,
    NOTHING,
    Attributes,
    Break,
    BreakKind,
    Comment,
    Edition,
    Foreign,
    Kept,
    Tag,
    split_formats,
)
from edictor.document.token import Layout, Token
from edictor.formats.native import values
from edictor.formats.xml import Element, escape

CHILD_LETTERS = {"f": "f", "e": "e", "m": "m", "comment": "c", "rejected": "r", "joined": "j"}
_BREAK_KINDS: dict[str | None, BreakKind] = {"l": "line", "c": "column", "p": "page"}
_BREAK_KINDS |= {kind: kind for kind in _BREAK_KINDS.values()}  # as early builds wrote them
_XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"


def _truth(written: str) -> bool:
    if written != "true":
        raise ValueError(written)
    return True


def _machine(written: str) -> bool:
    if written != "machine":
        raise ValueError(written)
    return True


# Attribute -> the field that it fills, and how it is read. One that does not read is kept as it is.
Readers = dict[str, tuple[str, Callable[[str], object]]]
_WORD: Readers = {
    "id": ("id", str),
    "t": ("subtype", str),
    "l": ("language", str),
    "f": ("formats", split_formats),
    "cap": ("drop_capital", _truth),
    "gap": ("space", values.read_gap),
    "marks": ("marks", values.read_marks),
    "zones": ("zones", values.read_zones),
    "flag": ("flagged", _truth),
}
_ORIGINAL: Readers = {"fon": ("original_is_phonological", _truth)}
_MACHINE: Readers = {"auto": ("auto", str), "conf": ("confidence", values.read_share)}
_EDITION: Readers = {"t": ("level", str), **_MACHINE}
_TAG: Readers = {
    "v": ("value", str),
    **_MACHINE,
    "alt": ("alternatives", values.read_alternatives),
    "stale": ("stale", _truth),
    "lemma": ("lemma", str),
    "lemma-by": ("lemma_by_machine", _machine),
    "feats": ("features", str),
    "node": ("node", int),
    "head": ("head", int),
    "rel": ("relation", str),
    "head-by": ("head_by_machine", _machine),
}
_COMMENT: Readers = {name: (name, str) for name in ("author", "date", "title", "id")}


def raw(node: Element) -> str:
    return etree.tostring(node, encoding="unicode", with_tail=False)


def attributes_of(element: Element, without: Collection[str] = ()) -> Attributes:
    """The attributes by their written names, with the declarations that prefixed ones need."""
    found: dict[str, str] = {}
    for name, value in element.items():
        assert isinstance(name, str) and isinstance(value, str)
        if name.startswith("{"):
            namespace, local = name[1:].split("}")
            prefix = next((key for key, uri in element.nsmap.items() if uri == namespace and key), "xml")
            if namespace != _XML_NAMESPACE and element.getroottree().getroot().nsmap.get(prefix) != namespace:
                found[f"xmlns:{prefix}"] = namespace
            found[f"{prefix}:{local}"] = value
        elif name not in without:
            found[name] = value
    return tuple(found.items())


def _fill(fields: dict[str, Any], element: Element, readers: Readers, *, inner: bool = True) -> Kept:
    """Reads the known attributes into `fields`, and returns the others, with any child nodes if `inner`."""
    items: Any = element.items()
    unread = []
    for name, value in items:
        try:
            field, read = readers[name]
            fields[field] = value if read is str else read(value)
        except (KeyError, ValueError):
            unread.append(name)
    nodes = tuple(Foreign(raw(node) + escape(node.tail or "")) for node in element) if inner and len(element) else ()
    return Kept(attributes_of(element, readers.keys() - unread), nodes) if nodes or unread else NOTHING


def _settle_author(fields: dict[str, Any], current: str) -> None:
    # `auto` repeats what the machine wrote. If 1.0, which keeps it blindly, changed the value, a person did.
    if fields.pop("auto", None) != current:
        fields.pop("confidence", None)
        fields.pop("alternatives", None)


def read_comment(element: Element) -> Comment:
    fields: dict[str, Any] = {}
    kept = _fill(fields, element, _COMMENT)
    return Comment(element.text or "", kept=kept, **fields)


def _read_edition(element: Element) -> Edition:
    fields: dict[str, Any] = {"level": "", "form": element.text or ""}
    kept = _fill(fields, element, _EDITION)
    _settle_author(fields, fields["form"])
    return Edition(kept=kept, **fields)


def _read_tag(element: Element) -> Tag:
    fields: dict[str, Any] = {}
    kept = _fill(fields, element, _TAG)
    _settle_author(fields, fields.get("value", ""))
    return Tag(form=element.text or "", kept=kept, **fields)


# Most originals, editions and tags repeat, and sharing them saves both time and memory.
_plain_edition = lru_cache(maxsize=50_000)(Edition)
_USUAL_REST = Token("")[4:]
_plain_tag = lru_cache(maxsize=5_000)(Tag)


def read_usual_word(word: Element) -> Token | None:
    """What `read_word` gives, in half the time, for a word with no stray text; None if anything in it is unusual."""
    attributes: Any = word.items()
    children = list(word)
    if len(attributes) != 1 or attributes[0][0] != "id" or not children:
        return None
    original = children[0]
    if original.tag != "o" or len(original) or original.keys():
        return None
    editions: tuple[Edition, ...] = ()
    tags: tuple[Tag, ...] = ()
    for child in children[1:]:
        items: Any = child.items()
        name, text = child.tag, child.text
        if len(child) or not items:
            return None
        if name == "m":
            tags += (
                _plain_tag(items[0][1]) if len(items) == 1 and items[0][0] == "v" and not text else _read_tag(child),
            )
        elif name == "e" and not tags:
            is_plain = len(items) == 1 and items[0][0] == "t"
            editions += (_plain_edition(items[0][1], text or "") if is_plain else _read_edition(child),)
        else:
            return None
    return tuple.__new__(Token, (intern(original.text or ""), attributes[0][1], editions, tags, *_USUAL_REST))


def read_word(word: Element) -> tuple[Token, list[tuple[int, Element]]]:
    """The token, and the headers and footers inside it, each with the position of its page break."""
    fields: dict[str, Any] = {}
    word_kept = _fill(fields, word, _WORD, inner=False)
    identifier = fields.pop("id", "")
    original: str | None = None
    editions: tuple[Edition, ...] = ()
    tags: tuple[Tag, ...] = ()
    furniture: list[tuple[int, Element]] = []
    rare: dict[str, Kept] = {}
    order, foreign = "", []
    for child in word:
        name = child.tag
        if name == "o" and original is None:
            original = child.text or ""
            if child.keys() or len(child):
                original, rare["original"] = _read_original(child, fields, furniture)
        elif name == "m":
            tags += (_read_tag(child),)
            order += "m"
        elif name == "e":
            editions += (_read_edition(child),)
            order += "e"
        elif _read_rare_child(child, fields, rare):
            order += CHILD_LETTERS[name]
        else:
            foreign.append(Foreign(raw(child)))
            order += "x"
        if (tail := child.tail) and not tail.isspace():
            foreign.append(Foreign(escape(tail.strip())))
            order += "x"
    if (text := word.text) and not text.isspace():
        if original is None:
            original = text.strip()
        else:
            foreign.insert(0, Foreign(escape(text.strip())))
    if foreign or rare or word_kept is not NOTHING or not _is_usual(order):
        layout = Layout("" if _is_usual(order) else order, word_kept._replace(nodes=tuple(foreign)), **rare)
        fields["layout"] = None if layout == Layout() else layout
    return Token(intern(original or ""), identifier, editions, tags, **fields), furniture


@lru_cache(maxsize=1000)
def _is_usual(order: str) -> bool:
    return list(order) == sorted(order, key=values.CHILD_ORDER.index)


def _read_rare_child(child: Element, fields: dict[str, Any], rare: dict[str, Kept]) -> bool:
    if child.tag == "comment":
        fields["comments"] = (*fields.get("comments", ()), read_comment(child))
    elif child.tag == "f" and child.text and "phonological" not in fields:
        fields["phonological"], rare["phonological"] = child.text, _fill({}, child, {})
    elif child.tag == "rejected" and child.get("t"):
        fields["rejected"] = (*fields.get("rejected", ()), (child.get("t"), child.text or ""))
    elif child.tag == "joined" and "parts" not in fields and not len(child):
        try:
            parts = etree.fromstring(f"<s>{child.text}</s>")
        except etree.XMLSyntaxError:
            return False
        fields["parts"] = tuple(read_word(part)[0] for part in parts.iterchildren("w"))
    else:
        return False
    return True


def _read_original(element: Element, fields: dict[str, Any], furniture: list[tuple[int, Element]]) -> tuple[str, Kept]:
    kept = _fill(fields, element, _ORIGINAL, inner=False)
    original = element.text or ""
    breaks: list[Break] = []
    foreign, anchor = [], 0
    for child in element:
        if child.tag == "bk" and child.get("t") in _BREAK_KINDS:
            breaks.append(_read_break(child, len(original), anchor, furniture))
            anchor += breaks[-1].kind == "page"
        else:
            foreign.append(Foreign(raw(child), len(original)))
        original += child.tail or ""
    fields["breaks"] = tuple(breaks)
    return original, kept._replace(nodes=tuple(foreign))


def _read_break(element: Element, offset: int, anchor: int, furniture: list[tuple[int, Element]]) -> Break:
    kind, number, number_xml = _BREAK_KINDS[element.get("t")], "", ""
    foreign = [Foreign(escape(element.text.strip()), 0)] if element.text and element.text.strip() else []
    for child in element:
        at = LAST if number or any(held == anchor for held, _margin in furniture) else 0
        if kind == "page" and is_furniture(child):
            furniture.append((anchor, child))
        elif child.tag == "te" and child.get("t") == "ln" and not number and child.findtext("w/o"):
            number, number_xml = child.findtext("w/o", ""), raw(child)
        else:
            foreign.append(Foreign(raw(child), at))
        if child.tail and child.tail.strip():
            foreign.append(Foreign(escape(child.tail.strip())))
    kept = Kept(attributes_of(element, ("id", "t")), tuple(foreign))
    return Break(kind, offset, number, element.get("id", ""), number_xml, kept)


def is_furniture(element: Element) -> bool:
    """Whether it is a header or footer with something to read in it."""
    if element.tag != "sce" or element.get("t") not in ("header", "footer"):
        return False
    return element.find(".//w") is not None or any((s.text or "").strip() for s in element.iter("s"))
