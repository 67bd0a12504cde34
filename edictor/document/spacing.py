"""The gaps between tokens, from which the text comes back exactly as it was transcribed.

A token records its gap only where it is not the usual one, so `usual_gap` is part of the file format.
"""

import re
from collections.abc import Sequence

from edictor.document.parts import Break, BreakKind
from edictor.document.profile import Profile
from edictor.document.text import Text
from edictor.document.token import Token

MARKERS: dict[BreakKind, str] = {"line": "@ln@", "column": "@col@", "page": "@pag@"}
MARKER = re.compile("@ln@|@col@|@pag@|\f")
GAP = re.compile(r"(?:\s|@ln@|@col@|@pag@)+")
_KINDS: dict[str, BreakKind] = {"@ln@": "line", "@col@": "column", "@pag@": "page", "\f": "page"}
_NEWLINE = re.compile("[\n\v\x85\u2028\u2029]")
_BLANK_LINE = re.compile(r"\n[^\S\n\f]*\n|\u2029")
_CLOSING = frozenset(".,;:!?…)]}»”’")
_OPENING = frozenset("([{«“‘¿¡")


def read_gap(gap: str) -> tuple[list[BreakKind], bool]:
    """The breaks that a gap stands for, and whether it ends a paragraph. Newlines around a marker are layout."""
    ends_paragraph = _BLANK_LINE.search(gap) is not None
    kinds = [_KINDS[marker] for marker in MARKER.findall(gap)]
    if not kinds and not ends_paragraph and _NEWLINE.search(gap):
        kinds = ["line"]
    return kinds, ends_paragraph


def usual_space(left: str, right: str) -> str:
    return "" if left in _OPENING or (right and _CLOSING.issuperset(right)) else " "


def usual_gap(left: str, right: str | None, kinds: Sequence[BreakKind], ends_paragraph: bool) -> str:
    """The gap between two originals, unless another is recorded. `right` is None at the end of the text."""
    if not kinds:
        return "" if right is None else "\n\n" if ends_paragraph else usual_space(left, right)
    if list(kinds) == ["line"] and not ends_paragraph:
        return "\n"
    return "".join("\n" + MARKERS[kind] for kind in kinds) + ("\n\n" if ends_paragraph else "\n")


def gap_between(token: Token, following: Token | None) -> str:
    """The gap after `token`, with break markers, as a transcription has it."""
    if following is not None and token.space is None and not token.breaks and not following.opens:  # most tokens
        return usual_space(token.original, following.original)
    ends_paragraph = following is not None and len(following.opens) > 0 and _opens_paragraph(following)
    kinds: list[BreakKind] = [each.kind for each in token.trailing_breaks] if token.breaks else []
    # A recorded gap holds only while it agrees with the structure, which an edit or 1.0 may have changed.
    if token.space is not None:
        recorded_kinds, recorded_end = read_gap(token.space)
        if recorded_kinds == kinds and (recorded_end == ends_paragraph or following is None):
            return token.space
    return usual_gap(token.original, following.original if following else None, kinds, ends_paragraph)


def _opens_paragraph(token: Token) -> bool:
    return any(block.kind in ("paragraph", "number") for block in token.opens)


def gap_after(text: Text, index: int) -> str:
    following = text.neighbour(index, 1)
    return gap_between(text.tokens[index], None if following is None else text.tokens[following])


def is_spaced(token: Token, following: Token) -> bool:
    """Whether running text has a space between the two. A line end before a comma is none."""
    if token.breaks and token.trailing_breaks:
        return bool(usual_space(token.original, following.original))
    return bool(gap_between(token, following))


def original_pieces(token: Token, profile: Profile | None = None) -> list[tuple[str, str]]:
    """The original as transcribed: stretches of letters, each with the gap after it, markers included.

    There are several where the token is a junction or has a break inside. With a profile, marks get its brackets.
    """
    if not token.parts and not token.breaks and not (profile and token.marks):
        return [(token.original, "")]
    original = token.original
    seams: dict[int, str | None] = {}
    if " ".join(part.original for part in token.parts) == original:
        offset = 0
        for part in token.parts[:-1]:
            offset += len(part.original)
            seams[offset] = part.space
            offset += 1
    pieces, start = [], 0
    for offset in sorted(seams.keys() | {each.offset for each in token.inner_breaks}):
        kinds = [each.kind for each in token.breaks if each.offset == offset]
        gap = seams.get(offset)
        if gap is None or read_gap(gap)[0] != kinds:
            gap = usual_gap("", "", kinds, False)
        pieces.append((bracketed(token, profile, start, offset), gap))
        start = max(start, offset + (original[offset] == " "))  # a junction's space stands for the gap
    return [*pieces, (bracketed(token, profile, start, len(original)), "")]


def as_transcribed(token: Token) -> str:
    if not token.parts and not token.breaks:
        return token.original
    return "".join(letters + gap for letters, gap in original_pieces(token))


def bracketed(token: Token, profile: Profile | None, start: int = 0, stop: int | None = None) -> str:
    """`original[start:stop]` with the profile's brackets around its marks."""
    stop = len(token.original) if stop is None else stop
    if profile is None or not token.marks:
        return token.original[start:stop]
    letters = list(token.original[start:stop])
    for mark in sorted(token.marks, key=lambda mark: mark.stop - mark.start):
        opening, closing = profile.brackets_for(mark.kind)
        if start <= mark.start < stop:
            letters[mark.start - start] = opening + letters[mark.start - start]
        end = min(mark.stop, len(token.original))  # 1.0 may have shortened the original under the mark
        if mark.start < end and start < end <= stop:
            letters[end - 1 - start] += closing
    return "".join(letters)


def breaks_at_end(original: str, kinds: Sequence[BreakKind]) -> tuple[Break, ...]:
    return tuple(Break(kind, len(original)) for kind in kinds)
