"""Rebuilds a shipped tagging model: python -m training.build_models NAME"""

import argparse
import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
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
from training.narrowing import narrowed
from training.variation import Variation, attested_spellings, segmented

SPLIT = Path("build/split")  # written by tycho_split.py
TUNING_STEP = 16  # every 16th sentence of its train.txt is kept for tuning
LEFT_OUT = ("g_004", "m_010", "p_001", "va_002")  # the texts that only the last stage of `tycho` sees
STAGES = [Path(f"build/tycho-{name}.model") for name in ("split", "left-out", "narrow")]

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


def _kept(path: Path, train: Callable[[], ContextTagger]) -> ContextTagger:
    """A stage's result, which is trained only if an earlier run has not left it."""
    if not path.exists():
        path.parent.mkdir(exist_ok=True)
        save_model(Model(train()), path)
    tagger = load_model(path).tagger
    assert isinstance(tagger, ContextTagger)
    return tagger


def tycho(data: Path) -> Model:
    """Each stage goes on from the one before, so all but the last can be measured on what they have not seen."""
    texts = read_texts(data / "tycho")
    vary = Variation(attested_spellings(sorted((data / "post-scriptum").glob("*.train.txt"))))

    def on_split() -> ContextTagger:
        sentences = [s for number, s in enumerate(read_corpus([SPLIT / "train.txt"]).sentences) if number % TUNING_STEP]
        return ContextTagger.around(train_network(sentences, Recipe(epochs=12), percentages("split")), sentences)

    def continued(start: ContextTagger, sentences: list[TaggedSentence], recipe: Recipe) -> ContextTagger:
        network = start.network
        if recipe.hidden < network.layers[0].recurrent.shape[1]:
            network = narrowed(network, sentences, recipe.hidden)
        network = train_network(sentences, recipe, percentages(f"{len(sentences)} sentences"), network)
        return ContextTagger.around(network, sentences + _some_segmented(sentences))

    most = [sentence for name, text in texts.items() if name not in LEFT_OUT for sentence in text]
    wide = Recipe(epochs=4, dropout=0.25, rate=0.003, vary=vary)
    narrow = Recipe(epochs=4, hidden=80, dropout=0.2, rate=0.002, embedding_rate=0.04, vary=vary)
    first = _kept(STAGES[0], on_split)
    second = _kept(STAGES[1], lambda: continued(first, most, wide))
    third = _kept(STAGES[2], lambda: continued(second, most, replace(narrow, epochs=3)))
    return Model(
        continued(third, [sentence for text in texts.values() for sentence in text], narrow),
        "Historical Portuguese, Tycho Brahe tags. The most accurate model, in old spelling too.",
        f"{TYCHO_CREDIT} {SPELLINGS_CREDIT}",
        f"{TYCHO_TERMS} Post Scriptum states no licence, and is free for research.",
    )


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
