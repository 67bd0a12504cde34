"""Merging the tags of one document into a text of another. Words that differ cost only their own tags."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.edits import Draft, Edit, set_field
from edictor.document.parts import Tag
from edictor.document.profile import ORIGINAL, Profile
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.formats.reading import read_document
from edictor.i18n import _, plural
from edictor.progress import Progress, silent

_RUN = 3  # so many equal words in a row show that the two texts are in step again
_MOST_PAIRS = 250_000  # between two runs, words are compared each with each


class Word(NamedTuple):
    form: str
    tag: Tag
    sentence: int  # from 1


class Mismatch(NamedTuple):
    token: int  # where in the text
    in_text: str
    in_file: str
    sentence: int  # of the file; 0 if the file has nothing here

    def __str__(self) -> str:
        if not self.in_file:
            return _("“{words}” is not in the file, and keeps its tags.", words=self.in_text)
        if not self.in_text:
            return _("sentence {number}: “{words}” is not in the text.", number=self.sentence, words=self.in_file)
        message = _("sentence {number}: the file has “{theirs}” where the text has “{ours}”.")
        return message.format(number=self.sentence, theirs=self.in_file, ours=self.in_text)


class Merger(NamedTuple):
    edit: Edit
    merged: int  # words that took the file's tag
    replaced: int  # those of them that had another tag from a person
    mismatches: tuple[Mismatch, ...]

    def summary(self) -> str:
        parts = [plural("{count} tag was merged.", "{count} tags were merged.", self.merged)]
        if self.replaced:
            parts.append(plural("{count} replaced a revised tag.", "{count} replaced revised tags.", self.replaced))
        if count := len(self.mismatches):
            parts.append(plural("{count} place does not match.", "{count} places do not match.", count))
        return " ".join(parts)


def read_tags(path: Path, profile: Profile, encoding: str | None = None, progress: Progress = silent) -> list[Word]:
    """The words of a tagged file in any readable format."""
    document = read_document(path, profile, encoding, progress).document
    sentences = ((text, words) for text in document.texts for words in text.analysed(document.profile))
    words = [
        Word(form, text.tokens[index].tag(segment), number)
        for number, (text, sentence) in enumerate(sentences, 1)
        for index, segment, form in sentence
    ]
    if not any(word.tag.value for word in words):
        raise EdictorError(_("it holds no tagged words."), path)
    return words


def merge_tags(document: Document, text: Text, theirs: Sequence[Word]) -> Merger:
    profile, draft = document.profile, Draft(text)
    ours = [word for sentence in text.analysed(profile) for word in sentence]
    pairs = list(_Alignment(text, profile, ours, theirs).pairs())
    tags, replaced = [], 0
    for our, their in pairs:
        index, segment, _form = ours[our]
        old, new = draft[index].tag(segment), theirs[their].tag
        if new.value:
            tags.append(new.value)
            replaced += old.confirmed and old.value != new.value
            draft[index] = draft[index].with_tag(segment, _merged(old, new))
    mismatches, our, their = [], 0, 0
    for next_our, next_their in (*pairs, (len(ours), len(theirs))):
        if next_our > our or next_their > their:
            in_text = _quoted([form for _index, _segment, form in ours[our:next_our]])
            in_file = _quoted([word.form for word in theirs[their:next_their]])
            token = ours[min(our, len(ours) - 1)][0] if ours else 0
            mismatches.append(Mismatch(token, in_text, in_file, theirs[their].sentence if in_file else 0))
        our, their = next_our + 1, next_their + 1
    edit = draft.edit() + set_field(document, "profile", profile.including(tags=tags))
    return Merger(edit, len(tags), replaced, tuple(mismatches))


def _merged(old: Tag, new: Tag) -> Tag:
    """The text's dependencies stay, and so does a lemma unless the file has one."""
    features = new.features or (old.features if old.value == new.value else "")
    tag = old._replace(value=new.value, confidence=new.confidence, alternatives=new.alternatives, stale=False)
    tag = tag._replace(features=features)
    return tag._replace(lemma=new.lemma, lemma_by_machine=new.lemma_by_machine) if new.lemma else tag


def _quoted(words: list[str]) -> str:
    return " ".join(words if len(words) <= 12 else [*words[:8], "…", *words[-3:]])


def _key(form: str) -> str:
    return "".join(form.casefold().replace("/", "-").replace("_", " ").split())  # 1.0 exports a slash as a hyphen


class _Alignment:
    def __init__(self, text: Text, profile: Profile, ours: list[tuple[int, int, str]], theirs: Sequence[Word]) -> None:
        self._text, self._profile, self._places = text, profile, ours
        self._ours, self._theirs = [_key(word[2]) for word in ours], [_key(word.form) for word in theirs]
        self._runs: dict[tuple[str, ...], list[int]] = defaultdict(list)

    def pairs(self) -> Iterator[tuple[int, int]]:
        our = their = 0
        while our < len(self._ours) and their < len(self._theirs):
            if self._ours[our] == self._theirs[their] or self._theirs[their] in self._other_forms(our):
                yield our, their
                our, their = our + 1, their + 1
            else:
                next_our, next_their = self._back_in_step(our, their)
                yield from self._between(range(our, next_our), range(their, next_their))
                our, their = next_our, next_their

    def _other_forms(self, our: int) -> set[str]:
        """The file may have been made at another level, or before some words were edited."""
        index, segment, _form = self._places[our]
        token = self._text.tokens[index]
        count = len(token.segments(self._profile.tagging_level))
        forms = (token.segments(level) for level in (ORIGINAL, *self._profile.levels) if token.editions)
        return {_key(segments[segment]) for segments in forms if len(segments) == count}

    def _back_in_step(self, our: int, their: int) -> tuple[int, int]:
        """The nearest run that both have. The search is no longer than the stretch that it passes over."""
        if not self._runs:
            for at in range(len(self._theirs)):
                self._runs[tuple(self._theirs[at : at + _RUN])].append(at)
        best = len(self._ours), len(self._theirs)
        for at in range(our, len(self._ours)):
            if at + their >= sum(best):
                break
            places = self._runs.get(tuple(self._ours[at : at + _RUN]), [])
            if (found := bisect_left(places, their)) < len(places) and at + places[found] < sum(best):
                best = at, places[found]
        return best

    def _between(self, ours: range, theirs: range) -> Iterator[tuple[int, int]]:
        if len(ours) * len(theirs) <= _MOST_PAIRS:
            known = {form: self._ours[our] for our in ours for form in self._other_forms(our)}
            known |= {self._ours[our]: self._ours[our] for our in ours}
            words = [known.get(self._theirs[their], "") for their in theirs]
            matcher = SequenceMatcher(None, self._ours[ours.start : ours.stop], words, autojunk=False)
            for our, their, size in matcher.get_matching_blocks():
                yield from ((ours[our + step], theirs[their + step]) for step in range(size))
