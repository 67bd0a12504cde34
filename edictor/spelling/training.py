"""Learning a spelling model from edited sentences."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Prefix

from edictor.progress import Progress, portion, silent
from edictor.spelling import letters
from edictor.spelling.candidates import Memory, Proposer, remember
from edictor.spelling.context import Contest, Phrases, ages, contest
from edictor.spelling.model import SpellingModel
from edictor.spelling.ranker import Ranker
from edictor.spelling.vocabulary import Vocabulary

Pairs = Sequence[tuple[str, str]]  # a sentence: each word's original and its modern form

_FOLDS = 5
_EPOCHS = 5


@dataclass
class Background:
    """What is known of the language before any edition is seen."""

    vocabulary: Vocabulary
    phrases: Phrases
    names: dict[str, str] = field(default_factory=dict)
    memory: Memory = field(default_factory=dict)
    edited: Phrases | None = None

    @classmethod
    def blank(cls) -> "Background":
        vocabulary = Vocabulary.gather(Counter(), (), {})
        return cls(vocabulary, Phrases.count([], vocabulary, 1))


def find_names(sentences: Iterable[Sequence[str]]) -> dict[str, str]:
    """The words that nearly always have capitals inside a sentence."""
    writings: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for word, count in Counter(word for sentence in sentences for word in sentence[1:]).items():
        writings[letters.plain(word)][word] = count
    return {
        form: seen.most_common(1)[0][0]
        for form, seen in writings.items()
        if seen[form] + 0.2 < 0.08 * seen.total() and len(form) > 1
    }


def train(
    edited: Sequence[Pairs],
    background: Background,
    drills: Sequence[Sequence[Pairs]] = (),
    ranker: Ranker | None = None,
    progress: Progress = silent,
) -> SpellingModel:
    """Each of `drills` is a text that teaches rewrites and ranking, but whose words are not remembered.

    Given a `ranker`, training goes on from it, and changes it.
    """
    edited = [pairs for sentence in edited if (pairs := [p for p in sentence if all(map(letters.is_word, p))])]
    evidence, right = rehearse(edited, background, drills, portion(progress, 0, 0.75))
    ranker = ranker or Ranker.untrained(evidence.evidence)
    ranker.fit(evidence, right, _EPOCHS, portion(progress, 0.75, 0.92))
    proposer, phrases = study(edited, background, drills)
    modern = [[form for _word, form in sentence] for sentence in edited]
    common = {form for sentence in modern for form in sentence if form.islower()}
    names = {form: name for form, name in background.names.items() if form not in common} | find_names(modern)
    return SpellingModel(proposer, background.phrases, phrases, ranker, names)


def study(
    edited: Sequence[Pairs], background: Background, drills: Sequence[Sequence[Pairs]]
) -> tuple[Proposer, Phrases]:
    modern = [[letters.plain(form) for _word, form in sentence] for sentence in edited]
    vocabulary = background.vocabulary.including(Counter(w for s in modern for form in s for w in form.split()))
    memory = dict(background.memory)
    for old, forms in remember(pair for sentence in edited for pair in sentence).items():
        # A project that has met a word twice knows better than the background how it wants it edited.
        earlier = memory.get(old, {}) if sum(forms.values()) < 2 else {}
        memory[old] = dict((Counter(forms) + Counter(earlier)).most_common())
    examples = {(letters.key(w), letters.plain(f)) for text in drills for s in text for w, f in s if w != f}
    phrases = Phrases.count(modern, vocabulary, 1)
    return Proposer.learn(memory, examples, vocabulary), phrases.including(background.edited or phrases)


def rehearse(
    edited: Sequence[Pairs], background: Background, drills: Sequence[Sequence[Pairs]], progress: Progress
) -> tuple[Contest, NDArray[np.bool_]]:
    """Each part of the data as a model of the other parts sees it, so that the ranker meets unseen words."""
    chance, contests, right = random.Random(0), [], []
    for fold in range(_FOLDS):
        progress(fold / _FOLDS)
        parts = [_part(text, fold) for text in (edited, *drills)]
        proposer, phrases = study(parts[0][1], background, [rest for _held, rest in parts[1:]])
        texts = [[_varied(sentence, chance) for sentence in parts[0][0]], *(held for held, _rest in parts[1:])]
        sentences, age, candidates = [], [], []
        for text in texts:
            start = 0
            while start < len(text):  # passages of many lengths, as the model will be given
                passage = text[start : start + chance.choice((1, 1, 2, 10, 40))]
                if text is texts[0] and chance.random() < 0.06:
                    passage = [_nearly_modern(sentence, chance) for sentence in passage]
                age.append(ages([word for sentence in passage for word, _form in sentence], proposer))
                sentences += passage
                start += len(passage)
        for done, sentence in enumerate(sentences):
            progress((fold + done / len(sentences)) / _FOLDS)
            candidates.append([proposer.candidates(word) for word, _form in sentence])
            for (_word, form), options in zip(sentence, candidates[-1], strict=True):
                right += [option == letters.plain(form) for option in options.forms]
        if sentences:
            contests.append(contest(candidates, np.concatenate(age), (background.phrases, phrases)))
    return Contest(*(np.concatenate(column) for column in zip(*contests, strict=True))), np.array(right)


def _part(text: Sequence[Pairs], fold: int) -> tuple[list[Pairs], list[Pairs]]:
    """One fold and the rest. Neighbouring sentences stay together, since they share a writer and a subject."""
    run = max(1, min(30, len(text) // (2 * _FOLDS)))
    held = [sentence for i, sentence in enumerate(text) if i // run % _FOLDS == fold]
    return held, [sentence for i, sentence in enumerate(text) if i // run % _FOLDS != fold]


def _nearly_modern(sentence: Pairs, chance: random.Random) -> Pairs:
    """The sentence with few of its old spellings left, as in a late or a half-edited text."""
    return [(word if chance.random() < 0.08 or " " in form else form, form) for word, form in sentence]


def _varied(sentence: Pairs, chance: random.Random) -> Pairs:
    """The sentence as another transcriber might give it: stops in abbreviations, words run together, no capitals."""
    varied: list[tuple[str, str]] = []
    lower = chance.random() < 0.1
    for word, form in sentence:
        word = word.lower() if lower else word
        if chance.random() < 0.2 and word.isalpha() and letters.expands(word, form):
            cut = Prefix.similarity(word.lower(), form.lower())
            word = f"{word[:cut]}.{word[cut:]}" if cut else word
        short = bool(varied) and len(varied[-1][0]) < 4 and varied[-1][0].isalpha()
        if short and chance.random() < (0.04 if word[0].isupper() else 0.012):
            before, before_form = varied.pop()
            word, form = before + word, f"{before_form} {form}"
        varied.append((word, form))
    return varied
