"""The figures of docs/figures/network.md: python -m benchmarks.network PART

That page says which models each part needs in build/.
"""

import argparse
import random
import time
import tracemalloc
from dataclasses import replace
from pathlib import Path

import numpy as np

from edictor.tagging.corpus import read_corpus
from edictor.tagging.evaluation import Evaluation
from edictor.tagging.models import load_model
from edictor.tagging.tycho import read_texts
from edictor.tagging.vlmm import Vlmm
from training.build_models import LEFT_OUT, SPLIT, STAGES
from training.variation import segmented


def calibration_error(evaluation):
    """The gap between confidence and accuracy, in points, averaged over ten bins of confidence."""
    shares, right = np.array([(o.guess.probability, not o.wrong) for o in evaluation.outcomes]).T
    return 100 * np.abs(np.bincount(np.minimum(shares * 10, 9).astype(int), shares - right)).sum() / len(shares)


def report(name, tagger, gold):
    result = Evaluation(tagger, gold)
    scores = {"all": result.overall, "unknown": result.unknown, "que": result.of_word("que"), "a": result.of_word("a")}
    print(
        f"{name:24} {result.overall.total:7} tokens",
        *(f"{label} {score.accuracy:.2f}" for label, score in scores.items()),
        f"tenth {result.errors_in_doubtful_tenth:.1f} calibration {calibration_error(result):.2f}",
        flush=True,
    )


def split(_data):
    train, test = (read_corpus([SPLIT / f"{part}.txt"]).sentences for part in ("train", "test"))
    tagger = load_model(SPLIT / "context.model").tagger
    report("VLMM alone", Vlmm.train(train), test)
    report("network alone", replace(tagger, tree_weight=0.0, temperature=1.0), test)
    report("network and tree", tagger, test)


def left_out(data):
    texts = read_texts(data / "tycho")
    seen = [s for name, text in texts.items() if name not in LEFT_OUT for s in text]
    stages = {f"stage {number}": load_model(path).tagger for number, path in enumerate(STAGES, 1)}
    for label, tagger in {"VLMM": Vlmm.train(seen), **stages}.items():
        for name in LEFT_OUT:
            report(f"{label}, {name}", tagger, texts[name])
    report("stage 3, m_010 segmented", stages["stage 3"], [segmented(sentence) for sentence in texts["m_010"]])


def adaptation(data):
    texts, tagger = read_texts(data / "tycho"), load_model(STAGES[2]).tagger
    for name in LEFT_OUT:
        cut = np.cumsum([len(sentence.words) for sentence in texts[name]]).searchsorted(5000, "right")
        start = time.process_time()
        adapted = tagger.adapted(texts[name][:cut])
        seconds = time.process_time() - start
        before, after = (Evaluation(each, texts[name][cut:]).overall.errors for each in (tagger, adapted))
        print(
            f"{name}: {before} -> {after} errors, {100 * (1 - after / before):.1f}% fewer, {seconds:.1f} s", flush=True
        )


def mending(_data):
    """Fixes one wrong tag, picked at random, in each sentence that has any, and sees what becomes of the others."""
    tagger, gold = load_model(SPLIT / "context.model").tagger, read_corpus([SPLIT / "test.txt"]).sentences

    def errors(sentences, fixed=None):
        guesses = tagger.tag([sentence.words for sentence in sentences], fixed)
        return [
            {at for at, tag in enumerate(sentence.tags) if tag != row[at].tag}
            for sentence, row in zip(sentences, guesses, strict=True)
        ]

    chance, wrong, fixed, before = random.Random(1), [], [], []
    for sentence, places in zip(gold, errors(gold), strict=True):
        if places:
            place = chance.choice(sorted(places))
            wrong.append(sentence)
            fixed.append([tag if at == place else None for at, tag in enumerate(sentence.tags)])
            before.append(places - {place})
    pairs = list(zip(before, errors(wrong, fixed), strict=True))
    print(
        f"{len(wrong)} corrections, {sum(map(len, before))} other errors:",
        f"{sum(len(old - new) for old, new in pairs)} mended, {sum(len(new - old) for old, new in pairs)} new",
    )


def speed(_data):
    start = time.process_time()
    tagger = load_model("tycho").tagger
    print(f"loading: {time.process_time() - start:.2f} s")
    text = [sentence.words for sentence in read_corpus([SPLIT / "test.txt"]).sentences]
    start = time.process_time()
    tagger.tag(text)
    print(f"{sum(map(len, text)) / (time.process_time() - start):.0f} tokens a second")
    start = time.process_time()
    tagger.tag([[word for words in text[:1000] for word in words][:5000]])
    print(f"one sentence of 5,000 tokens: {time.process_time() - start:.2f} s")


def memory(_data):
    tagger = load_model("tycho").tagger
    text = [sentence.words for sentence in read_corpus([SPLIT / "test.txt"]).sentences] * 2
    tracemalloc.start()
    tagger.tag(text)
    print(f"{sum(map(len, text))} tokens: {tracemalloc.get_traced_memory()[1] / 1e6:.0f} MB at the peak")


def treebanks(data):
    for name, treebank in (("bosque", "pt_bosque"), ("treegal", "gl_treegal"), ("treegal-xpos", "gl_treegal")):
        model = load_model(name)
        gold = read_corpus([data / "ud" / f"{treebank}-ud-test.conllu"], model.column).sentences
        result = Evaluation(model.tagger, gold)
        first = np.mean([o.gold.split("|")[0] == o.guess.tag.split("|")[0] for o in result.outcomes])
        found = [
            lemma.lower()
            for sentence, guesses in zip(gold, result.guesses, strict=True)
            for lemma in model.lemmatiser.lemmatise(sentence.words, [guess.tag for guess in guesses])
        ]
        lemmas = np.mean(np.array(found) == [lemma.lower() for sentence in gold for lemma in sentence.lemmas])
        print(
            f"{name}: tag {100 * first:.2f}, with features {result.overall.accuracy:.2f}, lemma {100 * lemmas:.2f},",
            f"calibration {calibration_error(result):.2f}",
        )


PARTS = {
    part.__name__.replace("_", "-"): part for part in (split, left_out, adaptation, mending, speed, memory, treebanks)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="+", choices=PARTS)
    parser.add_argument("--data", type=Path, default=Path("../shared/data"))
    arguments = parser.parse_args()
    for part in arguments.parts:
        PARTS[part](arguments.data)
