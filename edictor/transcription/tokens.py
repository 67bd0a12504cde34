"""Cutting transcribed text into tokens. Every character lands in a token or in the gap after one."""

from collections.abc import Iterator
from functools import lru_cache

import regex

from edictor.document.profile import Profile
from edictor.document.spacing import GAP
from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.i18n import _

# Letters include private-use ones (MUFI), signs of abbreviation, and invisible characters inside a word.
_LETTER = r"[\p{L}\p{N}\p{M}\p{Co}\p{Cf}^~_°´`˜¯]"
_BRACKETED = rf"(?:\[[{_LETTER[1:-1]}.…?-]+\]|\({_LETTER}+\)|<{_LETTER}+>|\{{{_LETTER}+\}})"
_WORD = rf"""
    (?:['’](?=\p{{Ll}}{{1,3}}\b(?![^'’]*['’])) | [-=](?=\p{{L}}) | (?:{_BRACKETED})(?={_LETTER}) )?  # 'té, -lhe, [d]ito
    {_LETTER}++
    (?: {_LETTER}++
      | {_BRACKETED}                           # d[e]reita, q(ue)
      | ['’‐‑·=-](?={_LETTER}|\[)              # d'elle, dar-lhe-ei
      | (?<=\p{{N}})[.,:/$](?=\p{{N}})         # 1.500,00  100$000
      | (?<=\p{{N}})\$
      | (?<!\p{{Ll}}{{5}})\.(?=\p{{Ll}}{{1,4}}(?!\p{{Ll}}) | \p{{Lm}} | [ºª^])   # M.ce, Ex.mo, VII.ᵃ
      | \.(?=\p{{Lm}}|[ºª^])
      | \.(?=(?:te|mos?|ma|[tcr][oa]s?|or|es|s)(?!\p{{L}}))   # primeiram.te: no word of its own
      | (?<=[^\P{{Ll}}aeiouáéíóúãõ]r)\.(?=[oa]s?(?!\p{{L}}))   # Conselhr.o
      | (?<=(?<!\p{{L}})\p{{Lu}})\.(?=\p{{Lu}}(?!\p{{L}}))   # V.M.
    )*+
    (?: [-=¬‐‑⸗](?![-=]) | (?<=(?<!\p{{L}})[dDnNlLmMqQ])['’] )?   # a word cut by the line's end; d'
"""
_TOKEN = regex.compile(
    rf"""
    {_WORD}
    | \[[{_LETTER[1:-1]}.…?-]+\]   # [ilegível], [...]
    | &(?:c|a|\.?ª|c\.?ª)(?!\p{{L}})\.?
    | ^\.(?i:[ivxlcdmju]+|\p{{L}})\.(?!\.)[ºª]?   # .xxv. and .s., between a medieval scribe's points
    | [?!]+ | \.{{2,}} | -{{2,}} | /{{2,}}
    | \X
    """,
    regex.VERBOSE,
)
_COMMENT = r"@>comm:(?:(?!@>comm:).)*?:<@"
COMMENT = regex.compile(_COMMENT, regex.DOTALL)
_ENDS_WITH_INITIAL = regex.compile(r"(?:\p{Lu}\p{M}*\.)*\p{Lu}\p{M}*")
_CONSONANT = regex.compile(r"[b-df-hj-np-tvwzçſ]\p{M}*")  # alone it is no word: v. m.
_PATTERN_SECONDS = 1.0


class Tokeniser:
    def __init__(self, profile: Profile) -> None:
        self._abbreviations = frozenset(canonical(word).casefold().removesuffix(".") for word in profile.abbreviations)
        self._patterns = [compile_pattern(pattern) for pattern in profile.token_patterns]
        self._cut = lru_cache(maxsize=100_000)(self._cut_chunk)

    def split(self, source: str) -> Iterator[tuple[str, str]]:
        """Each token with the gap after it. A gap before the first token comes with an empty token."""
        start = 0
        for gap in GAP.finditer(source):
            yield from self._with_gap(source[start : gap.start()], gap.group())
            start = gap.end()
        if start < len(source):
            yield from self._with_gap(source[start:], "")

    def _with_gap(self, chunk: str, gap: str) -> Iterator[tuple[str, str]]:
        *others, last = (chunk,) if not chunk or (chunk.isalpha() and not self._patterns) else self._cut(chunk)
        for token in others:
            yield token, ""
        yield last, gap

    def _cut_chunk(self, chunk: str) -> tuple[str, ...]:
        tokens, start = [], 0
        while start < len(chunk):
            stop = self._end_by_pattern(chunk, start)
            if stop == start:
                found = _TOKEN.match(chunk, start)
                stop = found.end() if found else start + 1
                if chunk.startswith(".", stop) and not chunk.startswith("..", stop):
                    stop += self._is_abbreviation(chunk[start:stop])
            tokens.append(chunk[start:stop])
            start = stop
        return tuple(tokens)

    def _end_by_pattern(self, chunk: str, start: int) -> int:
        for pattern in self._patterns:
            try:
                found = pattern.match(chunk, start, timeout=_PATTERN_SECONDS)
            except TimeoutError as error:
                raise EdictorError(_("The pattern “{pattern}” is too slow.", pattern=pattern.pattern)) from error
            # A pattern keeps a token whole; it never cuts one.
            if found and found.end() > start and not chunk[found.end() - 1 : found.end() + 1].ljust(2).isalnum():
                return found.end()
        return start

    def _is_abbreviation(self, word: str) -> bool:
        word = canonical(word)
        if word.casefold() in self._abbreviations or _CONSONANT.fullmatch(word):
            return True
        return _ENDS_WITH_INITIAL.fullmatch(word) is not None and word not in ("É", "X", "I")


def compile_pattern(pattern: str) -> "regex.Pattern[str]":
    try:
        return regex.compile(pattern)
    except regex.error as error:
        cause = _("“{pattern}” is not a regular expression: {cause}.", pattern=pattern, cause=error)
        raise EdictorError(cause) from error
