"""The one interface behind which every engine stands."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from edictor.progress import Progress, silent


class TaggedSentence(NamedTuple):
    """Training or gold data. A tag with features is one label: `NOUN|Gender=Fem|Number=Sing`."""

    words: Sequence[str]
    tags: Sequence[str]
    lemmas: Sequence[str] = ()


class Guess(NamedTuple):
    tag: str
    probability: float
    alternatives: tuple[tuple[str, float], ...] = ()  # the next likeliest tags, best first


# For each sentence and word, the tag that it must take, or None.
Fixed = Sequence[Sequence[str | None]]


class Tagger(ABC):
    """Takes lists of words and returns tags with probabilities. It knows nothing of documents."""

    @property
    @abstractmethod
    def tags(self) -> Sequence[str]:
        """Every tag that it can give."""

    @abstractmethod
    def knows(self, word: str) -> bool:
        """Whether the training data held exactly this word."""

    @abstractmethod
    def tag(
        self, sentences: Sequence[Sequence[str]], fixed: Fixed | None = None, progress: Progress = silent
    ) -> list[list[Guess]]:
        """A guess for each word. A fixed tag comes back as it is, with probability 1, and guides its neighbours."""
