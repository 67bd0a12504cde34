"""Between documents and taggers: tagging a text as one edit, and a document's confirmed tags as training data."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path, PureWindowsPath

from edictor.document.contractions import Piece
from edictor.document.document import Document
from edictor.document.edits import Draft, Edit, TokenChange
from edictor.document.parts import Tag
from edictor.document.profile import Profile
from edictor.document.tagsets import is_universal, label_of
from edictor.document.text import Text
from edictor.progress import Progress, portion, silent
from edictor.tagging.analysis import Analyser, Analysis
from edictor.tagging.models import available_models
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.whole_words import Splitter

_DECIMALS = 3  # of a probability: more would only swell the file and its diffs
_SHORTEST_RUN = 3


def model_of(profile: Profile, document: Path | None) -> str | Path | None:
    """The profile's model. One that is not where the profile says may have travelled beside the document."""
    chosen = profile.tagging_model
    if chosen and document and chosen not in available_models() and not Path(chosen).is_file():
        for beside in (document.parent / chosen, document.parent / PureWindowsPath(chosen).name):
            if beside.is_file():
                return beside
    return chosen or None


def tag_text(
    text: Text,
    profile: Profile,
    analyser: Analyser,
    start: int = 0,
    stop: int | None = None,
    progress: Progress = silent,
    *,
    overwrite: bool = False,
) -> Edit:
    """Tags the sentences that `text.tokens[start:stop]` touches.

    A person's tags stay and guide their neighbours, unless `overwrite`.
    """
    sentences = list(text.analysed(profile, start, stop))
    tags = [[text.tokens[index].tag(segment) for index, segment, _form in words] for words in sentences]
    fixed = [[None if overwrite or not _trusted(t) else label_of(t.value, t.features) for t in row] for row in tags]
    forms = [[form for _index, _segment, form in words] for words in sentences]
    analyses = analyser.analyse(forms, fixed, portion(progress, 0, 0.85)) if sentences else []
    draft = Draft(text)
    for number, (words, old, found) in enumerate(zip(sentences, tags, analyses, strict=True)):
        progress(0.85 + 0.15 * number / len(sentences))
        for (index, segment, _form), tag, analysis in zip(words, old, found, strict=True):
            new = _merged(tag, analysis, overwrite)
            if new != tag:
                draft[index] = draft[index].with_tag(segment, new)
    return draft.edit()


def _trusted(tag: Tag) -> bool:
    return tag.confirmed and not tag.stale


def _merged(tag: Tag, analysis: Analysis, overwrite: bool) -> Tag:
    if tag.confirmed and not overwrite:
        if tag.stale:  # it is the annotator's to look at again
            return tag
        tag = tag._replace(features=tag.features or analysis.features)
    else:
        tag = tag._replace(
            value=analysis.tag,
            confidence=round(analysis.probability, _DECIMALS),
            alternatives=tuple((other, round(share, _DECIMALS)) for other, share in analysis.alternatives),
            features=analysis.features,
            stale=False,
        )
    if tag.lemma and not tag.lemma_by_machine and not (overwrite and analysis.lemma):
        return tag
    return tag._replace(lemma=analysis.lemma, lemma_by_machine=bool(analysis.lemma))


def profile_for(edit: Edit, profile: Profile) -> Profile:
    """The profile with the tags that `edit` gives, if it takes new ones."""
    tokens = (t for step in edit if isinstance(step, TokenChange) for splice in step.splices for t in splice.tokens)
    new = {tag.value for token in tokens for tag in token.tags if tag.value}.difference(profile.tagset)
    return profile.including(tags=new) if new and profile.allow_new_tags else profile


def training_sentences(document: Document) -> list[TaggedSentence]:
    """What a person has tagged or confirmed: whole sentences, and runs of a few words in the others.

    The machine's own unconfirmed tags would only teach it its mistakes. Contractions with UD tags are split, as in the
    UD treebanks.
    """
    sentences = [
        [(form, text.tokens[index].tag(segment)) for index, segment, form in words]
        for text in document.texts
        for words in text.analysed(document.profile)
    ]
    splitter = Splitter({form.lower() for words in sentences for form, _tag in words}.__contains__)
    training = []
    for run in (run for words in sentences for run in _confirmed_runs(words)):
        words, tags, lemmas = zip(*(row for form, tag in run for row in _rows(form, tag, splitter)), strict=True)
        training.append(TaggedSentence(words, tags, lemmas if any(lemmas) else ()))
    return training


def _confirmed_runs(words: Sequence[tuple[str, Tag]]) -> Iterator[Sequence[tuple[str, Tag]]]:
    gaps = [-1, *(place for place, (_form, tag) in enumerate(words) if not _trusted(tag)), len(words)]
    for before, after in pairwise(gaps):
        if after - before - 1 >= min(_SHORTEST_RUN, len(words)):
            yield words[before + 1 : after]


def _rows(form: str, tag: Tag, splitter: Splitter) -> list[tuple[str, str, str]]:
    label, lemma = label_of(tag.value, tag.features), "" if tag.lemma_by_machine else tag.lemma
    pieces = splitter.split_tagged(form, label) if is_universal(label) else [Piece(form, label)]
    lemmas = lemma.split("+") if len(pieces) > 1 else [lemma]
    return [(*piece, lemmas[at] if len(lemmas) == len(pieces) else "") for at, piece in enumerate(pieces)]
