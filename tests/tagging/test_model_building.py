import random
from dataclasses import replace

from edictor.tagging.models import load_model
from edictor.tagging.tagger import TaggedSentence
from training.narrowing import narrowed
from training.variation import Variation, attested_spellings, segmented

SENTENCE = TaggedSentence(("Deu-lhe", "uma", "chave", "da", "casa"), ("VB-D+CL", "D-UM-F", "N", "P+D-F", "N"))


def test_each_segment_takes_its_part_of_the_tag():
    words, tags, _lemmas = segmented(SENTENCE, hyphens=True)
    assert (" ".join(words), " ".join(tags)) == ("Deu -lhe uma chave de a casa", "VB-D CL D-UM-F N P D-F N")


def test_respelling_uses_rules_and_attested_forms_and_keeps_the_tags(tmp_path):
    (tmp_path / "pairs.txt").write_text("xave\tchave\n\n\t,\n", "utf-8")
    vary, chance = Variation(attested_spellings([tmp_path / "pairs.txt"]), respelt=1, segmented=0), random.Random(0)
    varied = [vary(SENTENCE, chance) for _ in range(100)]
    assert {sentence.tags for sentence in varied} == {SENTENCE.tags}
    assert {"xave", "huma", "caza", "Deulhe"} <= {word for sentence in varied for word in sentence.words}


def test_a_narrowed_network_tags_its_sample_as_before():
    tagger = load_model("treegal").tagger
    narrow = replace(tagger, network=narrowed(tagger.network, [SENTENCE], 32))
    before, after = (each.tag([SENTENCE.words])[0] for each in (tagger, narrow))
    assert narrow.network.layers[1].recurrent.shape == (2, 32, 128)
    assert [guess.tag for guess in after] == [guess.tag for guess in before]
