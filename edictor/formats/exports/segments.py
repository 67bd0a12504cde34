"""A text as the sentences of tagged words that the formats for linguists hold."""

from collections.abc import Iterator
from typing import NamedTuple

from edictor.document.parts import Tag
from edictor.document.profile import Level, Profile
from edictor.document.text import Sentence, Text, ignores_token
from edictor.document.token import Token
from edictor.progress import Progress


class Segmented(NamedTuple):
    at: int
    token: Token
    words: list[tuple[str, Tag]]


def tagged_sentences(
    text: Text, profile: Profile, level: Level, confirmed_only: bool, progress: Progress
) -> Iterator[tuple[Sentence, list[Segmented]]]:
    """Leaves out ignored material and deleted tokens."""
    for count, sentence in enumerate(text.sentences()):
        if not count % 256:
            progress(sentence.indices[0] / len(text.tokens))
        kept = []
        for index in () if sentence.is_ignored(profile) else sentence.indices:
            token = text.tokens[index]
            if not ignores_token(token, profile) and (words := tagged_words(token, profile, level, confirmed_only)):
                kept.append(Segmented(index, token, words))
        if kept:
            yield sentence, kept


def tagged_words(token: Token, profile: Profile, level: Level, confirmed_only: bool) -> list[tuple[str, Tag]]:
    """The token's segments at `level`, with the tags that were given to those of the tagging level."""
    forms = (token.confirmed_only() if confirmed_only else token).segments(level)
    if len(forms) == 1:
        forms = ["".join(forms[0].split())]  # the original of a junction has a space
    tagged = len(token.segments(profile.tagging_level)) if token.editions else 1
    if len(forms) == tagged or not forms or not token.tags:
        return [(form, token.tag(at)) for at, form in enumerate(forms)]
    # The levels part the token differently, so it stays one word, with a compound tag as a contraction has.
    tags = [token.tag(at) for at in range(tagged)]
    if len(tags) < 2:
        return [("_".join(forms), tags[0] if tags else Tag())]
    nodes = {tag.node for tag in tags if tag.node}
    top = next((tag for tag in tags if tag.head is not None and tag.head not in nodes), tags[0])
    compound = top._replace(
        value="+".join(tag.value for tag in tags) if all(tag.value for tag in tags) else "",
        lemma="+".join(tag.lemma for tag in tags) if all(tag.lemma for tag in tags) else "",
        features="+".join(tag.features for tag in tags) if any(tag.features for tag in tags) else "",
    )
    return [("_".join(forms), compound)]


def sentence_id(name: str, text: Text, sentence: Sentence) -> str:
    """The id that it was imported with; else as in E-Dictor 1.0: the document, the page and its own id's number."""
    if imported := sentence.block.get("ref").split():
        return "_".join(imported)
    number = (sentence.block.id or "").rpartition("_")[2]
    return "_".join(f"{name or 'text'},{text.page_of(sentence.indices[0]) + 1}.{number}".replace("/", "-").split())
