"""Edits of structure: inserting, removing and moving tokens; splitting and merging blocks and texts."""

from collections.abc import Iterable, Sequence
from functools import reduce

from edictor.document.document import Document
from edictor.document.edits import Draft, Edit, TokenChange, rewrite, set_field
from edictor.document.parts import DEPTH, LAST, Block, BlockKind
from edictor.document.text import BODY, SECTION, Splice, Text
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.i18n import _

NESTING: tuple[BlockKind, ...] = ("section", "paragraph", "sentence")


def with_block(token: Token, block: Block) -> Token:
    """The token opening `block`, in place of any of that kind that it opened."""
    others = (each for each in token.opens if each.kind != block.kind)
    return token._replace(opens=tuple(sorted((*others, block), key=lambda each: DEPTH[each.kind])))


def without_block(token: Token, kind: BlockKind) -> Token:
    return token._replace(opens=tuple(block for block in token.opens if block.kind != kind))


def set_block(text: Text, index: int, block: Block) -> Edit:
    """Replaces the block of that kind around token `index`."""
    if block.kind == "text":
        return set_field(text, "block", block)
    start = text.start_of(block.kind, index)
    return () if start is None else rewrite(text, {start: with_block(text.tokens[start], block)})


def held_furniture(text: Text, index: int) -> range:
    """The tokens of the footers and headers that a body token's page breaks hold."""
    stop = index + 1
    while text.tokens[index].place == "body" and stop < len(text.tokens) and text.tokens[stop].place != "body":
        if any(b.kind in ("header", "footer") and b.anchor is None for b in text.tokens[stop].opens):
            break
        stop += 1
    return range(index + 1, stop)


def shift_anchors(draft: Draft, index: int, shift: int, first: int = 0) -> None:
    """Renumbers, from `first` on, the page breaks that hold the footers and headers after a token."""
    for at in held_furniture(draft.text, index) if shift else ():
        for block in () if draft.is_removed(at) else draft[at].opens:
            if block.anchor is not None and block.anchor >= first:
                draft[at] = with_block(draft[at], block._replace(anchor=block.anchor + shift))


def hand_on_blocks(draft: Draft, index: int) -> list[Block]:
    """Passes the blocks that a token opens to the next token, before it is removed. Gives those that end with it."""
    text, token, ended = draft.text, draft[index], []
    for block in reversed(token.opens):
        if block.kind == "section":
            heir = held_furniture(text, index).stop
            if heir < len(text.tokens) and not draft[heir].opened("section"):
                draft[heir] = with_block(draft[heir], block)
            else:
                ended.append(block)
        elif block.kind != "number" and (following := _next_within(text, index, block)) is not None:
            draft[following] = with_block(draft[following], block)
        else:
            ended.append(block)
    return ended


def with_comments_of(blocks: Iterable[Block], token: Token) -> Token:
    """The token with the comments of blocks that cease to be while their words stay."""
    comments = tuple(comment._replace(at=LAST) for block in blocks for comment in block.comments)
    return token._replace(comments=token.comments + comments) if comments else token


def _next_within(text: Text, index: int, block: Block) -> int | None:
    """The next token, unless a block of this kind ends at token `index`."""
    following = text.neighbour(index, 1)
    if following is None or any(DEPTH[each.kind] <= DEPTH[block.kind] for each in text.tokens[following].opens):
        return None
    return None if text.count(SECTION, index + 1, following + 1) else following


def draft_removal(draft: Draft, indices: Iterable[int]) -> None:
    """Removes tokens. Their breaks pass to the token before, so that lines, pages, headers and footers stay."""
    text = draft.text
    heirs: dict[int, int | None] = {}
    ordered = sorted(indices)
    for index in ordered:
        if len(ordered) == len(text.tokens):  # no line or page is left to keep
            draft.remove(index)
            continue
        token, previous = draft[index], text.neighbour(index, -1)
        heir = heirs[index] = heirs.get(previous, previous) if previous is not None else None
        if token.page_breaks and heir is None and token.place == "body":
            raise EdictorError(_("The first page would be left empty. Remove its page break first."))
        if token.breaks and heir is not None:
            _hand_back_breaks(draft, index, heir)
        elif heir is not None and draft[heir].space == "":
            draft[heir] = draft[heir]._replace(space=token.space)
        following = text.neighbour(index, 1)
        if token.zones and following is not None and not token.breaks and not draft[following].zones:
            draft[following] = draft[following]._replace(zones=token.zones[:1])
        hand_on_blocks(draft, index)
        draft.remove(index)


def _hand_back_breaks(draft: Draft, index: int, heir: int) -> None:
    token, kept = draft[index], draft[heir]
    end = len(kept.original)
    ends_line = token.opened("paragraph") or (kept.breaks and kept.breaks[-1].offset >= end)
    if moved := tuple(b._replace(offset=end) for b in token.breaks if b.kind != "line" or not ends_line):
        shift_anchors(draft, index, kept.page_breaks)
        draft[heir] = kept._replace(breaks=(*(b for b in kept.breaks if b.kind != "line" or b.offset < end), *moved))


def remove_tokens(text: Text, indices: Iterable[int]) -> Edit:
    draft = Draft(text)
    draft_removal(draft, indices)
    return draft.edit()


def insert_tokens(text: Text, index: int, tokens: Sequence[Token], *, after: bool) -> Edit:
    """Inserts tokens beside token `index`, on its line and in its sentence."""
    host, draft = text.tokens[index], Draft(text)
    if host.opened("number"):
        raise EdictorError(_("A page number is a single token."))
    new = [token._replace(opens=(), place=host.place) for token in tokens]
    if not new:
        return ()
    if not after:
        new[0] = new[0]._replace(opens=host.opens, zones=tuple(zone for zone in host.zones if not zone.offset))
        draft[index] = host._replace(opens=(), zones=tuple(zone for zone in host.zones if zone.offset))
        draft.insert(index, new)
    elif host.page_breaks:  # the new words follow the page's footer and header
        draft.insert(held_furniture(text, index).stop, new)
    else:
        ending = tuple(each._replace(offset=len(new[-1].original)) for each in host.trailing_breaks)
        new[-1] = new[-1]._replace(breaks=new[-1].breaks + ending, space=host.space)
        draft[index] = host._replace(breaks=host.inner_breaks, space=None)
        draft.insert(index + 1, new)
    return draft.edit()


def move_token(text: Text, index: int, step: int) -> tuple[Edit, int]:
    """Swaps a token with its neighbour, or at a sentence's edge passes it into the next. Gives its new index too."""
    other = text.neighbour(index, step)
    if other is None or any(text.tokens[at].opened("number") for at in (index, other)):
        raise EdictorError(_("The token cannot move further."))
    first, second = sorted((index, other))
    left, right, draft = text.tokens[first], text.tokens[second], Draft(text)
    if any(each.kind == "page" for each in left.inner_breaks + right.inner_breaks):
        raise EdictorError(_("A word that runs across two pages cannot be moved."))
    if not right.opens:
        draft[first], draft[second] = _in_place_of(right, left), _in_place_of(left, right)
        return draft.edit(), other
    if text.start_of("section", first) != text.start_of("section", second) and second != first + 1:
        raise EdictorError(_("The token cannot move further."))
    if step > 0:
        draft[second] = right._replace(opens=())
        emptied = [own for block in right.opens if (own := left.opened(block.kind))]
        draft[first] = reduce(with_block, right.opens, with_comments_of(emptied, left))
    else:
        draft[second] = with_comments_of(hand_on_blocks(draft, second), right._replace(opens=()))
    return draft.edit(), index


def _in_place_of(word: Token, place: Token) -> Token:
    """Structure, line ends and spacing belong to the place in the text, not to the word."""
    ending = tuple(each._replace(offset=len(word.original)) for each in place.trailing_breaks)
    zones = (*(z for z in place.zones if not z.offset), *(z for z in word.zones if z.offset))
    space = place.space if ending else None
    return word._replace(opens=place.opens, breaks=word.inner_breaks + ending, space=space, zones=zones)


def start_block(text: Text, index: int, kind: BlockKind) -> Edit:
    """Starts a sentence, paragraph or section at token `index`, and the smaller blocks too if need be."""
    token = text.tokens[index]
    if token.opened("number") or (kind == "section" and token.place != "body"):
        raise EdictorError(_("That cannot start inside a header, footer or page number."))
    if kind == "section" and text.rfind(BODY, index - 1) < (text.start_of("section", index) or 0):
        return ()
    for each in NESTING[NESTING.index(kind) :]:
        if not token.opened(each):
            around = text.block_at(each, index)
            # The two halves of a Latin or italic passage are both Latin or italic.
            shared = {name: around.get(name) for name in ("l", "f")} if around else {}
            token = with_block(token, Block(each).having(**shared))
    return rewrite(text, {index: token})


def merge_block(text: Text, index: int, kind: BlockKind) -> Edit:
    """Merges the block around token `index` into the one before, which gains its comments."""
    start = text.start_of(kind, index)
    previous = None if start is None else start - 1 if kind == "section" else text.neighbour(start, -1)
    earlier = None if previous is None or previous < 0 else text.start_of(kind, previous)
    if start is None or previous is None or earlier is None:
        raise EdictorError(_("There is nothing before it to merge with."))
    crosses_section = text.start_of("section", start) != text.start_of("section", previous)
    if crosses_section and _has_own_furniture(text, text.rfind(BODY, start - 1), text.find(BODY, start)):
        raise EdictorError(_("Remove the header or footer between the two sections first."))
    draft = Draft(text)
    if kind != "section":  # the block crosses into the paragraph and section before; the rest of these stays
        last = text.extent(kind, start)[-1]
        outer = [block for block in text.tokens[start].opens if DEPTH[block.kind] < DEPTH[kind]]
        for block in outer:
            draft[start] = without_block(draft[start], block.kind)
            if (following := _next_within(text, last, block)) is not None:
                draft[following] = with_block(draft[following], block)
            else:
                _absorb(draft, block, previous)
    if block_here := text.tokens[start].opened(kind):
        draft[start] = without_block(draft[start], kind)
        _absorb(draft, block_here, previous)
    return draft.edit()


def _has_own_furniture(text: Text, last_before: int, first_after: int) -> bool:
    return last_before < 0 or held_furniture(text, last_before).stop < first_after


def _absorb(draft: Draft, block: Block, index: int) -> None:
    start = draft.text.start_of(block.kind, index)
    if start is not None and (kept := draft[start].opened(block.kind)):
        draft[start] = with_block(draft[start], _merged(kept, block))


def _merged(kept: Block, lost: Block) -> Block:
    return kept._replace(
        comments=kept.comments + tuple(comment._replace(at=LAST) for comment in lost.comments),
        foreign=kept.foreign + tuple(node._replace(at=LAST) for node in lost.foreign),
    )


def start_text(document: Document, text: Text, index: int) -> Edit:
    """Moves the paragraph around token `index`, and all that follows, to a new text."""
    start = text.start_of("paragraph", index)
    if start is None or text.tokens[index].place != "body" or text.neighbour(start, -1) is None:
        raise EdictorError(_("A new text starts at a body paragraph other than the first."))
    section = text.start_of("section", start) or 0
    start = section if text.rfind(BODY, start - 1) < section else start
    first = text.tokens[start]
    if not first.opened("section"):
        first = with_block(first, Block("section", id=""))
    new = Text([first, *text.tokens[start + 1 :]], images=text.images[text.page_of(start) :])
    at = document.texts.index(text) + 1
    cut = TokenChange(text, (Splice(start, len(text.tokens), ()),))
    images = set_field(text, "images", text.images[: text.page_of(start) + 1])
    return (cut, *images, *set_field(document, "texts", (*document.texts[:at], new, *document.texts[at:])))


def add_text(document: Document) -> Edit:
    return set_field(document, "texts", (*document.texts, Text()))


def remove_text(document: Document, text: Text) -> Edit:
    if len(document.texts) == 1:
        raise EdictorError(_("The only text of a document cannot be removed."))
    return set_field(document, "texts", tuple(each for each in document.texts if each is not text))
