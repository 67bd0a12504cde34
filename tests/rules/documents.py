"""Tagged documents for the tests of rules."""

from edictor.document.document import Document
from edictor.document.edits import rewrite
from edictor.document.parts import Tag
from edictor.document.profile import tycho_profile
from edictor.rules.documents import passage, stored_analyses
from edictor.transcription.structuring import structure

ARTICLE = "Single: DET<token:[Aa]> [NOUN<number:P>|ADJ<number:P>]\nCorr: tag:PRP, type:P, lemma:a\n%\n"


def tagged(text):
    """`word/TAG` as the machine's work, or with a leading `*` as a person's."""
    items = [item.rsplit("/", 1) for item in text.split()]
    profile = tycho_profile()
    document = Document([structure(" ".join(word.lstrip("*") for word, _ in items), profile)], profile)
    pairs = enumerate(zip(document.texts[0].tokens, items, strict=True))
    changed = {i: token.with_tag(0, Tag(tag, None if word[0] == "*" else 0.8)) for i, (token, (word, tag)) in pairs}
    document.apply(rewrite(document.texts[0], changed))
    return document


def tag_values(document):
    return " ".join(token.tag(0).value for token in document.texts[0].tokens)


def arcs(document):
    """`dependent>head` for each word with a head."""
    return [
        f"{word.form}>{analysis.words[link.head].form if link.head >= 0 else 'ROOT'}"
        for analysis in stored_analyses(passage(document.texts[0], document.profile))
        for word, link in zip(analysis.words, analysis.links, strict=True)
        if link
    ]
