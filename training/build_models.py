"""Rebuilds a shipped tagging model: python -m training.build_models NAME"""

import argparse
import sys
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from edictor.progress import Progress
from edictor.tagging.context import ContextTagger
from edictor.tagging.corpus import read_corpus
from edictor.tagging.lemmatiser import Lemmatiser
from edictor.tagging.models import SHIPPED_FOLDER, SUFFIX, Model, load_model, save_model
from edictor.tagging.network_training import Recipe, train_network
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.tycho import read_texts
from edictor.tagging.vlmm import Vlmm
from training.variation import Variation, attested_spellings, segmented

# The first stage of `tycho` does not see these texts, so it can be measured on them.
LEFT_OUT = ("c_006", "g_004", "m_010", "p_001", "va_002")
FIRST_STAGE = Path("build") / f"tycho-left-out{SUFFIX}"

TYCHO_CREDIT = (
    "Trained on the Tycho Brahe Parsed Corpus of Historical Portuguese (Charlotte Galves and colleagues, IEL-UNICAMP)."
)
SPELLINGS_CREDIT = (
    "Old spellings from P.S. Post Scriptum (CLUL, Rita Marquilhas), in the splits of Marcel Bollmann (2019)."
)
TYCHO_TERMS = (
    "Academic and teaching use, with credit; no commercial use. The corpus itself may not be redistributed. "
    "The binding text is at tycho.iel.unicamp.br/corpus/termos.html."
)
TREEGAL = ("gl_treegal-ud-train",), "Trained on UD Galician-TreeGal (Marcos Garcia).", "LGPL-LR."
BOSQUE = (
    ("pt_bosque-ud-train", "pt_bosque-ud-dev"),
    "Trained on UD Portuguese-Bosque (Linguateca; Alexandre Rademaker and colleagues).",
    "CC BY-SA 4.0.",
)


def percentages(stage: str) -> Progress:
    shown = -1

    def show(done: float) -> None:
        nonlocal shown
        if int(done * 20) > shown:
            shown = int(done * 20)
            print(f"{stage}: {shown * 5}%", file=sys.stderr, flush=True)

    return show


def tycho(data: Path) -> Model:
    texts = read_texts(data / "tycho")
    vary = Variation(attested_spellings(sorted((data / "post-scriptum").glob("*.train.txt"))))

    def stage(names: Sequence[str], recipe: Recipe, start: ContextTagger | None = None) -> Model:
        sentences = [sentence for name in names for sentence in texts[name]]
        network = train_network(sentences, recipe, percentages(f"{len(names)} texts"), start.network if start else None)
        return Model(
            ContextTagger.around(network, sentences + _some_segmented(sentences)),
            "Historical Portuguese, Tycho Brahe tags. The most accurate model, in old spelling too.",
            f"{TYCHO_CREDIT} {SPELLINGS_CREDIT}",
            f"{TYCHO_TERMS} Post Scriptum states no licence, and is free for research.",
        )

    if not FIRST_STAGE.exists():
        FIRST_STAGE.parent.mkdir(exist_ok=True)
        save_model(stage([name for name in texts if name not in LEFT_OUT], Recipe(epochs=24, vary=vary)), FIRST_STAGE)
    first = load_model(FIRST_STAGE).tagger
    assert isinstance(first, ContextTagger)
    return stage(list(texts), Recipe(epochs=6, rate=0.0015, embedding_rate=0.03, vary=vary), first)


def tycho_vlmm(data: Path) -> Model:
    sentences = [sentence for text in read_texts(data / "tycho").values() for sentence in text]
    return Model(
        Vlmm.train([sentence for sentence in sentences + _some_segmented(sentences) if all(sentence.tags)]),
        "Historical Portuguese, Tycho Brahe tags. The plain VLMM, as in E-Dictor 1.0.",
        TYCHO_CREDIT,
        TYCHO_TERMS,
    )


def _some_segmented(sentences: list[TaggedSentence]) -> list[TaggedSentence]:
    return [segmented(sentence, hyphens=number % 2 == 0) for number, sentence in enumerate(sentences[::12])]


def treebank(description: str, column: str, files: Sequence[str], credit: str, terms: str, data: Path) -> Model:
    sentences = read_corpus([data / "ud" / f"{name}.conllu" for name in files], column).sentences
    tagger = ContextTagger.train(sentences, percentages(description))
    return Model(tagger, description, credit, terms, column, Lemmatiser.train(sentences))


BUILDERS: dict[str, Callable[[Path], Model]] = {
    "tycho": tycho,
    "tycho-vlmm": tycho_vlmm,
    "bosque": partial(treebank, "Modern Portuguese: UD tags, features and lemmas.", "upos+feats", *BOSQUE),
    "treegal": partial(treebank, "Galician: UD tags, features and lemmas.", "upos+feats", *TREEGAL),
    "treegal-xpos": partial(treebank, "Galician: TreeGal's own tags (XPOS) and lemmas.", "xpos", *TREEGAL),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("name", choices=BUILDERS)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"), help="the folder of corpora")
    arguments = parser.parse_args()
    save_model(BUILDERS[arguments.name](arguments.data), SHIPPED_FOLDER / f"{arguments.name}{SUFFIX}")
