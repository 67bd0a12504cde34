"""The one interface behind which every engine stands."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple, Self

from edictor.progress import Progress, silent


class TaggedSentence(NamedTuple):
    """Training or gold data. A tag with features is one label: `NOUN|Gender=Fem|Number=Sing`.

    A word with an empty tag is only context: it is neither learnt nor scored.
    """

    words: Sequence[str]
    tags: Sequence[str]
    lemmas: Sequence[str] = ()

    def pieces(self, longest: int) -> list["TaggedSentence"]:
        """The sentence cut into runs of at most `longest` words."""
        starts = range(0, len(self.words), longest)
        return [TaggedSentence(*(column[start : start + longest] for column in self)) for start in starts]


class Guess(NamedTuple):
    tag: str
    probability: float
    alternatives: tuple[tuple[str, float], ...] = ()  # the next likeliest tags, best first


# For each sentence and word, the tag that it must take, or None.
Fixed = Sequence[Sequence[str | None]]

# Plain data: JSON values and numeric NumPy arrays, in dictionaries and lists of any depth.
State = dict[str, Any]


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


class Engine(Tagger):
    """A tagger that can be trained, adapted and kept in a model file."""

    name: ClassVar[str]  # its key in `engines.ENGINES`

    @classmethod
    @abstractmethod
    def train(cls, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        """A tagger for the tagset of `sentences`, of which there is at least one, and none is empty."""

    @abstractmethod
    def adapted(self, sentences: Sequence[TaggedSentence], progress: Progress = silent) -> Self:
        """A copy that has also learnt from `sentences`, which may hold new tags."""

    @abstractmethod
    def state(self) -> State:
        """All that `from_state` needs."""

    @classmethod
    @abstractmethod
    def from_state(cls, state: State) -> Self:
        """Raises ValueError, LookupError or TypeError if `state` makes no sense."""
