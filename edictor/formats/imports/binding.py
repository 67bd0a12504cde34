"""Binding documents into one: as its pages, or as further texts."""

from collections.abc import Iterable, Sequence

from edictor.document.document import INTERNAL_GROUP, Document, Group
from edictor.document.edits import Edit, set_field
from edictor.document.parts import Break, Image
from edictor.document.profile import Profile
from edictor.document.text import Text
from edictor.document.token import Token


def bound(documents: Sequence[Document]) -> Document:
    """Each document's first text goes on, on a new page, from the last text of the one before."""
    first, *others = documents
    runs = [[text] for text in first.texts]
    for document in others:
        following, *rest = map(_unnumbered, document.texts)
        runs[-1].append(following)
        runs += ([text] for text in rest)
    return Document(map(_run_on, runs), _profile(documents), _metadata(documents), first.envelope)


def add_texts(document: Document, other: Document) -> Edit:
    """Appends the texts of `other`, with the levels, tags and metadata that `document` lacks."""
    numbered = Document([*(text.copy() for text in document.texts), *map(_unnumbered, other.texts)], document.profile)
    texts = (*document.texts, *numbered.texts[len(document.texts) :])
    both = (document, other)
    settings = set_field(document, "profile", _profile(both)) + set_field(document, "metadata", _metadata(both))
    return settings + set_field(document, "texts", texts)


def _profile(documents: Sequence[Document]) -> Profile:
    tokens = [token for document in documents[1:] for text in document.texts for token in text.tokens]
    levels = (edition.level for token in tokens for edition in token.editions)
    return documents[0].profile.including(levels, (tag.value for token in tokens for tag in token.tags))


def _metadata(documents: Sequence[Document]) -> tuple[Group, ...]:
    groups = list(documents[0].metadata)
    for group in (group for document in documents[1:] for group in document.metadata):
        at = next((at for at, known in enumerate(groups) if known.name == group.name), None)
        if at is None:
            groups.append(group)
        elif group.name != INTERNAL_GROUP:
            groups[at] = groups[at]._replace(fields=tuple(dict.fromkeys(groups[at].fields + group.fields)))
    return tuple(groups)


def _unnumbered(text: Text) -> Text:
    """Without its ids, which the other document uses too."""

    def bare(token: Token) -> Token:
        opens = tuple(block._replace(id=None) for block in token.opens)
        breaks = tuple(each._replace(id=None) for each in token.breaks)
        return token._replace(id=None, opens=opens, breaks=breaks, parts=tuple(map(bare, token.parts)))

    return Text(map(bare, text.tokens), text.block._replace(id=None), text.images, text.lead)


def _run_on(texts: Sequence[Text]) -> Text:
    tokens: list[Token] = []
    images: list[Image] = []
    pages = labels = 0
    for text in texts:
        added = _relabelled(text.tokens, labels) if labels else list(text.tokens)
        labels = max((labels, *(tag.node for token in added for tag in token.tags)))
        if _turn_page(tokens, added) or not pages:
            images += [Image()] * (pages - len(images))
            pages += len(text.page_starts)
        images += text.images
        tokens += added
    while images and not images[-1].path:
        images.pop()
    block = texts[0].block._replace(comments=tuple(comment for text in texts for comment in text.block.comments))
    return Text(tokens, block, images, texts[0].lead)


def _relabelled(tokens: Iterable[Token], shift: int) -> list[Token]:
    return [
        token._replace(
            tags=tuple(t._replace(node=t.node and t.node + shift, head=t.head and t.head + shift) for t in token.tags)
        )
        for token in tokens
    ]


def _turn_page(earlier: list[Token], later: list[Token]) -> bool:
    """Ends `earlier` with a page break, which takes in its last footer and the first header of `later`."""
    last = next((at for at in reversed(range(len(earlier))) if earlier[at].place == "body"), None)
    if last is None:
        return False
    holder = earlier[last]
    earlier[last] = holder._replace(breaks=(*holder.breaks, Break("page", len(holder.original))), space=None)
    first = next((at for at, token in enumerate(later) if token.place == "body"), len(later))
    if 0 < first < len(later) and (section := later[0].opened("section")):
        later[0] = later[0]._replace(opens=later[0].opens[1:])
        if not later[first].opened("section"):
            later[first] = later[first]._replace(opens=(section, *later[first].opens))
    for tokens, margin in ((earlier, range(last + 1, len(earlier))), (later, range(first))):
        for at in margin:
            opens = (
                b._replace(anchor=holder.page_breaks) if b.kind in ("header", "footer") and b.anchor is None else b
                for b in tokens[at].opens
            )
            tokens[at] = tokens[at]._replace(opens=tuple(opens))
    return True
