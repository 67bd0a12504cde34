"""Joining tokens into one word, and parting them again, with everybody's work kept."""

from collections.abc import Sequence

from edictor.document.contractions import split_form
from edictor.document.editions import with_edition, with_original, with_tags_in_step
from edictor.document.edits import Draft, Edit
from edictor.document.parts import Edition
from edictor.document.profile import JUNCTION, Level, Profile
from edictor.document.spacing import gap_between
from edictor.document.structure import hand_on_blocks, shift_anchors, with_comments_of
from edictor.document.text import Text
from edictor.document.token import DELETED, Token
from edictor.errors import EdictorError
from edictor.i18n import _

_JOINED = Level(JUNCTION, "", (JUNCTION,))
_SHARED = ("subtype", "language", "formats")
_HYPHEN_CONFIDENCE = 0.9  # a guess, not a measure: a compound may be cut at its own hyphen
LINE_END_HYPHENS = "-=¬\xad‐‑⸗"


def joined(first: Token, second: Token, profile: Profile, confidence: float | None = None) -> Token:
    """One token made of two. As in 1.0, the original has a space at the seam, and the junction form has none."""
    shift = len(first.original) + 1
    editions = [Edition(JUNCTION, first.form_at(_JOINED) + second.form_at(_JOINED), confidence)]
    for level in profile.levels[1:]:
        if own := [edition for token in (first, second) if (edition := token.edition(level.code))]:
            doubts = [edition.confidence for edition in own if edition.confidence is not None]
            form = first.form_at(level) + second.form_at(level)
            editions.append(Edition(level.code, form or DELETED, min(doubts) if len(doubts) == len(own) else None))
    before = _parts(first)
    before[-1] = before[-1]._replace(space=gap_between(first, second))
    token = first._replace(
        original=f"{first.original} {second.original}",
        editions=tuple(editions),
        tags=first.tags or second.tags,
        breaks=first.breaks + tuple(each._replace(offset=each.offset + shift) for each in second.breaks),
        marks=first.marks + tuple(m._replace(start=m.start + shift, stop=m.stop + shift) for m in second.marks),
        zones=first.zones + tuple(zone._replace(offset=zone.offset + shift) for zone in second.zones),
        space=second.space,
        phonological=first.phonological + second.phonological,
        comments=first.comments + second.comments,
        flagged=first.flagged or second.flagged,
        rejected=(),
        parts=(*before, *_parts(second)),
    )
    return with_tags_in_step(first, token, profile)


def _parts(token: Token) -> list[Token]:
    # Breaks, marks and zones live on the joined token, where the user may go on changing them.
    if token.parts and is_joined(token):  # 1.0 keeps the parts of a junction that it has removed
        return list(token.parts)
    return [token._replace(opens=(), breaks=(), marks=(), zones=(), space=None, place="body", parts=())]


def draft_join(draft: Draft, indices: Sequence[int], profile: Profile, confidence: float | None = None) -> None:
    """Joins neighbouring tokens into the first of them. The draft may hold other changes and junctions."""
    first = indices[0]
    for index in indices[1:]:
        shift_anchors(draft, index, draft[first].page_breaks)
        token = joined(draft[first], draft[index], profile, confidence)
        draft[first] = with_comments_of(hand_on_blocks(draft, index), token)
        draft.remove(index)


def join(text: Text, index: int, profile: Profile) -> Edit:
    """Joins a token with the next one, passing over a footer and header between them."""
    following = text.neighbour(index, 1)
    if following is None or text.tokens[index].opened("number") or text.tokens[following].opened("number"):
        raise EdictorError(_("There is no token after this one to join it with."))
    draft = Draft(text)
    draft_join(draft, (index, following), profile)
    return draft.edit()


def with_hyphen_mended(token: Token, profile: Profile) -> Token:
    """A fresh junction, with a proposal to drop the hyphen that only marked the line's end. `dar-lhe` keeps its own."""
    cuts = {each.offset - 1 for each in token.inner_breaks if token.original[each.offset - 1] in LINE_END_HYPHENS}
    if not cuts or len(token.editions) > 1 or len(profile.levels) < 3 or split_form(token.form_at(_JOINED)):
        return token
    form = "".join(letter for at, letter in enumerate(token.original) if at not in cuts and letter != " ")
    return with_edition(token, profile.levels[2].code, form, profile, _HYPHEN_CONFIDENCE)


def respelt(token: Token, spellings: Sequence[tuple[str, str]], profile: Profile) -> Token:
    """The token with the words of its original, given in order as (old, new), corrected. A junction stays one."""
    if all(old == new for old, new in spellings):
        return token
    changed, at = token, 0
    for old, new in spellings:
        found = changed.original.find(old, at)
        if found < 0:  # a break of the user's own cuts across the word
            continue
        changed = with_original(changed, changed.original[:found] + new + changed.original[found + len(old) :], profile)
        at = found + len(new)
    words = changed.original.split(" ")
    if len(words) == len(token.parts):
        parts = (part._replace(original=word) for part, word in zip(token.parts, words, strict=True))
        changed = changed._replace(parts=tuple(parts))
    if (seamless := token.edition(JUNCTION)) and seamless.form == token.original.replace(" ", ""):
        changed = with_edition(changed, JUNCTION, "".join(words), profile, seamless.confidence)
    # An edition of the former spelling may no longer be right, so it asks for a second look.
    return changed._replace(flagged=token.flagged or any(each.level != JUNCTION for each in token.editions))


def is_joined(token: Token) -> bool:
    return " " in token.original.strip() and (bool(token.parts) or token.edition(JUNCTION) is not None)


def parted(token: Token) -> list[Token]:
    """The tokens that a junction was made of, each with the work that it had."""
    pieces = list(token.parts)
    if " ".join(piece.original for piece in pieces) != token.original:  # joined by 1.0, or corrected since
        words = token.original.split(" ")
        if not all(words):
            raise EdictorError(_("This token's original has stray spaces. Correct it before parting the token."))
        if len(words) != len(pieces):
            pieces = [Token("")] * len(words)
        pieces = [piece._replace(original=word) for piece, word in zip(pieces, words, strict=True)]
    # What was set on the word after it was joined holds for its pieces.
    changed = {name: value for name in _SHARED if (value := getattr(token, name)) != getattr(pieces[0], name)}
    pieces = [piece._replace(flagged=piece.flagged and token.flagged, **changed) for piece in pieces]
    pieces[0] = pieces[0]._replace(
        id=token.id,
        drop_capital=token.drop_capital,
        layout=token.layout,
        flagged=token.flagged and (pieces[0].flagged or not any(piece.flagged for piece in pieces)),
    )
    theirs = {comment for piece in pieces for comment in piece.comments}
    result, start = [], 0
    for piece in pieces:
        size = len(piece.original)
        result.append(_with_share_of(token, piece, start))
        start += size + 1
    later = tuple(comment for comment in token.comments if comment not in theirs)
    result[0] = result[0]._replace(opens=token.opens, comments=result[0].comments + later)
    result[-1] = result[-1]._replace(space=token.space)
    for at, piece in enumerate(result[:-1]):
        if piece.space == gap_between(piece._replace(space=None), result[at + 1]):
            result[at] = piece._replace(space=None)
    return result


def _with_share_of(token: Token, piece: Token, start: int) -> Token:
    size = len(piece.original)
    stop = start + size
    breaks = (each for each in token.breaks if (start < each.offset or not start) and each.offset <= stop + 1)
    marks = (m for m in token.marks if m.start < stop and m.stop > start)
    return piece._replace(
        place=token.place,
        breaks=tuple(each._replace(offset=min(each.offset - start, size)) for each in breaks),
        marks=tuple(m._replace(start=max(m.start - start, 0), stop=min(m.stop - start, size)) for m in marks),
        zones=tuple(z._replace(offset=max(z.offset - start, 0)) for z in token.zones if start - 1 <= z.offset < stop),
        comments=tuple(comment for comment in piece.comments if comment in token.comments),
    )


def draft_unjoin(draft: Draft, index: int, pieces: Sequence[Token]) -> None:
    """Puts `pieces` in a token's place, with each footer and header after the piece that has its page break."""
    text = draft.text
    draft[index] = pieces[0]
    at, held = index + 1, 0
    for position, piece in enumerate(pieces):
        if position:
            draft.insert(at, [piece])
        while piece.place == "body" and at < len(text.tokens) and (place := text.tokens[at].place) != "body":
            if block := draft[at].opened(place):
                if block.anchor is None or block.anchor >= held + piece.page_breaks:
                    break
                opens = (b._replace(anchor=block.anchor - held) if b is block else b for b in draft[at].opens)
                draft[at] = draft[at]._replace(opens=tuple(opens))
            at += 1
        held += piece.page_breaks


def unjoin(text: Text, index: int) -> Edit:
    if not is_joined(text.tokens[index]):
        raise EdictorError(_("This token is not a junction."))
    draft = Draft(text)
    draft_unjoin(draft, index, parted(text.tokens[index]))
    return draft.edit()
