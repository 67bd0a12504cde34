"""Going between a place on a page's image and the text, through the zones of its lines."""

from collections.abc import Iterator, Sequence
from math import dist

from edictor.document.edits import Draft, Edit
from edictor.document.pages import Line, line_of, lines_of_page, zone_of
from edictor.document.parts import Zone
from edictor.document.text import Text
from edictor.document.token import canonical

Points = Sequence[tuple[int, int]]
_LEAST_LIKENESS = 0.5


def words_of_line(text: Text, line: Line) -> Iterator[tuple[int, str]]:
    """Each token that has letters on the line, with those letters."""
    index: int | None = line.index
    start = line.offset
    while index is not None and (index == line.index or line_of(text, index) == line):
        token = text.tokens[index]
        stop = next((each.offset for each in token.breaks if each.offset > start), None)
        yield index, token.original[start:stop].strip()
        if stop is not None:
            return
        index, start = text.neighbour(index, 1), 0


def zones_of_page(text: Text, page: int) -> dict[Line, Points]:
    return {line: zone.points for line in lines_of_page(text, page) if (zone := zone_of(text, line))}


def loosened(points: Points) -> list[tuple[float, float]]:
    """An outline to show. Recognition programs trace a line so tightly that theirs would cross its letters."""
    if len(points) <= 4:
        return list(points)
    sides = list(zip(points, [*points[1:], points[0]], strict=True))
    area = abs(sum(a[0] * b[1] - a[1] * b[0] for a, b in sides)) / 2
    room = area / max(sum(dist(a, b) for a, b in sides), 1) / 4  # about an eighth of the line's thickness
    corners = sorted({(x + across, y + down) for x, y in points for across in (-room, room) for down in (-room, room)})
    return _half_hull(corners) + _half_hull(corners[::-1])


def _half_hull(points: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    """One side of the convex hull of sorted points (Andrew's monotone chain)."""
    hull: list[tuple[float, float]] = []
    for x, y in points:
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append((x, y))
    return hull[:-1]


def token_along(text: Text, line: Line, share: float) -> int:
    """The token at this share of the line's length, from 0 to 1, judging by the number of letters."""
    words = [(index, len(canonical(letters)) + letters[:1].isalnum()) for index, letters in words_of_line(text, line)]
    left = share * sum(length for _index, length in words)
    for index, length in words:
        if (left := left - length) < 0:
            return index
    return words[-1][0]


def copy_zones(source: Text, text: Text, first_page: int) -> tuple[Edit, int]:
    """Gives the lines from `first_page` on the zones that they have in another transcription. Also gives how many."""
    draft, count = Draft(text), 0
    for source_page, page in enumerate(range(first_page, len(text.page_starts))[: len(source.page_starts)]):
        for line, points in _paired(source, source_page, text, page).items():
            zones = [zone for zone in draft[line.index].zones if zone is not zone_of(text, line)]
            zones.append(Zone(tuple(points), line.offset))
            draft[line.index] = draft[line.index]._replace(zones=tuple(sorted(zones, key=lambda zone: zone.offset)))
            count += 1
    return draft.edit(), count


def _paired(source: Text, source_page: int, text: Text, page: int) -> dict[Line, Points]:
    """Lines pair up by their wording. If most cannot, but both pages have as many, they pair up in order."""
    zones, lines = zones_of_page(source, source_page), lines_of_page(text, page)
    pairs = _alike([_wording(text, line) for line in lines], [_wording(source, line) for line in zones])
    outlines = list(zones.values())
    if len(zones) == len(lines) > 2 * len(pairs):
        return dict(zip(lines, outlines, strict=True))
    return {lines[ours]: outlines[theirs] for ours, theirs in pairs.items()}


def _wording(text: Text, line: Line) -> str:
    return canonical("".join(letters for _index, letters in words_of_line(text, line))).casefold()


def _alike(ours: list[str], theirs: list[str]) -> dict[int, int]:
    """Pairs lines one to one, the most alike first. Of equal ones, those nearest in position."""
    from rapidfuzz.distance import Indel

    candidates = (
        (-likeness, abs(at - other), at, other)
        for at, wording in enumerate(ours)
        for other, their_wording in enumerate(theirs)
        if (likeness := Indel.normalized_similarity(wording, their_wording, score_cutoff=_LEAST_LIKENESS))
    )
    pairs: dict[int, int] = {}
    for _likeness, _distance, at, other in sorted(candidates):
        if at not in pairs and other not in pairs.values():
            pairs[at] = other
    return pairs
