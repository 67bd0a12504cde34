"""Rules on a document: its sentences as words, and what a grammar makes of them as one edit."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from edictor.document.document import Document
from edictor.document.editions import with_edition
from edictor.document.edits import Draft, Edit, TokenChange
from edictor.document.parts import Tag
from edictor.document.profile import ORIGINAL, Profile
from edictor.document.tagsets import is_tycho, is_universal
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.progress import Progress, portion, silent
from edictor.rules.compiler import compile_grammar
from edictor.rules.engine import Analysis, analyse
from edictor.rules.grammar import Grammar
from edictor.rules.trees import Segments, fresh_labels, labelled, linked, links_of, store, tags_of
from edictor.rules.words import Word

# A rule gives no probability. Where there is no tagger's to keep, its work is left for a person to look at.
_RULE_CONFIDENCE = 0.5


class Passage(NamedTuple):
    """Sentences of a text, as rules see them."""

    text: Text
    profile: Profile
    segments: list[Segments]
    sentences: list[list[Word]]


def passage(
    text: Text, profile: Profile, start: int = 0, stop: int | None = None, progress: Progress = silent
) -> Passage:
    """The analysed sentences that `text.tokens[start:stop]` touches."""
    found = Passage(text, profile, [], [])
    for segments in text.analysed(profile, start, stop):
        progress(segments[0][0] / len(text.tokens))
        tags = tags_of(text, segments)
        words = [
            Word(
                form,
                tag.value,
                tag.features,
                tag.lemma,
                text.tokens[index].original,
                tag.confirmed,
                bool(tag.lemma) and not tag.lemma_by_machine,
            )
            for (index, _segment, form), tag in zip(segments, tags, strict=True)
        ]
        if any(tag.head is not None and not tag.head_by_machine for tag in tags):
            links = zip(words, tags, links_of(tags), strict=True)
            words = [word if tag.head_by_machine else word._replace(link=link) for word, tag, link in links]
        found.segments.append(segments)
        found.sentences.append(words)
    return found


def stored_analyses(source: Passage) -> list[Analysis]:
    """The dependencies that the text holds, whoever made them."""
    analyses = []
    for segments, words in zip(source.segments, source.sentences, strict=True):
        links = links_of(tags_of(source.text, segments))
        analyses.append(Analysis([word._replace(link=link) for word, link in zip(words, links, strict=True)], links))
    return analyses


def known_tags(document: Document) -> set[str]:
    used = (tag.value for text in document.texts for token in text.tokens for tag in token.tags)
    return {*document.profile.tagset, *used}


def edit_of(source: Passage, analyses: Sequence[Analysis], parsed: bool) -> Edit:
    """The corrections, and if the passage was `parsed` its new dependencies, as the machine's work."""
    draft, labels = Draft(source.text), fresh_labels(source.text)
    for segments, analysis in zip(source.segments, analyses, strict=True):
        if analysis.corrections or parsed:
            _draft_sentence(draft, source.profile, segments, analysis, labels if parsed else None)
    return draft.edit()


def apply_grammar(
    grammar: Grammar, text: Text, profile: Profile, start: int = 0, stop: int | None = None, progress: Progress = silent
) -> Edit:
    source = passage(text, profile, start, stop, portion(progress, 0, 0.3))
    return edit_of(source, analyse(grammar, source.sentences, portion(progress, 0.3, 1)), grammar.parses)


def with_kept_rules(tagging: Edit, text: Text, profile: Profile, progress: Progress = silent) -> Edit:
    """`tagging`, an edit of `text` that is yet to be made, with the profile's rules applied to what it tags.

    The edit must add and remove no tokens.
    """
    splices = [splice for step in tagging if isinstance(step, TokenChange) for splice in step.splices]
    if not splices or not profile.correction_rules.strip():
        return tagging
    tagged = text.copy()
    tagged.splice(splices)
    touched = range(splices[0].start, splices[-1].stop)
    try:
        grammar = compile_grammar(profile.correction_rules, profile.tagset)
        correcting = apply_grammar(grammar, tagged, profile, touched.start, touched.stop, progress)
    except EdictorError as error:
        raise EdictorError(error.cause, _("the profile's correction rules"), error.line, error.column) from error
    corrections = [splice for step in correcting if isinstance(step, TokenChange) for splice in step.splices]
    draft = Draft(text)
    for splice in (*splices, *corrections):
        for index, token in enumerate(splice.tokens, splice.start):
            draft[index] = token
    return draft.edit() + tuple(step for step in tagging if not isinstance(step, TokenChange))


def _draft_sentence(
    draft: Draft, profile: Profile, segments: Segments, analysis: Analysis, labels: Iterator[int] | None
) -> None:
    tags = tags_of(draft.text, segments)
    for position in {correction.position for correction in analysis.corrections}:
        word, (index, segment, form) = analysis.words[position], segments[position]
        tags[position] = _corrected_tag(tags[position], word)
        if word.form != form:
            _respell(draft, profile, index, segment, word.form)
    if labels:
        tags = labelled(tags, labels)
        links = zip(tags, analysis.words, analysis.links, strict=True)
        tags = [tag if word.link else linked(tag, link, tags, by_machine=True) for tag, word, link in links]
    store(draft, segments, tags)


def _corrected_tag(tag: Tag, word: Word) -> Tag:
    lemma = word.lemma
    if (word.tag, word.features) != (tag.value, tag.features):
        confidence = tag.confidence if tag.confidence is not None else _RULE_CONFIDENCE
        earlier = ((tag.value, confidence),) if tag.value else ()
        alternatives = tuple(each for each in (*earlier, *tag.alternatives) if each[0] != word.tag)
        if lemma == tag.lemma and tag.lemma_by_machine and is_tycho(word.tag) and not is_universal(tag.value):
            from edictor.tagging.lemmatiser import PORTUGUESE, portuguese

            if PORTUGUESE.exists():  # a build with only openly licensed data lacks it
                lemma = portuguese().lemma(word.form, word.tag)  # the old lemma went with the old tag
        tag = tag._replace(value=word.tag, features=word.features, confidence=confidence, alternatives=alternatives)
    return tag._replace(lemma=lemma, lemma_by_machine=True) if lemma != tag.lemma else tag


def _respell(draft: Draft, profile: Profile, index: int, segment: int, form: str) -> None:
    """`Corr: token` becomes an edition at the tagging level. The original and a person's editions stay."""
    token, level = draft[index], profile.tagging_level
    edition = token.edition_at(level)
    if level != ORIGINAL and (edition is None or edition.by_machine) and form.split() == [form] and "_" not in form:
        forms = token.segments(level)
        forms[segment] = form
        draft[index] = with_edition(token, level.code, " ".join(forms), profile, _RULE_CONFIDENCE)
