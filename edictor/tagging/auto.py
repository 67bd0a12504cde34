"""Choosing an engine, or a vote of several, by trying them on held-out parts of the user's data."""

import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import accumulate

from edictor.progress import Progress
from edictor.tagging.engines import engine_class
from edictor.tagging.evaluation import Evaluation
from edictor.tagging.tagger import Guess, TaggedSentence
from edictor.tagging.vote import pool

# The plain VLMM first, which is always tried; then in the order in which they tend to be worth their time.
CANDIDATES = ("vlmm", "perceptron", "guided", "vlmm-right", "factored", "memory")
BUDGET = 30.0
_FOLDS = 5
_BLOCKS = 4  # in each fold. Held-out text comes in runs, as new text does: scattered sentences would flatter.
_TRIAL_TOKENS = 30_000
_ENOUGH_TOKENS = 6000
_CURVE = (8, 4, 2)
_LARGEST_VOTE = 4


@dataclass(frozen=True)
class Report:
    """What training has found so far. Accuracies are in percent, on text that was held out for the purpose."""

    held_out: int = 0  # tokens; 0 if there were too few sentences to hold any out
    engines: tuple[tuple[str, float], ...] = ()  # each engine tried
    chosen: tuple[str, ...] = ()  # several make a vote
    before: float | None = None  # of the model that was adapted
    accuracy: float | None = None  # of what was chosen, or of the adapted model
    curve: tuple[tuple[int, float], ...] = ()  # the best engine's accuracy by number of training tokens


Watch = Callable[[Report], None]
Sentences = Sequence[TaggedSentence]


class _OutOfTimeError(Exception):
    pass


def tagged_tokens(sentences: Sentences) -> int:
    return sum(bool(tag) for sentence in sentences for tag in sentence.tags)


def hold_out(sentences: Sentences, fold: int = 0) -> tuple[list[TaggedSentence], list[TaggedSentence]]:
    """Four fifths to learn from and a fifth to test on, which is empty if there are fewer than five sentences."""
    if len(sentences) < _FOLDS:
        return list(sentences), []
    blocks = min(_FOLDS * _BLOCKS, len(sentences))
    parts: tuple[list[TaggedSentence], list[TaggedSentence]] = ([], [])
    for number, sentence in enumerate(sentences):
        parts[number * blocks // len(sentences) % _FOLDS == _FOLDS - 1 - fold].append(sentence)
    return parts


def choose(sentences: Sentences, seconds: float, progress: Progress, watch: Watch) -> Report:
    """Spends about `seconds` on trials, and calls `watch` with each new result."""
    sample = _sample(sentences)
    seen, unseen = hold_out(sample)
    if not unseen:
        return Report(chosen=CANDIDATES[:1])
    trials = _Trials(seconds, progress)
    report = Report()
    gold = [tag for sentence in unseen for tag in sentence.tags if tag]
    guesses: dict[str, list[Guess]] = {}
    with suppress(_OutOfTimeError):
        for name in CANDIDATES:
            guesses[name] = trials.run(name, seen, unseen, obligatory=not guesses)
            watch(report := _ranked(guesses, gold))
    round_time = trials.elapsed
    best = report.chosen[0]
    curve = [(tagged_tokens(seen), _accuracy(guesses[best], gold))]
    with suppress(_OutOfTimeError):
        for part in (seen[: len(seen) // divisor] for divisor in _CURVE if len(seen) >= divisor):
            curve.insert(-1, (tagged_tokens(part), _accuracy(trials.run(best, part, unseen), gold)))
            watch(report := replace(report, curve=tuple(curve)))
        for fold in range(1, _FOLDS):
            if len(gold) >= _ENOUGH_TOKENS or trials.elapsed + round_time > seconds:
                break
            seen, unseen = hold_out(sample, fold)
            guesses = {name: earlier + trials.run(name, seen, unseen) for name, earlier in guesses.items()}
            gold += [tag for sentence in unseen for tag in sentence.tags if tag]
            watch(report := replace(_ranked(guesses, gold), curve=report.curve))
    return report


class _Trials:
    def __init__(self, seconds: float, progress: Progress):
        self._seconds, self._progress, self._start = seconds, progress, time.monotonic()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def run(self, name: str, seen: Sentences, unseen: Sentences, obligatory: bool = False) -> list[Guess]:
        def tick(_done: float) -> None:
            self._progress(self.elapsed / max(self._seconds, self.elapsed, 1e-9))
            if self.elapsed >= self._seconds and not obligatory:
                raise _OutOfTimeError

        tick(0)
        return [outcome.guess for outcome in Evaluation(engine_class(name).train(seen, tick), unseen, tick).outcomes]


def _sample(sentences: Sentences) -> Sentences:
    """Runs of sentences from all over a corpus that is too large to try every engine on."""
    ends = list(accumulate(len(sentence.words) for sentence in sentences))
    stride = max(ends[-1], _TRIAL_TOKENS) / (_FOLDS * _BLOCKS)
    run = _TRIAL_TOKENS / (_FOLDS * _BLOCKS)
    return [sentence for sentence, end in zip(sentences, ends, strict=True) if end % stride <= run]


def _accuracy(guesses: Sequence[Guess], gold: Sequence[str]) -> float:
    return 100 * sum(guess.tag == tag for guess, tag in zip(guesses, gold, strict=True)) / len(gold)


def _ranked(guesses: dict[str, list[Guess]], gold: Sequence[str]) -> Report:
    """Starts from the best engine, adds the most helpful voter again and again, and keeps the best stage."""
    scores = {name: _accuracy(found, gold) for name, found in guesses.items()}
    chosen = [max(scores, key=scores.__getitem__)]
    results = {tuple(chosen): scores[chosen[0]]}
    while len(chosen) < min(_LARGEST_VOTE, len(guesses)):
        voters = [guesses[name] for name in chosen]
        votes = {
            name: _accuracy([pool(word) for word in zip(*voters, found, strict=True)], gold)
            for name, found in guesses.items()
            if name not in chosen
        }
        chosen.append(max(votes, key=votes.__getitem__))
        results[tuple(chosen)] = votes[chosen[-1]]
    best = max(results, key=results.__getitem__)
    return Report(len(gold), tuple(scores.items()), best, accuracy=results[best])
