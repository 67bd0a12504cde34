import re

import pytest

from edictor.locations import RESOURCES
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.tycho import cleaned, harmonised, tagset


def written(sentences):
    return [" ".join(map("/".join, zip(s.words, s.tags, strict=True))) for s in sentences]


def test_the_profile_lists_the_tags_of_the_grammar():
    assert (RESOURCES / "profiles" / "tycho-tags.txt").read_text("utf-8").split() == sorted(tagset())


def test_the_tagset_covers_the_list_of_version_1(shared):
    properties = (shared / "legacy" / "samples" / "e-dictor.properties").read_text("latin-1")
    assert set(re.search(r"pos_tag_list = (\S+)", properties)[1].split("|")) <= tagset()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#!FORMAT=POS_0\n<text>\n<P_1>/CODE\nVou/VB-P X,1.1/ID ./PONFP\n</text>", ["Vou/VB-P"]),
        ("gatos/N_P não/NEG-2 ,/PUNC miam/VB_P ?/PUNC", ["gatos/N-P não/NEG ,/, miam/VB-P ?/."]),
        ("<paren>/<paren> —/CONJ 1/2/NUM <$$paren>/<paren>", ["(/( —/( 1/2/NUM )/("]),
        ("0/WNP-1 *arb*/NP-SBJ 0/NUM gatos/N-P", ["0/NUM gatos/N-P"]),
        ("lá/PUNC nos/NP-ACC", ["lá/ nos/"]),
    ],
)
def test_quirks_are_cleaned(text, expected):
    assert written(cleaned(text)) == expected


def test_parsed_texts_take_the_reference_convention():
    reference = [TaggedSentence(["sua", "gata"], ["PRO$-F", "N"])] * 40
    parsed = [TaggedSentence(["Se", "se", "lava", "sua", "gata"], ["C", "CL", "VB-P", "PRO$", "N"])] * 4
    texts = harmonised({"a_001": reference, "g_008": parsed})
    assert written(texts["g_008"])[0] == "Se/CONJS se/SE lava/VB-P sua/ gata/N"
    assert texts["a_001"] == reference
