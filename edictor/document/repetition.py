"""Replace all: finding the tokens that are like an edited one, and repeating its change on them."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import compress, count, islice
from operator import attrgetter, itemgetter
from typing import NamedTuple

from edictor.document.editions import with_capitals_of, with_edition, with_format, with_original
from edictor.document.edits import Draft
from edictor.document.junction import LINE_END_HYPHENS, draft_join, is_joined, joined
from edictor.document.parts import Edition, Tag
from edictor.document.profile import JUNCTION, Profile
from edictor.document.text import Text
from edictor.document.token import Token, canonical
from edictor.i18n import _

_PROPERTIES = ("subtype", "language", "drop_capital", "phonological", "original_is_phonological")
_likeness = attrgetter("original", "editions", "formats", *_PROPERTIES)


class Match(NamedTuple):
    """A place where a change could be repeated: tokens `first` to `last`."""

    first: int
    last: int
    becomes: str
    ticked: bool = True
    note: str = ""  # why it is not ticked
    segment: int = 0


def occurrences(text: Text, original: str, start: int = 0, *, match_case: bool = True) -> list[int]:
    """The tokens from `start` on with this original, however it is normalised."""
    originals = tuple(map(itemgetter(0), islice(text.tokens, start, None)))  # the quickest way to `original`
    wanted = _key(original, match_case)
    spellings = {each for each in set(originals) if _key(each, match_case) == wanted}
    return list(compress(count(start), map(spellings.__contains__, originals)))


def _key(form: str, match_case: bool) -> str:
    return canonical(form) if match_case else canonical(form).lower()


def _starts_anew(token: Token, following: Token) -> bool:
    """Whether a paragraph or page number parts the two, other than where a hyphen cuts a word."""
    is_cut = len(token.original) > 1 and token.original[-1] in LINE_END_HYPHENS
    return bool(following.opened("number") or (following.opened("paragraph") and not is_cut))


class Repetition:
    """The difference between a token `before` and `after`, to be made on others. Nothing else is copied."""

    def __init__(self, before: Token, after: Token, profile: Profile) -> None:
        self._before, self._after, self._profile = before, after, profile
        self._editions_for = cache(self._work_out_editions)
        self._codes = [
            level.code for level in profile.levels if before.edition(level.code) != after.edition(level.code)
        ]
        self._properties = {
            name: getattr(after, name) for name in _PROPERTIES if getattr(before, name) != getattr(after, name)
        }

    def matches(self, text: Text, origin: int, whole_text: bool = False, match_case: bool = True) -> list[Match]:
        start = 0 if whole_text else origin + 1
        places = [[index] for index in occurrences(text, self._before.original, start, match_case=match_case)]
        if is_joined(self._after) and " " in self._before.original.strip():
            places = sorted(places + self._unjoined(text, start, match_case))
        outcomes: dict[object, tuple[str, str] | None] = {}  # like tokens have like outcomes
        found = []
        for place in places:
            tokens = [text.tokens[index] for index in place]
            likeness = tuple(map(_likeness, tokens))
            if likeness not in outcomes:
                outcomes[likeness] = self._outcome(tokens)
            if place[0] != origin and (outcome := outcomes[likeness]):
                found.append(Match(place[0], place[-1], outcome[0], not outcome[1], outcome[1]))
        return found

    def _unjoined(self, text: Text, start: int, match_case: bool) -> list[list[int]]:
        first, *others = self._before.original.split()
        places: list[list[int]] = []
        for index in occurrences(text, first, start, match_case=match_case):
            place = [index]
            for word in others:
                following = text.neighbour(place[-1], 1)
                if following is None or _key(text.tokens[following].original, match_case) != _key(word, match_case):
                    break
                if text.tokens[index].opened("number") or _starts_anew(text.tokens[place[-1]], text.tokens[following]):
                    break
                place.append(following)
            else:
                if not places or places[-1][-1] < index:
                    places.append(place)
        return places

    def _outcome(self, tokens: Sequence[Token]) -> tuple[str, str] | None:
        """What the place becomes and any reason to leave it alone; None if it would not change."""
        token = tokens[0]
        for following in tokens[1:]:
            token = joined(token, following, self._profile)
        changed = self._changed(token, len(tokens) > 1)
        if len(tokens) == 1 and changed == token:
            return None
        theirs = [e for each in tokens for e in each.editions if not e.by_machine and e.level != JUNCTION]
        expected = {
            (e.level, e.form.lower())
            for model in (self._before, self._after, *self._after.parts)
            for e in model.editions
        }
        differs = any((edition.level, edition.form.lower()) not in expected for edition in theirs)
        differs |= any(
            getattr(token, name) not in ("", False, getattr(self._before, name), new)
            for name, new in self._properties.items()
        )
        return changed.form_at(self._profile.top_level), _("edited differently") if differs else ""

    def _work_out_editions(
        self, original: str, editions: tuple[Edition, ...], tags: int, is_new_junction: bool
    ) -> tuple[tuple[Edition, ...], list[bool]]:
        """The editions of any such token after the change, and for each tag that stays, whether it is stale."""
        token, after = Token(original, editions=editions, tags=(Tag("any"),) * tags), self._after
        for code in [edition.level for edition in after.editions] if is_new_junction else self._codes:
            edition = after.edition(code)
            source = canonical(self._before.original)
            form = with_capitals_of(canonical(original), edition.form, source) if edition else ""
            token = with_edition(token, code, form, self._profile)
        return token.editions, [tag.stale for tag in token.tags]

    def _changed(self, token: Token, is_new_junction: bool) -> Token:
        before, after = self._before, self._after
        editions, stale = self._editions_for(token.original, token.editions, len(token.tags), is_new_junction)
        tags = (
            tag._replace(stale=bool(tag.value), form="") if is_stale else tag
            for tag, is_stale in zip(token.tags, stale, strict=False)
        )
        token = token._replace(editions=editions, tags=tuple(tags))
        if after.original != before.original:
            original = with_capitals_of(canonical(token.original), after.original, canonical(before.original))
            token = with_original(token, original, self._profile)
        for letter in sorted(set(before.formats) ^ set(after.formats)):
            token = with_format(token, letter, letter in after.formats)
        return token._replace(**self._properties) if self._properties else token

    def draft(self, draft: Draft, matches: Iterable[Match]) -> None:
        for match in matches:
            if match.last > match.first:
                place = draft.text.tokens[match.first].place
                indices = [i for i in range(match.first, match.last + 1) if draft.text.tokens[i].place == place]
                draft_join(draft, indices, self._profile)
            draft[match.first] = self._changed(draft[match.first], match.last > match.first)
