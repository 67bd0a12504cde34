"""Where TEI offers alternatives, `choice` and `app`: which is the original, and what an element reads at a level."""

from collections.abc import Iterator

from edictor.formats.imports.source import name_of
from edictor.formats.xml import Element

LEVELS = {"expan": "exp", "corr": "cor", "reg": "mod"}  # lowest first
_ORDER = tuple(LEVELS.values())


def level_of(alternative: Element, known: frozenset[str] = frozenset()) -> str:
    """The level of a child of `choice`; empty if it belongs to the original. `reg` may name one of `known`."""
    named = alternative.get("type", "")
    return named if name_of(alternative) == "reg" and named in known else LEVELS.get(name_of(alternative), "")


def originals_of(choice: Element) -> list[Element]:
    """The children of a `choice` that make up the original: of several readings, the first."""
    children = list(choice.iterchildren("{*}*"))
    own = [child for child in children if not level_of(child)] or children[:1]
    rivals = [child for child in own if name_of(child) in ("orig", "abbr", "sic", "seg", "unclear", "choice")]
    return [child for child in own if child not in rivals[1:]]


def readings_of(apparatus: Element) -> list[Element]:
    found: list[Element] = []
    for child in apparatus:
        if name_of(child) in ("lem", "rdg"):
            found.append(child)
        elif name_of(child) == "rdgGrp":
            found += readings_of(child)
    return found


def base_reading(readings: list[Element], witness: str) -> Element:
    """The lemma; failing that, the base witness's reading; failing that, the first."""
    return min(readings, key=lambda each: (name_of(each) != "lem", witness not in each.get("wit", "").split()))


def reading_at(element: Element, level: str) -> str:
    """The element's text at one of `LEVELS`, or as in the source if `level` is empty."""
    return " ".join("".join(_pieces(element, _ORDER[: _ORDER.index(level) + 1] if level else ())).split())


def _pieces(element: Element, levels: tuple[str, ...]) -> Iterator[str]:
    name = name_of(element)
    if name == "choice":
        edited = [child for level in levels for child in element if level_of(child) == level]
        for child in edited[-1:] or originals_of(element):
            yield from _pieces(child, levels)
    elif name == "gap":
        yield "…"
    elif name in ("lb", "cb", "pb"):
        yield "" if element.get("break") == "no" else " "
    elif name and name != ("am" if levels else "ex") and name != "fs":
        pieces = [element.text or ""]
        for child in element:
            if child.get("break") == "no":
                pieces[-1] = pieces[-1].rstrip()
            if not levels or name_of(child) not in ("del", "note", "fw"):
                pieces += _pieces(child, levels)
            pieces.append((child.tail or "").lstrip() if child.get("break") == "no" else child.tail or "")
        yield "".join(pieces) + " " * (name in ("p", "l", "item", "cell", "head", "rdg", "lem"))
