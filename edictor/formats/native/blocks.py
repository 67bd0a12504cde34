"""Reading the nested elements of a <text> into its flat list of tokens."""

from lxml import etree

from edictor.document.parts import DEPTH, LAST, Block, BlockKind, Comment, Foreign, Place
from edictor.document.profile import tycho_profile
from edictor.document.token import Token
from edictor.formats.native.words import attributes_of, is_furniture, raw, read_comment, read_usual_word, read_word
from edictor.formats.xml import Element, escape
from edictor.transcription.structuring import read_tokens

_ON_SENTENCE = ("on", "s")  # a comment inside <s> stops 1.0 from loading, so it travels in the first word
_is_unusual = etree.XPath(
    "count(node()) != count(w) + count(text()) or text()[normalize-space()] or w/text()[normalize-space()]"
)
_CHILDREN: dict[BlockKind, tuple[str, ...]] = {
    "text": ("sc", "p", "s"),
    "section": ("p", "sce", "s"),
    "header": ("p", "te", "s"),
    "footer": ("p", "te", "s"),
    "paragraph": ("s", "te", "w"),
    "sentence": ("w", "ed_mark"),
    "number": ("w",),
}
_INNER: dict[BlockKind, BlockKind] = {
    "text": "section",
    "section": "paragraph",
    "header": "paragraph",
    "footer": "paragraph",
    "paragraph": "sentence",
}


class BlockReader:
    def __init__(self) -> None:
        self._read_early: dict[Element, list[Token]] = {}

    def read_early(self, sentence: Element) -> None:
        """Reads a body sentence as soon as it is parsed and frees its XML, which takes far more memory."""
        ancestors = [ancestor.tag for ancestor in sentence.iterancestors()]
        in_body = ancestors[:3] == ["p", "sc", "text"] and "text" not in ancestors[3:] and "head" not in ancestors
        if in_body and (tokens := self._usual_sentence(sentence) or self._tokens(sentence, "sentence", "body")):
            self._read_early[sentence] = tokens
            del sentence[:]

    def _usual_sentence(self, sentence: Element) -> list[Token]:
        """A quick reading of a sentence that holds words alone; empty for any other."""
        tokens: list[Token] = []
        if not _is_unusual(sentence):
            for word in sentence:
                if token := read_usual_word(word):
                    tokens.append(token)
                else:
                    tokens += self._child(word, "sentence", "body")
        if tokens:
            comments = tuple(_take_sentence_comments(tokens))
            block = Block("sentence", attributes_of(sentence, ("id",)), comments, None, sentence.get("id", ""))
            tokens[0] = tokens[0]._replace(opens=(block,))
        return tokens

    def read(self, element: Element, kind: BlockKind, place: Place = "body") -> tuple[Block, list[Token]]:
        """The block itself, and its tokens, which do not open it yet."""
        tokens: list[Token] = []
        comments: list[Comment] = []
        foreign: list[Foreign] = []
        count = 0
        for node in (element, *element):
            found: list[Token] = []
            if node is not element:
                if node.tag in _CHILDREN[kind]:
                    found = self._child(node, kind, place)
                if found:
                    tokens += found if kind == "sentence" else self._wrapped(found, kind, tokens)
                    count += 1
                elif node.tag == "comment":
                    comments.append(read_comment(node)._replace(at=count))
                else:
                    foreign.append(Foreign(raw(node), count))
            bare = element.text if node is element else node.tail
            if bare and not bare.isspace():
                if kind == "sentence":
                    found = [t._replace(opens=(), place=place) for t in read_tokens(bare.strip(), tycho_profile())[1]]
                    tokens += found
                    count += len(found)
                else:
                    foreign.append(Foreign(escape(bare.strip()), count))
        if kind == "sentence":
            comments = [comment._replace(at=LAST) for comment in comments] + _take_sentence_comments(tokens)
        block = Block(
            kind,
            attributes_of(element, ("id",)),
            tuple(each._replace(at=LAST) if each.at == count else each for each in comments),
            None,
            element.get("id", ""),
            tuple(each._replace(at=LAST) if each.at == count else each for each in foreign),
        )
        return block, tokens

    def _tokens(self, element: Element, kind: BlockKind, place: Place, anchor: int | None = None) -> list[Token]:
        block, tokens = self.read(element, kind, place)
        if tokens:
            tokens[0] = tokens[0]._replace(opens=(block._replace(anchor=anchor), *tokens[0].opens))
        return tokens

    def _child(self, node: Element, parent: BlockKind, place: Place) -> list[Token]:
        name = node.tag
        if name == "w":
            token, furniture = read_word(node)
            tokens = [token if place == "body" else token._replace(place=place)]
            for anchor, element in furniture:
                tokens += self._furniture(element, anchor)
            return tokens
        if name == "ed_mark":
            from edictor.formats.imports.tycho2007 import edited_words  # few files need it

            return [token._replace(opens=(), place=place) for token in edited_words(node)]
        if name == "s":
            return self._read_early.pop(node, None) or self._tokens(node, "sentence", place)
        if name == "te":  # in a paragraph, early builds' page number: a sentence that keeps its type
            return self._tokens(node, "sentence" if parent == "paragraph" else "number", place)
        if name == "sce" and node.get("t") in ("header", "footer"):
            return self._furniture(node, None) if is_furniture(node) else []
        return self._tokens(node, "section" if name == "sc" else "paragraph", place)

    def _furniture(self, element: Element, anchor: int | None) -> list[Token]:
        if element.get("t") == "header":
            return self._tokens(element, "header", "header", anchor)
        return self._tokens(element, "footer", "footer", anchor)

    @staticmethod
    def _wrapped(tokens: list[Token], parent: BlockKind, earlier: list[Token]) -> list[Token]:
        """Supplies the blocks that older files leave out, such as the paragraph between a header and its sentence."""
        first = tokens[0]
        if parent == "number" or (not first.opens and earlier):
            return tokens
        depth = DEPTH[first.opens[0].kind] if first.opens else len(DEPTH)
        missing, kind = [], _INNER.get(parent)
        while kind is not None and DEPTH[kind] < depth:
            missing.append(Block(kind))
            kind = _INNER.get(kind)
        return [first._replace(opens=(*missing, *first.opens)), *tokens[1:]] if missing else tokens


def _take_sentence_comments(tokens: list[Token]) -> list[Comment]:
    taken = []
    for at, token in enumerate(tokens):
        if token.comments and (found := [c for c in token.comments if _ON_SENTENCE in c.kept.attributes]):
            tokens[at] = token._replace(comments=tuple(c for c in token.comments if c not in found))
            for comment in found:
                attributes = tuple(pair for pair in comment.kept.attributes if pair != _ON_SENTENCE)
                taken.append(comment._replace(kept=comment.kept._replace(attributes=attributes)))
    return taken
