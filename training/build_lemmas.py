"""Rebuild the lemmatiser that serves Tycho Brahe tags: python -m training.build_lemmas [DATA_FOLDER]

Tycho Brahe has no lemmas. They come from Bosque's training file and from verb paradigms; Tycho Brahe adds its
infinitives and singular nouns and adjectives as headwords.
"""

import gzip
import json
import sys
from collections import Counter, defaultdict
from pathlib import Path

from edictor.files import read_text, write_atomically
from edictor.tagging.corpus import read_corpus
from edictor.tagging.lemmatiser import PORTUGUESE, Lemmatiser
from edictor.tagging.old_spelling import skeleton
from edictor.tagging.tagger import TaggedSentence
from training.conjugation import REGULAR, irregular_forms, regular_forms

HEADWORD_TAGS = {"VB": "VERB", "N": "NOUN", "ADJ": "ADJ", "ADJ-G": "ADJ"}
CONJUGATED = 150  # the commonest regular verbs: enough to teach every ending
# Tag, lemma and forms, where Bosque is silent or of two minds, and the commonest old forms and abbreviations.
FUNCTION_WORDS = """
PRO ele ele ela eles elas êle êles elle ella elles ellas el
PRO eu eu mim mi
PRO tu tu ti
PRO nós nós nos
PRO vós vós vos
PRO si si
CL o o a os as lo la los las llo lla llos llas no na nas
CL lhe lhe lhes lhi
CL me me
CL te te
CL nos nos
CL vos vos
SE se se
D-UM um um uma uns umas hum huma huns humas hũ hũa ũ ũa hua
PRO$ vosso vosso vossa vossos vossas
PRO$ teu teu tua teus tuas
NEG não não nam nom non naõ nã
C que q q̃ qe
WPRO que q q̃ qe
WPRO quem qm
CONJ e i he
CONJ porque porq
CONJS porque porq
CONJS quando qdo
WADV quanto qto
P para pa pera pra
P por per pr
Q muito mto mta mtos mtas mui muy munto munta muntos muntas
NUM dois dous
ADV assim assi assy
ADV ainda inda
ADV depois despois
ADV também tãobem taobem
"""


def headwords(folder: Path) -> dict[str, list[str]]:
    """Of the spellings of a word, the one that most texts use; a word needs two texts, which keeps slips out."""
    texts: dict[str, Counter[str]] = defaultdict(Counter)
    for path in sorted(folder.glob("*_pos.txt")):
        for word, _, tag in sorted({item.lower().rpartition("/") for item in read_text(path).split()}):
            kind = HEADWORD_TAGS.get(tag.upper())
            if kind and word.isalpha() and (kind != "VERB" or word[-2:] in (*REGULAR, "or")):
                texts[kind][word] += 1
    chosen = {}
    for kind, counts in texts.items():
        spellings: dict[str, str] = {}
        for word, count in counts.most_common():
            if count > 1:
                spellings.setdefault(skeleton(word), word)
        chosen[kind] = list(spellings.values())
    return chosen


def build(data: Path) -> Lemmatiser:
    heads = headwords(data / "tycho")
    rows = list(irregular_forms())
    irregular = {lemma for _word, _tag, lemma in rows}
    regular = [verb for verb in heads["VERB"] if verb not in irregular and verb[-2:] in REGULAR]
    rows += [row for verb in regular[:CONJUGATED] for row in regular_forms(verb)]
    for tag, lemma, *words in map(str.split, FUNCTION_WORDS.strip().split("\n")):
        rows += [(word, tag, lemma) for word in words]
    paradigms = TaggedSentence(*zip(*rows, strict=True))
    bosque = read_corpus([data / "ud" / "pt_bosque-ud-train.conllu"]).sentences
    return Lemmatiser.train([*bosque, paradigms], heads, old_spelling=True)


if __name__ == "__main__":
    lemmatiser = build(Path(sys.argv[1] if len(sys.argv) > 1 else "../shared/data"))
    text = json.dumps(lemmatiser.to_data(), ensure_ascii=False, separators=(",", ":"))
    write_atomically(PORTUGUESE, gzip.compress(text.encode(), mtime=0))
