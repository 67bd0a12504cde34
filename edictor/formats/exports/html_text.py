"""A text as HTML. A word that differs between levels carries its other forms, for the page's script to swap in."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

from edictor.document.parts import DEPTH, Block, Comment
from edictor.document.profile import Level, Profile
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.formats.exports.options import ExportOptions
from edictor.formats.exports.wording import Gap, Run, Word, Wording, margin
from edictor.progress import Progress, portion

_ELEMENTS = {"section": "div", "paragraph": "p", "number": "p", "sentence": "span"}
_NOTHING = ("", "")
Reading = dict[int, tuple[str, str]]  # by token: the word and the gap after it, as HTML


class Note(NamedTuple):
    number: int
    comment: Comment


def _gap(gap: Gap) -> str:
    return " " * gap.spaced + ("<br>" if gap.breaks else "")


def _part(part: Run | Gap) -> str:
    if isinstance(part, Gap):
        return _gap(part)
    return f"<sup>{escape(part.text)}</sup>" if part.raised else escape(part.text)


def _reading(words: Iterable[Word]) -> Reading:
    alike: dict[object, tuple[str, str]] = {}  # most words repeat, so they can share their strings
    reading = {}
    for word in words:
        key = (word.parts, word.gap)
        reading[word.at] = alike.get(key) or alike.setdefault(key, ("".join(map(_part, word.parts)), _gap(word.gap)))
    return reading


class MarkedUpText:
    """Ask for the pages in order: blocks that run across pages are closed and opened again."""

    def __init__(
        self,
        text: Text,
        profile: Profile,
        options: ExportOptions,
        levels: Sequence[Level],
        shown: int,
        notes: list[Note],
        progress: Progress,
    ) -> None:
        self.notes = notes
        self._text, self._options, self._shown, self._levels = text, options, shown, levels
        self._styles = {(subtype.element, subtype.name): subtype.css for subtype in profile.subtypes}
        self._wordings = [Wording(profile, level, options) for level in levels]
        self._readings = [
            _reading(wording.body(text, portion(progress, at / len(levels), (at + 1) / len(levels))))
            for at, wording in enumerate(self._wordings)
        ]
        self._blocks: list[Block] = []

    def cite(self, comments: Sequence[Comment]) -> str:
        """Makes the comments notes, and returns the links to them."""
        links = ""
        for comment in comments if self._options.comments else ():
            self.notes.append(Note(number := len(self.notes) + 1, comment))
            links += f'<a class="call" id="call-{number}" href="#note-{number}">{number}</a>'
        return links

    def body(self, page: int) -> str:
        return self._flow(self._text.page_range(page), self._readings, self._blocks, "body")

    def margin(self, page: int, place: str) -> str:
        indices = [] if self._options.analysis_only else margin(self._text, page, place)
        readings = [_reading(wording.words(self._text, indices)) for wording in self._wordings] if indices else []
        return self._flow(indices, readings, [], place)

    def _flow(self, indices: Iterable[int], readings: list[Reading], blocks: list[Block], place: str) -> str:
        written: list[str] = []
        closers: list[str] = []  # for as many of `blocks` as are written
        fresh = len(blocks)  # the blocks from here on start on this page
        for index in indices:
            token = self._text.tokens[index]
            for block in token.opens:
                if block.kind in _ELEMENTS and (place == "body" if block.kind == "section" else token.place == place):
                    while blocks and DEPTH[blocks[-1].kind] >= DEPTH[block.kind]:
                        blocks.pop()
                    while len(closers) > len(blocks):
                        written.append(closers.pop())
                    fresh = min(fresh, len(blocks))
                    blocks.append(block)
            forms = [reading.get(index, _NOTHING) for reading in readings]
            if forms.count(_NOTHING) == len(forms):
                continue
            calls = ""
            for depth in range(len(closers), len(blocks)):
                opening, closing = self._tags(blocks[depth], depth >= fresh)
                written.append(opening)
                closers.append(closing)
                calls += self.cite(blocks[depth].comments) if depth >= fresh else ""
            word, gap = self._word(token, forms)
            written.append(calls + word + self.cite(token.comments) + gap)
        return "".join(written + closers[::-1])

    def _tags(self, block: Block, starts_here: bool) -> tuple[str, str]:
        classes = [block.kind, *["continued"] * (not starts_here)]
        attributes = self._attributes(block.kind, block.subtype, block.language, block.formats, classes)
        element = _ELEMENTS[block.kind]
        return f"<{element}{attributes}>", f"</{element}>" + "\n" * (element != "span")

    def _attributes(self, element: str, subtype: str, language: str, formats: Sequence[str], classes: list[str]) -> str:
        # The language is free text ("latim"), which `lang` does not allow.
        values = {
            "class": " ".join([*classes, *(letter for letter in formats if letter in ("b", "i", "u"))]),
            "data-type": subtype,
            "data-label": subtype if self._options.subtypes and "continued" not in classes else "",
            "data-language": language,
            "style": self._styles.get((element, subtype), ""),
        }
        return "".join(f' {name}="{escape(value)}"' for name, value in values.items() if value)

    def _word(self, token: Token, forms: list[tuple[str, str]]) -> tuple[str, str]:
        word, gap = forms[self._shown]
        classes, data = [], ""
        if forms.count(forms[0]) < len(forms):
            words, gaps = zip(*forms, strict=True)
            if len(set(gaps)) > 1:
                gap = f"<span{_variants(gaps)}>{gap}</span>"
            if len(set(words)) > 1:
                classes = ["w", *["changed"] * (word != words[0])]
                if not self._options.confirmed_only and any(edition.by_machine for edition in token.editions):
                    classes.append("proposed")
                edited = (token.confirmed_only() if self._options.confirmed_only else token).form_at(self._levels[-1])
                data = f' title="{escape(token.original if self._shown else edited)}"{_variants(words)}'
        if token.tags:
            tags, lemmas = " ".join(tag.value for tag in token.tags), " ".join(tag.lemma for tag in token.tags)
            data += f' data-tag="{escape(tags)}"' if tags.strip() else ""
            data += f' data-lemma="{escape(lemmas)}"' if lemmas.strip() else ""
        if token.drop_capital:
            classes.append("capital")
        if classes or token.subtype or token.language or token.formats:
            data = self._attributes("token", token.subtype, token.language, token.formats, classes) + data
        return f"<span{data}>{word}</span>" if data else word, gap


def _variants(forms: Sequence[str]) -> str:
    """The form at each level where it changes."""
    changes = ((at, form) for at, form in enumerate(forms) if at == 0 or form != forms[at - 1])
    return "".join(f' data-l{at}="{escape(form)}"' for at, form in changes)
