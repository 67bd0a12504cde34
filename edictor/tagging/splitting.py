"""Splitting a text's contractions and clitics into segments, each with its part of the tag and lemma."""

from collections.abc import Sequence

from edictor.document.contractions import AMBIGUOUS, Piece
from edictor.document.editions import with_edition
from edictor.document.edits import Edit, rewrite
from edictor.document.parts import Tag
from edictor.document.profile import SEGMENTATION, Profile
from edictor.document.text import Text
from edictor.document.token import Token
from edictor.errors import EdictorError
from edictor.i18n import _
from edictor.tagging.whole_words import Splitter


def split_contractions(text: Text, profile: Profile, indices: range) -> Edit:
    """A tagged word is split if its tag is compound; an untagged one only if it can be nothing but a contraction."""
    if SEGMENTATION not in profile.tagging_level.reach:
        raise EdictorError(_("Tags are given below the segmentation level. Choose a higher tagging level first."))
    splitter = Splitter({token.original.lower() for token in text.tokens}.__contains__)
    analysed = {index for words in text.analysed(profile, indices.start, indices.stop) for index, *_rest in words}
    return rewrite(text, {i: _split(text.tokens[i], profile, splitter) for i in indices if i in analysed})


def _pieces(form: str, tag: Tag, splitter: Splitter) -> list[Piece]:
    if tag.value:
        return [Piece(form, tag.value)] if tag.stale else splitter.split_tagged(form, tag.value)
    is_sure = form.lower() not in AMBIGUOUS and (splitter.table is None or form.lower() in splitter.table)
    return [Piece(word, "") for word in (is_sure and splitter.pieces(form)) or (form,)]


def _split(token: Token, profile: Profile, splitter: Splitter) -> Token:
    forms = token.segments(profile.tagging_level)
    pieces = [_pieces(form, token.tag(at), splitter) for at, form in enumerate(forms)]
    if all(len(each) == 1 for each in pieces):
        return token
    split = token
    # Every edited level repeats the segments, in its own spelling where that can be split too.
    for level in profile.levels[1:]:
        edition, spelt = token.edition(level.code), token.segments(level)
        if (edition or level.code == SEGMENTATION) and len(spelt) == len(forms):
            words = []
            for at, (form, model) in enumerate(zip(spelt, pieces, strict=True)):
                own = _pieces(form, token.tag(at), splitter) if len(model) > 1 else [Piece(form, "")]
                words += [piece.word for piece in (own if len(own) == len(model) else model)]
            split = with_edition(split, level.code, " ".join(words), profile, edition.confidence if edition else None)
    tags = [part for at, each in enumerate(pieces) for part in _tag_parts(token.tag(at), each)]
    return split._replace(tags=tuple(tags) if token.tags else ())


def _tag_parts(tag: Tag, pieces: Sequence[Piece]) -> list[Tag]:
    if len(pieces) == 1:
        return [tag]
    lemmas, features = tag.lemma.split("+"), tag.features.split("+")
    parts = []
    for at, piece in enumerate(pieces):
        # The first part keeps the word's place in the dependency tree, and a lemma that has no parts.
        part = tag if at == 0 else Tag(confidence=tag.confidence)
        lemma = lemmas[at] if len(lemmas) == len(pieces) else part.lemma
        own = features[at].strip("_") if len(features) == len(pieces) else ""
        by_machine = tag.lemma_by_machine and bool(lemma)
        parts.append(
            part._replace(
                value=piece.tag, alternatives=(), lemma=lemma, lemma_by_machine=by_machine, features=own, form=""
            )
        )
    return parts
