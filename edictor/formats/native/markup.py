"""Writing a text's blocks and tokens as XML, laid out as 1.0 does it."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TypeVar

from edictor.document.document import ELEMENTS
from edictor.document.outline import Node, outline
from edictor.document.parts import LAST, NOTHING, Break, Comment, Edition, Foreign, Kept, Tag
from edictor.document.text import Text
from edictor.document.token import Layout, Token
from edictor.formats.native import values
from edictor.formats.xml import escape, quote

INDENT = "  "
Child = TypeVar("Child")
_PLAIN = Layout()
_UNADORNED = Token("")[6:]  # the fields after `breaks`


def attributes(kept: Iterable[tuple[str, str]] = (), /, **known: str) -> str:
    """Empty `known` values are left out. In a name, `_` stands for `-`."""
    named = {name.replace("_", "-"): value for name, value in known.items() if value}
    pairs = (*named.items(), *(pair for pair in kept if pair[0] not in named))
    return "".join([f" {name}={quote(value)}" for name, value in pairs])


def interleaved(children: Sequence[Child], foreign: Sequence[Foreign]) -> Sequence[Child | str]:
    """The children, with the XML of each foreign node at its place among them."""
    if not foreign:
        return children
    placed: list[tuple[int, Child | str]] = [(len(children) if n.at == LAST else n.at, n.xml) for n in foreign]
    return [item for _at, item in sorted([*placed, *enumerate(children)], key=lambda pair: pair[0])]


def _leaf(name: str, text: str, kept: Kept, /, **known: str) -> str:
    content = escape(text) + "".join([node.xml for node in kept.nodes])
    opening = f"<{name}{attributes(kept.attributes, **known)}"
    return f"{opening}>{content}</{name}>" if content else opening + "/>"


def _comment(comment: Comment, on: str = "") -> str:
    known = {"author": comment.author, "date": comment.date, "title": comment.title, "id": comment.id, "on": on}
    return _leaf("comment", comment.text, comment.kept, **known)


@lru_cache(maxsize=50_000)
def _edition(edition: Edition) -> str:
    if edition.confidence is None:
        return _leaf("e", edition.form, edition.kept, t=edition.level)
    confidence = values.write_share(edition.confidence)
    return _leaf("e", edition.form, edition.kept, t=edition.level, auto=edition.form, conf=confidence)


_quoted_tag = lru_cache(maxsize=5_000)(quote)


def _tag(tag: Tag) -> str:
    xml = f"<m v={(value := _quoted_tag(tag.value))}" if tag.value else "<m"
    if tag.confidence is not None and tag.value:
        xml += f' auto={value} conf="{values.write_share(tag.confidence)}"'
        if tag.alternatives:
            xml += f" alt={quote(values.write_alternatives(tag.alternatives))}"
    return xml + _rest_of_tag(*tag[3:])


@lru_cache(maxsize=50_000)
def _rest_of_tag(*fields: object) -> str:
    """Cached apart from the confidence, which seldom repeats."""
    tag = Tag("", None, (), *fields)  # type: ignore[arg-type]
    return _leaf(
        "m",
        tag.form,
        tag.kept,
        stale="true" * tag.stale,
        lemma=tag.lemma,
        lemma_by="machine" * tag.lemma_by_machine,
        feats=tag.features,
        node=str(tag.node or ""),
        head="" if tag.head is None else str(tag.head),
        rel=tag.relation,
        head_by="machine" * tag.head_by_machine,
    ).removeprefix("<m")


class TextWriter:
    def __init__(self, text: Text) -> None:
        self._tokens = text.tokens
        root, self._furniture = outline(text)
        self._root = root._replace(block=text.block.having(words=str(len(text.tokens))))

    def pieces(self) -> Iterator[str]:
        return self._block(self._root, "\n" + INDENT * 2)

    def _block(self, node: Node, margin: str) -> Iterator[str]:
        """`margin` is what comes before a line at this depth; empty inside <o>, where white space is data."""
        block, inner = node.block, margin and margin + INDENT
        name, is_sentence = ELEMENTS[block.kind], block.kind == "sentence"
        notes = [Foreign(_comment(comment), comment.at) for comment in block.comments if not is_sentence]
        lines = [f"<{name}{attributes(block.attributes, id=block.id or '')}>"]
        carried = block.comments if is_sentence else ()
        for child in interleaved(node.children, (*notes, *block.foreign)):
            if isinstance(child, int):
                lines.append(self._word(self._tokens[child], self._furniture.get(child, ()), inner, carried))
                carried = ()
            elif isinstance(child, str):
                lines.append(child)
            else:
                yield inner.join(lines) + inner
                yield from self._block(child, inner)
                lines = [""]
        yield f"{inner.join(lines)}{margin}</{name}>"

    def _word(self, token: Token, furniture: Sequence[Node], margin: str, carried: Sequence[Comment] = ()) -> str:
        inner = margin and margin + INDENT
        if token.id and token[6:] == _UNADORNED and not carried:  # most words
            original = self._original(token, NOTHING, furniture) if token.breaks else f"<o>{escape(token.original)}</o>"
            xml = f"<w id={quote(token.id)}>{inner}{original}"
            for edition in token.editions:
                xml += inner + _edition(edition)
            for tag in token.tags:
                xml += inner + _tag(tag)
            return f"{xml}{margin}</w>"
        layout = token.layout or _PLAIN
        known = attributes(
            layout.word.attributes,
            id=token.id or "",
            t=token.subtype,
            l=token.language,
            f=",".join(token.formats),
            cap="true" * token.drop_capital,
            gap="" if token.space is None else values.write_gap(token.space),
            marks=values.write_marks(token.marks),
            zones=values.write_zones(token.zones),
            flag="true" * token.flagged,
        )
        lines = [
            f"<w{known}>",
            self._original(token, layout.original, furniture),
            *self._children(token, layout, carried),
        ]
        return f"{inner.join(lines)}{margin}</w>"

    def _children(self, token: Token, layout: Layout, carried: Sequence[Comment]) -> list[str]:
        # The parts of a junction are text, so that 1.0 and other readers never take them for words.
        parts = "".join([self._word(part, (), "") for part in token.parts])
        waiting = {
            "f": [_leaf("f", token.phonological, layout.phonological)] if token.phonological else [],
            "e": list(map(_edition, token.editions)),
            "m": list(map(_tag, token.tags)),
            "c": [*map(_comment, token.comments), *(_comment(comment, on="s") for comment in carried)],
            "r": [f"<rejected t={quote(level)}>{escape(form)}</rejected>" for level, form in token.rejected],
            "j": [f"<joined>{escape(parts)}</joined>"] if parts else [],
            "x": [node.xml for node in layout.word.nodes],
        }
        as_read = [waiting[letter].pop(0) for letter in layout.order if waiting[letter]]
        return as_read + [child for letter in values.CHILD_ORDER for child in waiting[letter]]

    def _original(self, token: Token, kept: Kept, furniture: Sequence[Node]) -> str:
        inserts, anchor, last = [], 0, token.page_breaks - 1
        for each in token.breaks:
            held = [node for node in furniture if each.kind == "page" and min(node.block.anchor or 0, last) == anchor]
            inserts.append((each.offset, self._break(each, held)))
            anchor += each.kind == "page"
        inserts += ((node.at, node.xml) for node in kept.nodes)
        xml, start = f"<o{attributes(kept.attributes, fon='true' * token.original_is_phonological)}>", 0
        for offset, insert in sorted(inserts, key=lambda pair: pair[0]):
            xml += escape(token.original[start:offset]) + insert
            start = offset
        return f"{xml}{escape(token.original[start:])}</o>"

    def _break(self, each: Break, furniture: Sequence[Node]) -> str:
        if each.id and not each.number and not furniture and each.kept == NOTHING:  # most breaks
            return f'<bk id={quote(each.id)} t="{values.BREAK_CODES[each.kind]}"/>'
        number = each.number and (each.number_xml or f'<te t="ln"><w><o>{escape(each.number)}</o></w></te>')
        inside = [number, *(piece for node in furniture for piece in self._block(node, ""))]
        kept = each.kept._replace(nodes=tuple(map(Foreign, interleaved(inside, each.kept.nodes))))
        return _leaf("bk", "", kept, id=each.id or "", t=values.BREAK_CODES[each.kind])
