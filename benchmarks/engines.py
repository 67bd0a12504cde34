"""Accuracy, training time and speed of every tagging engine beside CRFsuite, as Markdown tables.

    python ../shared/tools/tycho_split.py SPLIT
    python benchmarks/engines.py SPLIT [--data tycho-10000 treegal] [--engines vlmm auto crfsuite context]

Times are CPU time. `auto` too is given its budget in CPU time, so that a busy machine does not change its choice.
"""

import argparse
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from unittest.mock import patch

import pycrfsuite

from edictor.progress import Progress, silent
from edictor.tagging import auto
from edictor.tagging.corpus import Corpus, read_corpus
from edictor.tagging.engines import engine_class
from edictor.tagging.evaluation import Evaluation, Score
from edictor.tagging.features import normal, shape
from edictor.tagging.tagger import Fixed, Guess, TaggedSentence, Tagger
from edictor.tagging.training import train_model

DATA = ("tycho-2000", "tycho-10000", "tycho-45000", "tycho-all", "treegal", "gsd")
ENGINES = ("vlmm", "vlmm-right", "perceptron", "guided", "factored", "memory", "auto", "crfsuite")
# L-BFGS takes time in the square of the tagset for every token and iteration: hours on the whole split.
LARGEST_FOR_LBFGS = 20_000


class Crfsuite(Tagger):
    """A first-order CRF with the usual word, affix, shape and neighbour features."""

    def __init__(self, sentences: Sequence[TaggedSentence], file: Path):
        tokens = auto.tagged_tokens(sentences)
        if tokens <= LARGEST_FOR_LBFGS:
            trainer = pycrfsuite.Trainer("lbfgs", {"c2": 0.03, "max_iterations": 100}, verbose=False)
        else:
            trainer = pycrfsuite.Trainer("pa", {"max_iterations": 10 if tokens < 100_000 else 4}, verbose=False)
        for sentence in sentences:
            trainer.append(self._features(sentence.words), sentence.tags)
        trainer.train(str(file))
        self._words = {normal(word) for sentence in sentences for word in sentence.words}
        self._tagger = pycrfsuite.Tagger()
        self._tagger.open(str(file))

    @staticmethod
    def _features(words: Sequence[str]) -> list[list[str]]:
        lower = ["<s>", "<s>", *(word.lower() for word in words), "</s>", "</s>"]
        return [
            [
                *("bias", f"w={word}", f"shape={shape(word)}", f"first={i == 2},{word[0].isupper()}"),
                *(f"end{n}={lower[i][-n:]}" for n in range(1, 6)),
                *(f"start{n}={lower[i][:n]}" for n in range(1, 5)),
                *(f"w{d}={lower[i + d]}" for d in range(-2, 3)),
                *(f"ending{d}={lower[i + d][-2:]}" for d in (-1, 1)),
                *(f"pair{d}={lower[i + d]} {lower[i + d + 1]}" for d in (-1, 0)),
            ]
            for i, word in enumerate(words, 2)
        ]

    @property
    def tags(self) -> Sequence[str]:
        return self._tagger.labels()

    def knows(self, word: str) -> bool:
        return normal(word) in self._words

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        return [[Guess(tag, 1.0) for tag in self._tagger.tag(self._features(words))] for words in sentences]


def corpora(name: str, split: Path, ud: Path) -> tuple[list[TaggedSentence], list[TaggedSentence]]:
    train, test, column = {
        "treegal": (ud / "gl_treegal-ud-train.conllu", ud / "gl_treegal-ud-test.conllu", "xpos"),
        "gsd": (ud / "es_gsd-ud-dev.conllu", ud / "es_gsd-ud-test.conllu", "upos+feats"),
    }.get(name, (split / "train.txt", split / "test.txt", ""))
    training, testing = (read_corpus([path], column).sentences for path in (train, test))
    if (size := name.removeprefix("tycho-")).isdigit():
        # Evenly spaced sentences; and a fifth of the test file, which is plenty to tell small models apart.
        return training[:: auto.tagged_tokens(training) // int(size)], testing[::5]
    return training, testing


def trained(engine: str, sentences: list[TaggedSentence], folder: Path) -> tuple[Tagger, str]:
    if engine == "crfsuite":
        return Crfsuite(sentences, folder / "peer"), engine
    if engine != "auto":
        return engine_class(engine).train(sentences), engine
    with patch.object(auto.time, "monotonic", time.process_time):
        model, report = train_model(Corpus([sentence._replace(lemmas=()) for sentence in sentences], ""))
    return model.tagger, f"auto ({' + '.join(report.chosen)})"


def row(engine: str, training: list[TaggedSentence], testing: list[TaggedSentence], folder: Path) -> str:
    start = time.process_time()
    tagger, label = trained(engine, training, folder)
    training_time = time.process_time() - start
    start = time.process_time()
    guesses = tagger.tag([sentence.words for sentence in testing])
    speed = auto.tagged_tokens(testing) / (time.process_time() - start)
    with patch.object(tagger, "tag", return_value=guesses):
        result = Evaluation(tagger, testing)
    scores = " | ".join(map(percent, (result.overall, result.unknown, result.of_word("que"), result.of_word("a"))))
    return f"| {label} | {scores} | {training_time:.1f} | {round(speed, -2):,.0f} |"


def percent(score: Score) -> str:
    return "–" if score.accuracy is None else f"{score.accuracy:.2f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("split", type=Path, help="the folder with train.txt and test.txt")
    parser.add_argument("--ud", type=Path, default=Path("../shared/data/ud"))
    parser.add_argument("--data", nargs="+", choices=DATA, default=DATA)
    parser.add_argument("--engines", nargs="+", choices=(*ENGINES, "context"), default=ENGINES)
    arguments = parser.parse_args()
    for name in arguments.data:
        training, testing = corpora(name, arguments.split, arguments.ud)
        print(f"\n### {name}: {auto.tagged_tokens(training):,} training, {auto.tagged_tokens(testing):,} test tokens\n")
        print("| Engine | All | Unknown | que | a | Training (s) | Tokens/s |\n|---|---|---|---|---|---|---|")
        for engine in arguments.engines:
            with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
                print(row(engine, training, testing, Path(folder)), flush=True)


if __name__ == "__main__":
    main()
