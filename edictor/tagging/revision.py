"""Revising tags: moving among segments, finding the doubtful ones, and the edits that an annotator makes."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from edictor.document.edits import Draft, Edit
from edictor.document.parts import Tag
from edictor.document.profile import Profile
from edictor.document.repetition import Match
from edictor.document.tagsets import coarse
from edictor.document.text import Text
from edictor.document.token import Token, canonical
from edictor.i18n import _

DOUBTFUL_BELOW = 0.95  # on new texts, about one in five of the tags just under it is wrong
_JOINERS = str.maketrans("", "", "-+!")

# The lemma of a word with a tag; empty if there is no way to know.
LemmaOf = Callable[[str, str], str]


class Position(NamedTuple):
    token: int
    segment: int = 0


class Tally(NamedTuple):
    """Of the analysed segments."""

    total: int = 0
    confirmed: int = 0
    doubtful: int = 0
    untagged: int = 0

    def plus(self, other: "Tally", times: int = 1) -> "Tally":
        return Tally(*(mine + times * theirs for mine, theirs in zip(self, other, strict=True)))


def is_doubtful(tag: Tag) -> bool:
    return tag.stale or (tag.confidence is not None and tag.confidence < DOUBTFUL_BELOW)


def needs_a_look(tag: Tag) -> bool:
    return not tag.value or is_doubtful(tag)


def is_unconfirmed(tag: Tag) -> bool:
    return not tag.confirmed or tag.stale


def tally(tags: Iterable[Tag]) -> Tally:
    listed = list(tags)
    confirmed = len(listed) - sum(map(is_unconfirmed, listed))
    return Tally(len(listed), confirmed, sum(map(is_doubtful, listed)), sum(not tag.value for tag in listed))


def tags_of(token: Token, profile: Profile) -> list[Tag]:
    return [token.tag(segment) for segment in range(len(token.segments(profile.tagging_level)))]


def tag_at(text: Text, position: Position) -> Tag:
    return text.tokens[position.token].tag(position.segment)


def form_at(text: Text, profile: Profile, position: Position) -> str:
    """Empty if there is no such segment."""
    return "".join(text.tokens[position.token].segments(profile.tagging_level)[position.segment :][:1])


def positions(text: Text, profile: Profile, start: int = 0, stop: int | None = None) -> list[Position]:
    """The analysed segments of the sentences that `text.tokens[start:stop]` touches."""
    return [Position(index, segment) for words in text.analysed(profile, start, stop) for index, segment, _ in words]


def seek(
    text: Text,
    profile: Profile,
    origin: Position,
    step: int,
    wanted: Callable[[Tag], bool] = lambda _tag: True,
    wrap: bool = False,
) -> Position | None:
    """The nearest analysed segment after (1) or before (-1) `origin` whose tag is `wanted`."""
    tokens, level = text.tokens, profile.tagging_level
    onward = range(origin.token, len(tokens) if step > 0 else -1, step)
    around = range(0 if step > 0 else len(tokens) - 1, origin.token + step, step) if wrap else range(0)
    for passed, index in enumerate(chain(onward, around) if tokens else ()):
        token = tokens[index]
        if not token.editions and len(token.tags) == 1 and not wanted(token.tags[0]):
            continue  # most tokens, cheaply
        for segment in range(len(token.segments(level)))[::step]:
            beyond = passed or (segment - origin.segment) * step > 0
            if beyond and wanted(token.tag(segment)) and not text.is_ignored(index, profile):
                return Position(index, segment)
    return None


def occurrences(text: Text, profile: Profile, form: str, match_case: bool = False) -> Iterator[Position]:
    """Where a word is, at the tagging level."""
    fold = str if match_case else str.lower
    wanted, level = fold(form), profile.tagging_level
    spellings = {each for each in {token.original for token in text.tokens} if fold(canonical(each)) == wanted}
    for index in [at for at, token in enumerate(text.tokens) if token.editions or token.original in spellings]:
        for segment, word in enumerate(text.tokens[index].segments(level)):
            if fold(word) == wanted and not text.is_ignored(index, profile):
                yield Position(index, segment)


def revised(tag: Tag, form: str, value: str | None, lemma: str | None, lemma_of: LemmaOf) -> Tag:
    """`tag` with a person's value and lemma. None leaves either alone; a machine's lemma follows the tag."""
    if lemma is not None:
        tag = tag._replace(lemma=lemma, lemma_by_machine=False)
    if value is None:
        return tag
    if (value != tag.value or tag.stale) and lemma is None and (tag.lemma_by_machine or not tag.lemma):
        guessed = lemma_of(form, value) if value else ""
        tag = tag._replace(lemma=guessed, lemma_by_machine=bool(guessed))
    features = tag.features if value == tag.value and not tag.stale else ""
    return tag._replace(value=value, confidence=None, alternatives=(), stale=False, features=features)


def revise(
    text: Text, profile: Profile, where: Iterable[Position], value: str | None, lemma: str | None, lemma_of: LemmaOf
) -> Edit:
    draft = Draft(text)
    for position in where:
        tag = revised(tag_at(text, position), form_at(text, profile, position), value, lemma, lemma_of)
        draft[position.token] = draft[position.token].with_tag(position.segment, tag)
    return draft.edit()


def like_places(
    text: Text, profile: Profile, origin: Position, value: str | None, lemma: str | None, whole_text: bool, case: bool
) -> list[Match]:
    """Where Replace all could give the word at `origin` this tag or lemma too. A person's other choice is unticked."""
    model = tag_at(text, origin)
    matches = []
    for position in occurrences(text, profile, form_at(text, profile, origin), case):
        tag = tag_at(text, position)
        same_tag = value is None or (tag.value == value and not is_unconfirmed(tag))
        same_lemma = lemma is None or (tag.lemma == lemma and not tag.lemma_by_machine)
        if position == origin or (position < origin and not whole_text) or (same_tag and same_lemma):
            continue
        note = ""
        if value is not None and tag.confirmed and tag.value not in (value, model.value if model.confirmed else ""):
            note = _("confirmed as {tag}", tag=tag.value)
        elif lemma is not None and not tag.lemma_by_machine and tag.lemma not in ("", lemma, model.lemma):
            note = _("has the lemma {lemma}", lemma=tag.lemma)
        elif value is None and coarse(tag.value) != coarse(model.value):
            note = _("tagged {tag}", tag=tag.value or "—")  # `canto` the noun is not `canto` the verb
        changes = [(old, new) for old, new in ((tag.value, value), (tag.lemma, lemma)) if new is not None]
        becomes = ", ".join(new if old == new else f"{old or '—'} → {new or '—'}" for old, new in changes)
        matches.append(Match(position.token, position.token, becomes, not note, note, position.segment))
    return matches


def confirm(text: Text, where: Iterable[Position]) -> Edit:
    """Accepts the tags as they are, as a person's."""
    draft = Draft(text)
    for position in where:
        if (tag := tag_at(text, position)).value:
            accepted = tag._replace(confidence=None, alternatives=(), stale=False)
            draft[position.token] = draft[position.token].with_tag(position.segment, accepted)
    return draft.edit()


def completions(typed: str, tagset: Iterable[str], likely: Iterable[str] = ()) -> list[str]:
    """The tags that `typed` may mean, best first. Case does not matter, and `vbdcl` finds `VB-D+CL`."""
    rank = {tag: place for place, tag in reversed(list(enumerate(likely)))}
    upper = typed.strip().upper()
    bare = upper.translate(_JOINERS) or upper

    def order(tag: str) -> tuple[bool, bool, bool, int, int, str]:
        whole = tag.upper().translate(_JOINERS) == bare
        return tag != typed, tag.upper() != upper, not whole, rank.get(tag, len(rank)), len(tag), tag

    # Once a joiner is typed, it must be the tag's: `P+` is not the start of `PRO`.
    fold = _JOINERS if bare == upper and upper.translate(_JOINERS) else {}
    return sorted({tag for tag in (*tagset, *rank) if tag.upper().translate(fold).startswith(upper)}, key=order)
