"""Several engines that pool their probabilities."""

from collections.abc import Sequence
from itertools import chain
from typing import Self

from edictor.progress import Progress, portion, silent
from edictor.tagging.engines import engine_class, pack, unpack
from edictor.tagging.tagger import Engine, Fixed, Guess, State, TaggedSentence

_USUAL_MEMBERS = ("vlmm-right", "perceptron", "guided")


def pool(guesses: Sequence[Guess]) -> Guess:
    """The engines' guesses for one word as one, by the mean probability of each tag."""
    totals: dict[str, float] = {}
    for tag, probability, alternatives in guesses:
        totals[tag] = totals.get(tag, 0.0) + probability
        for other, share in alternatives:
            totals[other] = totals.get(other, 0.0) + share
    ranked = sorted(totals, key=totals.__getitem__, reverse=True)[:5]
    best, *others = [(tag, totals[tag] / len(guesses)) for tag in ranked]
    return Guess(*best, tuple(others))


class Vote(Engine):
    name = "vote"

    def __init__(self, members: Sequence[Engine]):
        self.members = list(members)

    @property
    def tags(self) -> Sequence[str]:
        return list(dict.fromkeys(chain.from_iterable(member.tags for member in self.members)))

    def knows(self, word: str) -> bool:
        return self.members[0].knows(word)

    @classmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        stages = zip(_USUAL_MEMBERS, stages_of(progress, len(_USUAL_MEMBERS)), strict=True)
        return cls([engine_class(name).train(sentences, stage) for name, stage in stages])

    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        stages = zip(self.members, stages_of(progress, len(self.members)), strict=True)
        return type(self)([member.adapted(sentences, stage) for member, stage in stages])

    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        stages = zip(self.members, stages_of(progress, len(self.members)), strict=True)
        answers = [member.tag(sentences, fixed, stage) for member, stage in stages]
        return [[pool(word) for word in zip(*sentence, strict=True)] for sentence in zip(*answers, strict=True)]

    def state(self) -> State:
        return {"members": [pack(member) for member in self.members]}

    @classmethod
    def from_state(cls, state: State) -> Self:
        if not state["members"]:
            raise ValueError("a vote needs members")
        return cls([unpack(member) for member in state["members"]])


def stages_of(progress: Progress, count: int) -> list[Progress]:
    return [portion(progress, stage / count, (stage + 1) / count) for stage in range(count)]
