"""SEPE's cascade (Jiménez and Morales): word lists, rules that never fail, verb endings, and then IGTree.

The paper's lists, rules and conjugations were written for Spanish. Here they are learnt from the training data.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property, lru_cache
from typing import Self

from edictor.progress import Progress, silent
from edictor.tagging.features import attributes, kind, normal
from edictor.tagging.igtree import IgTree, Instance
from edictor.tagging.lexicon import Lexicon, LexiconTagger
from edictor.tagging.tagger import Engine, Fixed, Guess, State, TaggedSentence

_DEFINITE = 0.99  # not 1, or one slip in the corpus would make a frequent word ambiguous
_RULE_SUPPORT = 8
_RARE = 2  # words seen up to this often stand in for unknown ones
_SHORTEST_STEM = 3
_LONGEST_ENDING = 6
_VERB_CLASSES = ("V", "AUX")
# Each base of instances, and how many of its features describe the word itself.
_BASES = {"ambiguous": 1, "verb": 2, "unknown": 4}


class Memory(LexiconTagger, Engine):
    name = "memory"

    def __init__(self, lexicon: Lexicon, listed: dict[str, str], rules: dict[str, str], trees: dict[str, IgTree]):
        self.lexicon, self.listed, self.rules, self.trees = lexicon, listed, rules, trees

    @property
    def tags(self) -> Sequence[str]:
        return list(dict.fromkeys([*self.lexicon.tags, *self.listed.values()]))

    @classmethod
    def train(
        cls, sentences: Sequence[TaggedSentence], progress: Progress = silent, listed: Mapping[str, str] | None = None
    ) -> Self:
        """`listed` is the user's word list: words that always take the given tag."""
        words = {normal(word): tag for word, tag in (listed or {}).items()}
        return cls(Lexicon([], {}), words, {}, {base: IgTree() for base in _BASES}).adapted(sentences, progress)

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        engine = type(self)(self.lexicon.extended(sentences), self.listed, {}, {})
        outcomes: defaultdict[str, Counter[str]] = defaultdict(Counter)
        instances: dict[str, list[Instance]] = {base: [] for base in _BASES}
        for number, sentence in enumerate(sentences):
            progress(0.7 * number / len(sentences))
            words = [normal(word) for word in sentence.words]
            context = _Context(words, [engine._look_up(word) for word in words])
            for place, (word, tag) in enumerate(zip(words, sentence.tags, strict=True)):
                if not tag:
                    continue
                if word in engine._ambiguous:
                    instances["ambiguous"].append((context.features(place, "ambiguous"), tag))
                    for condition in context.conditions(place, known=True):
                        outcomes[condition][tag] += 1
                if sum(engine.lexicon.counts[word].values()) <= _RARE:
                    for base in ("unknown", "verb") if engine._verb_ending(word) else ("unknown",):
                        instances[base].append((context.features(place, base), tag))
                    for condition in context.conditions(place, known=False):
                        outcomes[condition][tag] += 1
                context.settle(place, tag)
        engine.rules = {rule: tag for rule, tag in self.rules.items() if outcomes.get(rule, {tag: 1}).keys() == {tag}}
        for condition, tags in outcomes.items():
            if len(tags) == 1 and tags.total() >= _RULE_SUPPORT and condition not in self.rules:
                engine.rules[condition] = next(iter(tags))
        for number, (base, leading) in enumerate(_BASES.items()):
            progress(0.7 + 0.1 * number)
            engine.trees[base] = self.trees[base].with_instances(instances[base], leading)
        return engine

    @cached_property
    def _ambiguous(self) -> set[str]:
        entries = self.lexicon.counts.items()
        return {word for word, entry in entries if max(entry.values()) < _DEFINITE * sum(entry.values())}

    @cached_property
    def _likeliest(self) -> dict[str, str]:
        entries = self.lexicon.counts.items()
        return {word: self.lexicon.tags[max(entry, key=entry.__getitem__)] for word, entry in entries}

    def _look_up(self, word: str) -> str:
        """The likeliest tag. A word seen at most once goes by its ending, in training as it will in new text."""
        if word in self.listed:
            return self.listed[word]
        seen = sum(self.lexicon.counts.get(word, {}).values())
        return self._likeliest[word] if seen > 1 else self._by_ending.get(kind(word) + word[-2:], "?")

    @cached_property
    def _by_ending(self) -> dict[str, str]:
        counts = Counter((kind(word) + word[-2:], tag) for word, tag in self._likeliest.items())
        return {ending: tag for (ending, tag), _ in reversed(counts.most_common())}

    @cached_property
    def _stems(self) -> Counter[str]:
        """How many known verb forms begin with each possible stem."""
        verbs = (word for word, tag in self._likeliest.items() if attributes(tag)["class"].startswith(_VERB_CLASSES))
        return Counter(stem for word in verbs for stem, _ in _cuts(word))

    def _verb_ending(self, word: str) -> str:
        """The shortest ending that leaves the stem of some other known verb form."""
        own = attributes(self._likeliest.get(word, ""))["class"].startswith(_VERB_CLASSES)
        return next((word[-max(len(end), 3) :] for stem, end in _cuts(word) if self._stems[stem] > own), "")

    @cached_property
    def _conjugations(self) -> dict[str, Guess]:
        """The endings that, after a verb's stem, have only ever made one verb tag."""
        seen: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for word, tag in self._likeliest.items():
            seen[self._verb_ending(word)][tag] += 1
        return {
            ending: Guess(tag, count / (count + 1))
            for ending, tags in seen.items()
            for tag, count in tags.items()
            if ending and count == tags.total() >= 3 and attributes(tag)["class"].startswith(_VERB_CLASSES)
        }

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        guesses: list[list[Guess]] = []
        for sentence, given in zip(sentences, fixed or [[None] * len(words) for words in sentences], strict=True):
            progress(len(guesses) / len(sentences))
            words = [self._known_form(normal(word), not place) for place, word in enumerate(sentence)]
            context = _Context(words, [tag or self._look_up(word) for word, tag in zip(words, given, strict=True)])
            guesses.append([])
            for place, tag in enumerate(given):
                guesses[-1].append(Guess(tag, 1.0) if tag else self._guess(context, place))
                context.settle(place, guesses[-1][-1].tag)
        return guesses

    def _known_form(self, word: str, first: bool) -> str:
        unseen = word not in self._likeliest and word not in self.listed
        return word.lower() if unseen and (first or word.isupper()) and self.knows(word.lower()) else word

    def _guess(self, context: "_Context", place: int) -> Guess:
        word = context.words[place]
        if word in self.listed:
            return Guess(self.listed[word], 1.0)
        known = word in self._likeliest
        if known and word not in self._ambiguous:
            counts = self.lexicon.counts[word].values()
            return Guess(self._likeliest[word], max(counts) / (sum(counts) + 0.2))
        for condition in context.conditions(place, known):
            if condition in self.rules:
                return Guess(self.rules[condition], _RULE_SUPPORT / (_RULE_SUPPORT + 0.3))
        ending = "" if known else self._verb_ending(word)
        if ending in self._conjugations:
            return self._conjugations[ending]
        base = "ambiguous" if known else "verb" if ending and self.trees["verb"].order else "unknown"
        probabilities = self.trees[base].classify(context.features(place, base))
        if not probabilities:  # the training data had no word of this sort
            return Guess(self._likeliest.get(word, self.lexicon.tags[0]), 1 / len(self.lexicon.tags))
        best, *others = sorted(probabilities.items(), key=lambda item: -item[1])[:5]
        return Guess(*best, tuple(others))

    def state(self) -> State:
        trees = {base: tree.state() for base, tree in self.trees.items()}
        return {"lexicon": self.lexicon.state(), "listed": self.listed, "rules": self.rules, "trees": trees}

    @classmethod
    def from_state(cls, state: State) -> Self:
        trees = {base: IgTree.from_state(state["trees"][base]) for base in _BASES}
        return cls(Lexicon.from_state(state["lexicon"]), dict(state["listed"]), dict(state["rules"]), trees)


def _cuts(word: str) -> Iterator[tuple[str, str]]:
    if word.islower():
        for length in range(1, min(_LONGEST_ENDING, len(word) - _SHORTEST_STEM) + 1):
            yield word[:-length], word[-length:]


@lru_cache(maxsize=4096)
def _class_of(tag: str) -> str:
    return attributes(tag)["class"]


class _Context:
    """A sentence as the cascade sees it: decided tags on the left, and each word's likeliest on the right."""

    def __init__(self, words: list[str], tags: list[str]):
        self.words = words
        self._endings = ["", "", *(word.lower()[-6:] for word in words), "", ""]
        self._tags = ["", "", *tags, "", ""]

    def settle(self, place: int, tag: str) -> None:
        self._tags[place + 2] = tag

    def conditions(self, place: int, known: bool) -> tuple[str, ...]:
        """The left sides of the rules that could apply to a word."""
        word, before, after = self.words[place], self._endings[place + 1], self._endings[place + 3]
        if known:
            return f"<\t{word}\t{self._tags[place + 1]}", f">\t{word}\t{self._tags[place + 3]}"
        return (f"?\t{before}\t{kind(word)}{word[-1:]}\t{after}",)

    def features(self, place: int, base: str) -> tuple[str, ...]:
        word, tags, endings = self.words[place], self._tags[place : place + 5], self._endings[place : place + 5]
        left = (_class_of(tags[1]), tags[1], _class_of(tags[0]), endings[1], endings[0])
        right = (_class_of(tags[3]), tags[3], _class_of(tags[4]), endings[3], endings[4])
        if base == "ambiguous":
            return word, *left, *right
        letters = word[-1:].lower(), word[-2:-1].lower(), word[-3:-2].lower()
        return (*letters, *left, *right) if base == "verb" else (kind(word), *letters, *left)
