"""Files as released versions wrote them. They must open whole for ever: add to `stored`, and never rewrite it."""

from pathlib import Path

import pytest

from edictor.document.document import Field, Group
from edictor.document.parts import Comment, Edition, Image, Mark, Tag, Zone
from edictor.formats import native
from edictor.formats.exports.lexicon_csv import read_lexicon_csv
from edictor.formats.legacy_preferences import read_profile
from edictor.tagging.models import load_model
from edictor.transcription.rendering import transcription

STORED = Path(__file__).resolve().parent / "stored"


def test_a_version_1_document_opens_whole():
    document = native.load(STORED / "document-1.xml")
    text = document.texts[0]
    joined, article, noun, *_others, number, _last = text.tokens
    assert transcription(text) == "\nChe-\ngou  a náo\x01.\n@pag@\nFim"
    assert joined.editions == (Edition("jun", "Che-gou"), Edition("mod", "Chegou", 0.75))
    assert [part.original for part in joined.parts] == ["Che-", "gou"]
    assert joined.zones == (Zone(((1, 2), (30, 40))),)
    assert joined.tags == (Tag("VB-D", lemma="chegar", node=1, head=0, relation="root"),)
    assert article.tags == (Tag("D-F", 0.5, (("P", 0.25),), True, "o", True, "Gender=Fem", 2, 1, "det", True),)
    assert (article.flagged, article.rejected, noun.marks) == (True, (("mod", "à"),), (Mark("unclear", 1, 2),))
    assert (number.original, number.place) == ("1v", "header")
    assert text.block_at("sentence", 0).comments == (Comment("Rever", "Inês"),)
    assert text.images == (Image(str(STORED / "fólios.pdf"), 1),)
    assert document.metadata[0] == Group("fonte", (Field("Cota", "3"),))
    assert document.profile == read_profile(STORED / "profile-1.json")


def test_a_version_1_profile_opens_whole():
    profile = read_profile(STORED / "profile-1.json")
    assert [level.name for level in profile.levels] == ["Junction", "Segmentation", "Grafemas", "Modernisation"]
    assert profile.subtypes == (("paragraph", "title", True, "color: red"),)
    assert (profile.tagging_model, profile.expressions, profile.allow_new_tags) == ("bosque", ("de certo",), False)
    assert profile.unknown == {}


def test_a_version_1_lexicon_opens_whole():
    rows, skipped = read_lexicon_csv(STORED / "lexicon-1.csv", read_profile(STORED / "profile-1.json"))
    assert ([(row.original, dict(row.editions)["mod"], row.count) for row in rows], skipped) == (
        [("Che- gou", "Chegou", 1), ("náo", "nau", 1)],
        [],
    )


@pytest.mark.parametrize("engine", ["vlmm", "vlmm-right", "perceptron", "guided", "factored", "memory", "vote"])
def test_a_version_1_model_tags_as_it_did(engine):
    tagger = load_model(str(STORED / f"{engine}-1.model")).tagger
    [guesses] = tagger.tag([["a", "carta", "chegou", "a", "Goa", "."]])
    assert [guess.tag for guess in guesses] == ["D-F", "N", "VB-D", "P", "NPR", "."]
