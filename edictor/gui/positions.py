"""Positions in a string: Qt counts in UTF-16 units, Python in characters."""


def units(text: str) -> int:
    """The length of `text` as Qt counts it."""
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def offset(text: str, position: int) -> int:
    """The index in `text` of Qt's `position`."""
    return len(text.encode("utf-16-le", "surrogatepass")[: 2 * position].decode("utf-16-le", "replace"))
