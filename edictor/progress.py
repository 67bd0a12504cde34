"""How long work reports on itself."""

from collections.abc import Callable

# Called with the share done, from 0 to 1, at least a few times a second. It may raise `Cancelled`.
Progress = Callable[[float], None]


def silent(done: float) -> None:
    """The progress callback for a caller that does not watch."""


def portion(progress: Progress, start: float, end: float) -> Progress:
    """A callback for one stage of the work, which spans `start` to `end` of the whole."""
    return lambda done: progress(start + (end - start) * done)
