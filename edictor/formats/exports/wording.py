"""How a text reads at one level: its words, with editorial brackets, and the gaps between them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from edictor.document.editions import with_original
from edictor.document.parts import DEPTH, Block, BreakKind, Comment, Mark
from edictor.document.profile import Level, Profile
from edictor.document.spacing import gap_between, original_pieces, read_gap, usual_gap, usual_space
from edictor.document.text import FURNITURE, SECTION, Text, ignores_token
from edictor.document.token import Token
from edictor.formats.exports.options import ExportOptions
from edictor.progress import Progress, portion, silent


class Run(NamedTuple):
    text: str
    raised: bool = False


class Gap(NamedTuple):
    source: str  # for a layout that keeps the source's lines; break markers included
    spaced: bool  # whether running text has a space here
    breaks: tuple[BreakKind, ...] = ()


class Word(NamedTuple):
    """A token that shows. It takes on the blocks, comments and breaks of hidden tokens beside it."""

    at: int
    token: Token
    opens: tuple[Block, ...]
    parts: tuple[Run | Gap, ...]
    gap: Gap
    comments: tuple[Comment, ...]


def shares(texts: Sequence[Text], progress: Progress) -> Iterator[tuple[Text, Progress]]:
    """Each text, with a callback for its part of the work."""
    for at, text in enumerate(texts):
        yield text, portion(progress, at / len(texts), (at + 1) / len(texts))


def margin(text: Text, page: int, place: str) -> list[int]:
    """The tokens of all the headers, or all the footers, on a page."""
    on_page = text.page_range(page)
    if not text.count(FURNITURE, on_page.start, on_page.stop):
        return []
    return [index for index in on_page if text.tokens[index].place == place]


def running(parts: Iterable[Run | Gap]) -> str:
    return "".join(part.text if isinstance(part, Run) else " " * part.spaced for part in parts)


def joined_segments(segments: Sequence[str]) -> str:
    """An edition that adds punctuation holds it as a segment, which is set without a space."""
    return "".join(left + usual_space(left, right) for left, right in pairwise(segments)) + "".join(segments[-1:])


@lru_cache(maxsize=256)
def _gap(source: str, spaced: bool) -> Gap:
    return Gap(source, spaced, tuple(read_gap(source)[0]))


class Wording:
    def __init__(self, profile: Profile, level: Level, options: ExportOptions) -> None:
        self.profile, self.level, self.options = profile, level, options

    def body(self, text: Text, progress: Progress = silent) -> Iterator[Word]:
        hidden: set[int] = set()
        for sentence in text.sentences() if self.options.analysis_only else ():
            whole = sentence.is_ignored(self.profile)
            hidden.update(at for at in sentence.indices if whole or ignores_token(text.tokens[at], self.profile))
        indices = [index for index, token in enumerate(text.tokens) if token.place == "body"]
        for count, word in enumerate(self.words(text, indices, hidden)):
            if not count % 4096:
                progress(word.at / len(text.tokens))
            yield word

    def words(self, text: Text, indices: Sequence[int], hidden: Collection[int] = ()) -> Iterator[Word]:
        """The words of tokens that follow one another: the body, a header or a footer."""
        left: _Shown | None = None
        gaps: list[str] = []
        opens: tuple[Block, ...] = ()
        comments: tuple[Comment, ...] = ()
        searched = 0  # for the start of a section
        for position, index in enumerate(indices, 1):
            token = text.tokens[index]
            form = "" if index in hidden else self._edited_form(token)
            own = token.opens
            if own and token.place == "body" and text.count(SECTION, searched, searched := index + 1):
                start = text.rfind(SECTION, index)
                own = _with_blocks(text.tokens[start].opens[:1], own)  # a header may be what opens the section
            opens = _with_blocks(opens, own) if opens else own
            if form != "":
                right = _Shown(index, token, opens, form)
                later = []
                if left is not None:
                    # The break inside an edited word goes after it, and after the comma that follows it too.
                    if len(gaps) > 1 and not opens and not usual_space("", form or token.original):
                        later, gaps = [gap for gap in gaps if gap.strip(" ")], [""]
                    yield self._word(left, right, gaps, comments)
                    comments = ()
                left, gaps, opens = right, later, ()
            if form is not None and token.breaks and (inner := [each.kind for each in token.inner_breaks]):
                gaps.append(usual_gap("", "", inner, False))
            gaps.append(gap_between(token, text.tokens[indices[position]] if position < len(indices) else None))
            comments += token.comments
        if left is not None:
            yield self._word(left, None, gaps, comments)

    def _edited_form(self, token: Token) -> str | None:
        """None where the original shows; empty for a deleted token."""
        if token.phonological and self.options.phonological:
            return token.phonological
        if not token.editions or (token.original_is_phonological and self.options.phonological):
            return None
        edition = (token.confirmed_only() if self.options.confirmed_only else token).edition_at(self.level)
        return None if edition is None else joined_segments(edition.form.replace("_", " ").split())

    def _word(self, shown: "_Shown", right: "_Shown | None", gaps: list[str], comments: tuple[Comment, ...]) -> Word:
        token = shown.token
        if token.marks or (shown.form is None and (token.breaks or token.parts)):
            parts = self._parts(shown, right)
        else:
            parts = (Run(shown.form or token.original),)
        return Word(shown.at, token, shown.opens, parts, _gap_between(shown, right, gaps), comments)

    def _parts(self, shown: "_Shown", right: "_Shown | None") -> tuple[Run | Gap, ...]:
        token = shown.token
        letters = shown.form or token.original
        marks = token.marks
        if shown.form is not None:
            # Marks are on the original: they follow its letters into the edition, where nothing is raised.
            bare = Token(token.original, marks=tuple(mark for mark in marks if mark.kind != "superscript"))
            marks = with_original(bare, letters, self.profile).marks
        cells = list(letters)
        for mark in sorted(marks, key=lambda mark: mark.stop - mark.start) if self.options.brackets else ():
            if 0 <= mark.start < min(mark.stop, len(cells)):
                opening, closing = self.profile.brackets_for(mark.kind)
                # One pair of brackets serves a whole supplied or deleted phrase.
                if not (mark.start == 0 and mark.kind in shown.continues):
                    cells[mark.start] = opening + cells[mark.start]
                if right is not None and len(marks) == 1 and _goes_on(mark, len(cells), right):
                    right.continues = (mark.kind,)
                else:
                    cells[min(mark.stop, len(cells)) - 1] += closing
        raised = {at for mark in marks if mark.kind == "superscript" for at in range(mark.start, mark.stop)}
        parts: list[Run | Gap] = []
        start = 0
        for piece, gap in original_pieces(token) if shown.form is None else [(letters, "")]:
            for is_raised, stretch in groupby(range(start, start + len(piece)), raised.__contains__):
                parts.append(Run("".join(cells[at] for at in stretch), is_raised))
            start += len(piece)
            seam = letters[start : start + 1] == " "
            start += seam
            if gap or seam:
                parts.append(_gap(gap, seam and bool(gap)))
        return tuple(parts)


class _Shown:
    __slots__ = ("at", "continues", "form", "opens", "token")

    def __init__(self, at: int, token: Token, opens: tuple[Block, ...], form: str | None) -> None:
        self.at, self.token, self.opens, self.form = at, token, opens, form
        self.continues: tuple[str, ...] = ()  # the marks whose bracket the word before left open


def _goes_on(mark: Mark, length: int, right: _Shown) -> bool:
    whole = (Mark(mark.kind, 0, len(right.token.original)),)
    return mark.stop >= length and right.token.marks == whole and not right.opens


def _with_blocks(outer: tuple[Block, ...], own: tuple[Block, ...]) -> tuple[Block, ...]:
    """The blocks that a token opens, after those of the hidden tokens before it that still hold it."""
    depth = min((DEPTH[block.kind] for block in own), default=len(DEPTH))
    return (*(block for block in outer if DEPTH[block.kind] < depth), *own)


def _gap_between(left: _Shown, right: _Shown | None, gaps: list[str]) -> Gap:
    source = gaps[0] if len(gaps) == 1 else _merged(gaps)
    untouched = left.form is None and len(gaps) == 1 and (right is None or right.form is None)
    if right is None or (untouched and source in (" ", "")):
        return _gap(source, right is not None and bool(source))
    before, after = left.form or left.token.original, right.form or right.token.original
    if any(read_gap(source)):
        return _gap(source, bool(usual_space(before, after)))
    if untouched:
        return _gap(source, True)
    # An edition may turn a sign into a word or a stroke into a comma, and the spacing must follow.
    spaced = bool(source) or (after[:1].isalnum() and (before[-1:].isalnum() or before in (",", ";", ".", ":")))
    spaced = spaced and bool(usual_space(before, after))
    return _gap((source or " ") if spaced else "", spaced)


def _merged(gaps: list[str]) -> str:
    """One gap for several, with all their page and column breaks and no empty line."""
    read = [read_gap(gap) for gap in gaps]
    kinds = [kind for found, _ends in read for kind in found]
    kinds = [kind for kind in kinds if kind != "line"] or kinds[:1]
    ends_paragraph = any(ends for _found, ends in read)
    if not kinds and not ends_paragraph:
        return " " if any(gaps) else ""
    merged = usual_gap("", "", kinds, ends_paragraph)
    return merged.replace("@pag@", "\f") if any("\f" in gap for gap in gaps) else merged
