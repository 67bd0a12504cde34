"""Between documents and taggers: tagging a text as one edit, and a document's confirmed tags as training data."""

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
    is_persons = tag.lemma and not tag.lemma_by_machine and not (overwrite and analysis.lemma)
    lemma, by_machine = (tag.lemma, False) if is_persons else (analysis.lemma, bool(analysis.lemma))
    if tag.confirmed and not overwrite:
        if tag.stale:  # it is the annotator's to look at again
            return tag
        return tag._replace(features=tag.features or analysis.features, lemma=lemma, lemma_by_machine=by_machine)
    return tag._replace(
        value=analysis.tag,
        confidence=round(analysis.probability, _DECIMALS),
        alternatives=analysis.alternatives and tuple((t, round(p, _DECIMALS)) for t, p in analysis.alternatives),
        stale=False,
        lemma=lemma,
        lemma_by_machine=by_machine,
        features=analysis.features,
    )


def profile_for(edit: Edit, profile: Profile) -> Profile:
    """The profile with the tags that `edit` gives, if it takes new ones."""
    tokens = (t for step in edit if isinstance(step, TokenChange) for splice in step.splices for t in splice.tokens)
    new = {tag.value for token in tokens for tag in token.tags if tag.value}.difference(profile.tagset)
    return profile.including(tags=new) if new and profile.allow_new_tags else profile


def training_sentences(document: Document) -> list[TaggedSentence]:
    """The sentences in which a person gave or confirmed a tag.

    Other words there get an empty tag and serve only as context: the machine's own tags would teach it its mistakes.
    Contractions with UD tags are split, as in the UD treebanks.
    """
    sentences = [
        [(form, text.tokens[index].tag(segment)) for index, segment, form in words]
        for text in document.texts
        for words in text.analysed(document.profile)
    ]
    splitter = Splitter({form.lower() for words in sentences for form, _tag in words}.__contains__)
    training = []
    for sentence in (words for words in sentences if any(_trusted(tag) for _form, tag in words)):
        words, tags, lemmas = zip(*(row for form, tag in sentence for row in _rows(form, tag, splitter)), strict=True)
        training.append(TaggedSentence(words, tags, lemmas if any(lemmas) else ()))
    return training


def _rows(form: str, tag: Tag, splitter: Splitter) -> list[tuple[str, str, str]]:
    label, lemma = label_of(tag.value, tag.features), "" if tag.lemma_by_machine else tag.lemma
    pieces = splitter.split_tagged(form, label) if is_universal(label) else [Piece(form, label)]
    if not _trusted(tag):
        return [(piece.word, "", "") for piece in pieces]
    lemmas = lemma.split("+") if len(pieces) > 1 else [lemma]
    return [(*piece, lemmas[at] if len(lemmas) == len(pieces) else "") for at, piece in enumerate(pieces)]
