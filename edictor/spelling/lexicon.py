"""A lexicon of editions: how people have edited each original, and how often."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.editions import with_capitals_of
from edictor.document.edits import Edit, TokenChange
from edictor.document.profile import Profile
from edictor.document.token import Token, canonical
from edictor.spelling.forms import Forms


class Usage(NamedTuple):
    original: str
    forms: Forms  # none: a person left the word as it was

    def shown(self, profile: Profile) -> Forms:
        """The forms for a table, where a word left as it was has itself as its modern form."""
        return self.forms or ((profile.top_level.code, self.original),)


def usage_from(original: str, shown: Forms) -> Usage:
    return Usage(original, () if all(form == original for _code, form in shown) else shown)


def usage_of(token: Token) -> Usage | None:
    """What a person decided about the token, if anything. Work that is partly the machine's is not yet decided."""
    if not (token.editions or token.rejected) or any(edition.by_machine for edition in token.editions):
        return None
    return Usage(canonical(token.original), tuple(sorted((e.level, canonical(e.form)) for e in token.editions)))


class Lexicon:
    def __init__(self, entries: Iterable[tuple[Usage, int]] = ()) -> None:
        self._usages: dict[str, Counter[Usage]] = {}
        for usage, count in entries:
            self.add(usage, count)

    @classmethod
    def of(cls, document: Document) -> "Lexicon":
        lexicon = cls()
        for text in document.texts:
            lexicon._count(text.tokens, 1)
        return lexicon

    def __iter__(self) -> Iterator[tuple[Usage, int]]:
        return (entry for usages in self._usages.values() for entry in usages.items())

    def __len__(self) -> int:
        return sum(map(len, self._usages.values()))

    def __contains__(self, original: str) -> bool:
        return canonical(original).lower() in self._usages

    def add(self, usage: Usage, count: int) -> None:
        """A negative `count` forgets."""
        usage = Usage(canonical(usage.original), tuple(sorted(usage.forms)))
        usages = self._usages.setdefault(usage.original.lower(), Counter())
        usages[usage] += count
        if usages[usage] <= 0:
            del usages[usage]
        if not usages:
            del self._usages[usage.original.lower()]

    def absorb(self, other: "Lexicon") -> None:
        """Takes the higher of the two counts of each usage, so that learning from a text twice changes nothing."""
        mine = dict(iter(self))
        for usage, count in other:
            self.add(usage, max(count - mine.get(usage, 0), 0))

    def follow(self, made: Edit, undoing: Edit) -> None:
        """Keeps a document's lexicon up to date, as one of its listeners."""
        for edit, sign in ((made, 1), (undoing, -1)):
            for step in edit:
                if isinstance(step, TokenChange):
                    self._count((token for splice in step.splices for token in splice.tokens), sign)

    def _count(self, tokens: Iterable[Token], sign: int) -> None:
        decided = Counter((t.original, t.editions, t.rejected) for t in tokens if t.editions or t.rejected)
        for (original, editions, rejected), count in decided.items():  # most tokens repeat
            if usage := usage_of(Token(original, editions=editions, rejected=rejected)):
                self.add(usage, sign * count)

    def votes(self, original: str, profile: Profile, names: Mapping[str, str]) -> Counter[Forms]:
        """The ways in which this word was edited, with its capitals, at the levels that the profile has."""
        original = canonical(original)
        votes: Counter[Forms] = Counter()
        for usage, count in self._usages.get(original.lower(), {}).items():
            known = dict(usage.forms)
            codes = [level.code for level in profile.levels if level.code in known]
            if codes or not known:
                votes[tuple((c, _recased(known[c], usage.original, original, names)) for c in codes)] += count
        return votes


def _recased(form: str, typed_for: str, original: str, names: Mapping[str, str]) -> str:
    """Deos → Deus does not teach deos → deus: a name keeps its capitals."""
    keeps = original.islower() and (
        names.get(form.lower()) == form or (form[1:2].isupper() and not typed_for.isupper())
    )
    return form if keeps else with_capitals_of(original, form, typed_for)
