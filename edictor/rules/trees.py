"""A sentence's dependencies as a document holds them: by labels, which later edits leave valid."""

from collections.abc import Iterator, Sequence
from itertools import count

from edictor.document.edits import Draft, Edit
from edictor.document.parts import Tag
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.rules.engine import would_loop
from edictor.rules.words import ROOT, Link

Segments = Sequence[tuple[int, int, str]]  # a sentence, as `Text.analysed` gives it


def tags_of(text: Text, segments: Segments) -> list[Tag]:
    return [text.tokens[index].tag(segment) for index, segment, _form in segments]


def links_of(tags: Sequence[Tag]) -> list[Link | None]:
    """Each word's head. Edits can take a head away, or join two trees: what no longer fits reads as no head."""
    labelled = {tag.node: index for index, tag in reversed(list(enumerate(tags))) if tag.node} | {0: ROOT}
    links: list[Link | None] = [None] * len(tags)
    for index in sorted(range(len(tags)), key=lambda index: tags[index].head_by_machine):
        label = tags[index].head
        if label is not None and label in labelled and not would_loop(links, index, labelled[label]):
            links[index] = Link(labelled[label], tags[index].relation)
            if label == 0:
                del labelled[0]
    return links


def fresh_labels(text: Text) -> Iterator[int]:
    """Labels that the text does not use. It is only scanned when the first is taken."""
    yield from count(1 + max((max(t.node, t.head or 0) for token in text.tokens for t in token.tags), default=0))


def labelled(tags: Sequence[Tag], labels: Iterator[int]) -> list[Tag]:
    """The tags, each with a label of its own."""
    seen = {0}
    found = []
    for tag in tags:
        found.append(tag._replace(node=next(labels)) if tag.node in seen else tag)
        seen.add(tag.node)
    return found


def linked(tag: Tag, link: Link | None, sentence: Sequence[Tag], by_machine: bool) -> Tag:
    if link is None:
        return tag._replace(head=None, relation="", head_by_machine=False)
    head = 0 if link.head == ROOT else sentence[link.head].node
    return tag._replace(head=head, relation=link.relation, head_by_machine=by_machine)


def store(draft: Draft, segments: Segments, tags: Sequence[Tag]) -> None:
    for (index, segment, _form), tag in zip(segments, tags, strict=True):
        if tag != draft[index].tag(segment):
            draft[index] = draft[index].with_tag(segment, tag)


def set_link(text: Text, segments: Segments, dependent: int, link: Link | None) -> Edit:
    """A person's choice of a word's head and relation, or of none.

    Where the new head hung from the word, it takes the word's old place, so that turning an arc round is one step.
    """
    if link and link.head == dependent:
        raise EdictorError(_("A word cannot be its own head."))
    tags = labelled(tags_of(text, segments), fresh_labels(text))
    links = links_of(tags)
    if link and link.head == ROOT:
        for index, old in enumerate(links):
            if old and old.head == ROOT and index != dependent:
                tags[index] = linked(tags[index], Link(dependent, "dep"), tags, by_machine=True)
    elif link and would_loop(links, dependent, link.head):
        tags[link.head] = linked(tags[link.head], links[dependent], tags, by_machine=True)
    tags[dependent] = linked(tags[dependent], link, tags, by_machine=False)
    draft = Draft(text)
    store(draft, segments, tags)
    return draft.edit()


def confirm_links(text: Text, segments: Segments) -> Edit:
    """Accepts the sentence's dependencies as a person's, so that no grammar changes them."""
    draft = Draft(text)
    store(draft, segments, [tag._replace(head_by_machine=False) for tag in tags_of(text, segments)])
    return draft.edit()
