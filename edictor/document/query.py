"""What to search for, and matching it whatever the Unicode form of the text."""

import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

import regex

from edictor.document.editions import with_capitals_of
from edictor.document.expressions import KINDS
from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.i18n import N_, _

FORM, TAG, LEMMA, COMMENT = "form", "tag", "lemma", "comment"
FIELDS = {FORM: N_("Any level"), TAG: N_("Tags"), LEMMA: N_("Lemmas"), COMMENT: N_("Comments"), **KINDS}
TIME_LIMIT = 2.0  # seconds, for one stretch of text

Spans = tuple[tuple[int, int], ...]  # of a match and of each of its groups; (-1, -1) for a group that took no part
_ACCENT = regex.compile(r"\p{Mn}")
_LETTER = regex.compile(r"\X")
_REFERENCE = regex.compile(r"\\(?:(\d)|g<(\w+)>|(.))", regex.DOTALL)


class Query(NamedTuple):
    text: str
    field: str = FORM  # one of FIELDS
    level: str = ""  # for forms: a level's code or "orig"; empty: any
    is_regex: bool = False
    whole_word: bool = False
    match_case: bool = True
    match_accents: bool = True


@lru_cache(maxsize=1 << 17)
def folded(form: str, match_accents: bool) -> str:
    """`form` as a pattern sees it."""
    if form.isascii():
        return form
    if match_accents:
        return canonical(form)
    return _ACCENT.sub("", unicodedata.normalize("NFD", canonical(form)))


class Pattern:
    """A compiled query. It reads prose, or else words and punctuation marks that stand one on a line.

    With one on a line, `^` and `$` are the edges of a word and `.` stays inside it, which is what a linguist means.
    """

    def __init__(self, query: Query, *, prose: bool = False) -> None:
        self.query = query
        source = folded.__wrapped__(query.text, query.match_accents)
        if not query.is_regex:
            source = _literal(source, prose, splits_punctuation=query.field not in (TAG, LEMMA))
        elif not prose:
            source = source.replace(" ", "\n")
        flags = regex.MULTILINE | (0 if query.match_case else regex.IGNORECASE)
        edge = r"\S" if query.field == TAG else r"[\w\p{M}]"
        # A punctuation mark is whole whatever touches it, and half of `q̃` is never a match.
        whole = rf"(?!(?<={edge}){edge})(?:{source})(?!(?<={edge}){edge})"
        try:
            regex.compile(source, flags)  # alone, so that a stray bracket cannot pair with one of ours
            self._compiled = regex.compile(whole if query.whole_word else rf"(?:{source})(?!\p{{Mn}})", flags)
        except (regex.error, RecursionError, OverflowError) as error:
            place = min((getattr(error, "pos", 0) or 0) + 1, len(source))
            raise EdictorError(_("The regular expression has a mistake at character {place}.", place=place)) from error

    def matches(self, haystack: str) -> Iterator[Spans]:
        """The matches in text that is already folded, leaving out those that hold nothing."""
        try:
            for match in self._compiled.finditer(haystack, timeout=TIME_LIMIT):
                if match.group().strip("\n"):
                    yield match.regs
        except TimeoutError as error:
            raise EdictorError(_("The regular expression takes too long. Make it simpler.")) from error

    def matches_in(self, source: str) -> list[Spans]:
        """The matches in text as it was typed."""
        found = list(self.matches(folded.__wrapped__(source, self.query.match_accents)))
        return self.unfolded(source, found) if found else []

    def unfolded(self, source: str, found: list[Spans]) -> list[Spans]:
        """Matches in the folded `source`, as places in `source` itself."""
        if source.isascii() or (
            unicodedata.is_normalized("NFC", source)
            and len(folded.__wrapped__(source, self.query.match_accents)) == len(source)
        ):
            return found
        letters = _LETTER.findall(source)
        lengths = (len(folded(letter + " ", self.query.match_accents)) - 1 for letter in letters)
        starts = accumulate(map(len, letters), initial=0)
        places = [start for start, length in zip(starts, lengths, strict=False) for _each in range(length)]
        places.append(len(source))

        def place(at: int) -> int:
            return at if at < 0 else places[min(at, len(places) - 1)]

        return [tuple((place(start), place(stop)) for start, stop in spans) for spans in found]

    def replaced(self, source: str, found: list[Spans], replacement: str) -> str:
        """`source` with these matches replaced."""
        pieces: list[str] = []
        done = 0
        for spans in found:
            pieces += (source[done : spans[0][0]], self.substitute(source, spans, replacement))
            done = spans[0][1]
        return "".join(pieces) + source[done:]

    def substitute(self, source: str, spans: Spans, replacement: str) -> str:
        r"""What one match becomes: `\1` is its first group, and a search blind to case keeps its capitals."""
        query, matched = self.query, source[slice(*spans[0])]

        def referred(reference: "regex.Match[str]") -> str:
            if reference[3]:
                return {"n": "\n", "\\": "\\"}.get(reference[3], reference[0])
            name = reference[1] or reference[2]
            group = int(name) if name.isdecimal() else self._compiled.groupindex.get(name, len(spans))
            if group >= len(spans):
                raise EdictorError(_("The regular expression has no group {group}.", group=reference[0]))
            return source[slice(*spans[group])]

        new = _REFERENCE.sub(referred, replacement) if query.is_regex else replacement
        if query.match_case or query.field in (TAG, LEMMA):
            return new
        return with_capitals_of(matched, new, matched.lower() if query.is_regex else query.text.strip())


def _literal(text: str, prose: bool, splits_punctuation: bool) -> str:
    """Any blank matches any other, and `dia,` matches the two tokens that it is."""

    def word(letters: str) -> str:
        if prose or not splits_punctuation:
            return regex.escape(letters)
        signs = _LETTER.findall(letters)
        joints = ("" if left[0].isalnum() and right[0].isalnum() else "\n?" for left, right in pairwise(signs))
        return "".join(joint + regex.escape(sign) for joint, sign in zip(("", *joints), signs, strict=True))

    return (r"\s+" if prose else "\n").join(map(word, text.split()))
