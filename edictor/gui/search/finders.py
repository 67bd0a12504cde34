"""The two ways of searching the open document: through its tokens, and through its plain transcription."""

from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from edictor.document.citations import cite
from edictor.document.edits import Edit, set_field
from edictor.document.query import COMMENT, LEMMA, TAG, Pattern, Query
from edictor.document.replacing import Outcome, Replacement
from edictor.document.search import STRETCH, Search
from edictor.document.text import Text
from edictor.gui.concordance import Line
from edictor.gui.transcription.tab import TranscriptionTab
from edictor.transcription.finding import Findings

if TYPE_CHECKING:
    from edictor.gui.window import Window

Position = tuple[int, int]  # orders the places of one text
_FAR = 1 << 62
_CONTEXT = 60  # characters of a transcription


class Place(NamedTuple):
    text: int  # which text of the document
    position: Position
    found: Any  # what the finder needs to show it and to replace it


class Finder(ABC):
    def __init__(self, window: "Window", query: Query) -> None:
        self.query, self._window, self._workspace = query, window, window.workspace
        self.shown: Place | None = None

    def scan(self) -> Iterator[Sequence[Place]]:
        """Every place, a few at a time."""
        for number, text in enumerate(self._workspace.document.texts):
            yield from self._scan(number, text)

    def step(self, direction: int, *, may_stay: bool = False) -> tuple[Place, bool] | None:
        """The next or previous place, and whether it lies beyond the document's end."""
        texts = self._workspace.document.texts
        first = texts.index(self._workspace.text)
        for turn in range(len(texts) + 1):
            number = first + turn * direction
            start = (-direction * _FAR, 0) if turn else self._here(direction, may_stay)
            if place := self._nearest(number % len(texts), start, direction):
                return place, not 0 <= number < len(texts)
        return None

    def _page(self, place: Place, page: int) -> str:
        return f"{place.text + 1}:{page}" if len(self._workspace.document.texts) > 1 else str(page)

    @abstractmethod
    def pass_over(self, place: Place, replacement: str) -> None:
        """Moves past what has just replaced a place, so that it is not found again."""

    @abstractmethod
    def _scan(self, number: int, text: Text) -> Iterator[Sequence[Place]]: ...

    @abstractmethod
    def _here(self, direction: int, may_stay: bool) -> Position: ...

    @abstractmethod
    def _nearest(self, number: int, start: Position, direction: int) -> Place | None: ...

    @abstractmethod
    def is_selected(self, place: Place) -> bool: ...

    @abstractmethod
    def select(self, place: Place) -> None: ...

    @abstractmethod
    def line(self, place: Place) -> Line: ...

    @abstractmethod
    def outcome(self, place: Place, replacement: str) -> Outcome: ...

    @abstractmethod
    def edit(self, places: Sequence[Place], replacement: str) -> Edit: ...


class TokenFinder(Finder):
    """A place holds its hit, and the text as it was when the hit was found."""

    def __init__(self, window: "Window", query: Query) -> None:
        super().__init__(window, query)
        self._search = Search(query, self._workspace.profile)

    def _scan(self, number: int, text: Text) -> Iterator[Sequence[Place]]:
        text = text.copy()
        for start in range(0, len(text.tokens), STRETCH):
            yield [Place(number, (hit.first, hit.segment), (hit, text)) for hit in self._search.in_stretch(text, start)]

    def _here(self, direction: int, may_stay: bool) -> Position:
        if self.shown and self.is_selected(self.shown):
            return self.shown.position[0], self.shown.position[1] - direction * may_stay
        return self._workspace.cursor, _FAR * (-direction if may_stay else direction)

    def _nearest(self, number: int, start: Position, direction: int) -> Place | None:
        text = self._workspace.document.texts[number]
        hit = self._search.nearest(text, start, direction)
        return hit and Place(number, (hit.first, hit.segment), (hit, text))

    def is_selected(self, place: Place) -> bool:
        workspace = self._workspace
        return (workspace.document.texts.index(workspace.text), workspace.cursor) == (place.text, place.position[0])

    def select(self, place: Place) -> None:
        window, hit = self._window, place.found[0]
        segment = 0 if self.query.field == COMMENT else hit.segment
        self._workspace.go_to(hit.last, segment, text=self._workspace.document.texts[place.text])
        if self.query.field in (TAG, LEMMA):
            window.show_tab("morphology")
        elif window.tab_name not in ("edition", "morphology"):
            window.show_tab("edition")
        self._workspace.go_to(hit.last)
        self._workspace.go_to(hit.first, segment * (window.tab_name == "morphology"), extend=True)
        self.shown = place

    def pass_over(self, place: Place, replacement: str) -> None:
        self.shown = place

    def line(self, place: Place) -> Line:
        (hit, text), profile = place.found, self._search.profile
        level = profile.level(self.query.level) if self.query.level else self._workspace.level
        line = cite(text, hit, self.query.field, level, profile)
        return Line(self._page(place, line.page), line.left, line.match, line.right, (line.other, line.detail))

    def outcome(self, place: Place, replacement: str) -> Outcome:
        hit, text = place.found
        return Replacement(self._search, replacement).outcome(text, hit)

    def edit(self, places: Sequence[Place], replacement: str) -> Edit:
        document, edit = self._workspace.document, cast(Edit, ())
        for number, group in groupby(places, lambda place: place.text):
            edit += Replacement(self._search, replacement).edit(document.texts[number], (p.found[0] for p in group))
        if self.query.field == TAG:
            outcomes = {self.outcome(place, replacement) for place in places}
            tags = (tag for outcome in outcomes if not outcome.obstacle for tag in outcome.becomes.split())
            edit += set_field(document, "profile", document.profile.including(tags=tags))
        return edit


class TranscriptionFinder(Finder):
    """A place holds its match, and the findings that it is one of."""

    def __init__(self, window: "Window", query: Query, known: dict[int, Findings]) -> None:
        """`known` is by text, and outlasts the query, so that a long text is not written out for each one."""
        super().__init__(window, query)
        self._tab = cast(TranscriptionTab, window.tabs["transcription"])
        self._known, self._pattern = known, Pattern(query, prose=True)

    def _findings(self, number: int) -> Findings:
        text, known = self._workspace.document.texts[number], self._known.get(number)
        if known is None or (known.text.lead, known.text.tokens) != (text.lead, text.tokens):
            self._known[number] = Findings.of(text.copy(), self._pattern)
        elif known.pattern is not self._pattern:
            self._known[number] = known.of_another(self._pattern)
        return self._known[number]

    def _scan(self, number: int, text: Text) -> Iterator[Sequence[Place]]:
        findings = self._findings(number)
        yield [Place(number, (spans[0][0], 0), (spans, findings)) for spans in findings.matches]

    def _selection(self) -> tuple[int, int]:
        """The editor's selection, as places in the whole transcription."""
        findings = self._findings(self._workspace.document.texts.index(self._workspace.text))
        if self._window.tab_name != "transcription":
            return (start := findings.offset_of(self._workspace.cursor)), start
        cursor, caret = (
            self._tab.editor.textCursor(),
            findings.offset_of(self._tab.stretch.start) + self._tab.editor.caret,
        )
        length = len(cursor.selectedText())
        return (caret - length, caret) if cursor.anchor() < cursor.position() else (caret, caret + length)

    def _here(self, direction: int, may_stay: bool) -> Position:
        start, stop = self._selection()
        return start, -direction if may_stay or (start == stop and direction > 0) else 0

    def _nearest(self, number: int, start: Position, direction: int) -> Place | None:
        matches = (findings := self._findings(number)).matches
        bisect = bisect_right if direction > 0 else bisect_left
        at = bisect(matches, start, key=lambda spans: (spans[0][0], 0)) - (direction < 0)
        return Place(number, (matches[at][0][0], 0), (matches[at], findings)) if 0 <= at < len(matches) else None

    def is_selected(self, place: Place) -> bool:
        is_here = self._workspace.document.texts.index(self._workspace.text) == place.text
        return is_here and self._selection() == place.found[0][0]

    def select(self, place: Place) -> None:
        (spans, findings), editor = place.found, self._tab.editor
        self._window.show_tab("transcription")
        self._workspace.go_to(findings.token_at(spans[0][0]), text=self._workspace.document.texts[place.text])
        origin, length = findings.offset_of(self._tab.stretch.start), len(editor.source)
        editor.put_caret(*(max(0, min(at - origin, length)) for at in spans[0]))
        self.shown = place

    def pass_over(self, place: Place, replacement: str) -> None:
        spans, findings = place.found
        end = spans[0][0] + len(findings.pattern.substitute(findings.source, spans, replacement))
        if self._workspace.text.tokens:
            self.select(place._replace(found=(((end, end),), self._findings(place.text))))

    def line(self, place: Place) -> Line:
        spans, findings = place.found
        (start, stop), source = spans[0], findings.source
        pieces = source[max(start - _CONTEXT, 0) : start], source[start:stop], source[stop : stop + _CONTEXT]
        left, match, right = (piece.replace("\n", " / ") for piece in pieces)
        return Line(self._page(place, findings.text.page_of(findings.token_at(start)) + 1), left, match, right)

    def outcome(self, place: Place, replacement: str) -> Outcome:
        spans, findings = place.found
        return Outcome(findings.pattern.substitute(findings.source, spans, replacement).replace("\n", " / "))

    def edit(self, places: Sequence[Place], replacement: str) -> Edit:
        edit: Edit = ()
        for number, group in groupby(places, lambda place: place.text):
            chosen = [place.found[0] for place in group]
            text = self._workspace.document.texts[number]
            edit += self._findings(number).edit(text, chosen, replacement, self._workspace.profile)
        return edit
