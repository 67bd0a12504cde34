"""The Find and replace panel, with a concordance that follows the query and the document."""

import time
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from edictor.document.query import FORM
from edictor.document.replacing import is_replaceable
from edictor.errors import EdictorError
from edictor.gui.background import wait_for
from edictor.gui.concordance import Concordance
from edictor.gui.dialogs import plain_label
from edictor.gui.search.copying import copy_lines
from edictor.gui.search.finders import Finder, Place, TokenFinder, TranscriptionFinder
from edictor.gui.search.query_bar import TRANSCRIPTION, HistoryField, QueryBar
from edictor.gui.search.replace_dialog import ReplaceDialog
from edictor.gui.theme import set_icon
from edictor.i18n import _, number, plural
from edictor.progress import Progress
from edictor.transcription.finding import Findings

if TYPE_CHECKING:
    from edictor.gui.window import Window

Result = TypeVar("Result")
_PAUSE_MS = 200  # after a keystroke or an edit, before the concordance is made again
_SLICE = 0.008  # seconds of searching between two looks at the keyboard


class SearchPanel(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self._finder: Finder | None = None
        self._places: list[Place] = []
        self._scan: Iterator[Sequence[Place]] | None = None
        self._gathered: list[Place] = []
        self._is_marking = False
        self._lent_level = ""  # chosen for the user, because replacing needs one level
        self._transcriptions: dict[int, Findings] = {}
        self._timer = QTimer(self, singleShot=True)
        self.bar = QueryBar(window.settings, has_transcription=True)
        self.replacement = HistoryField("replacements", _("Replace with"), window.settings)
        self.table = Concordance([_("Other form"), _("Tags or comment")])
        self.status, self.problem = plain_label(faint=True), plain_label(wrap=True)
        self._lay_out()
        self.setFocusProxy(self.bar)
        self.bar.show_levels(self._workspace.profile)
        self._timer.timeout.connect(self._go_on)
        self.bar.changed.connect(self._start_over)
        self.bar.field.entered.connect(lambda direction: self._run(lambda: self.step(direction)))
        self.replacement.entered.connect(lambda: self._run(self._replace_one))
        self.table.row_selected.connect(self._jump)
        self.table.clicked.connect(lambda index: self._jump(index.row()))
        self.table.activated.connect(lambda: window.show_tab(window.tab_name))
        self._workspace.edited.connect(self._refresh)
        self._workspace.level_changed.connect(self._refresh)
        self._workspace.profile_changed.connect(lambda: self.bar.show_levels(self._workspace.profile))

    def _lay_out(self) -> None:
        def tool(label: str, icon: str, work: Callable[[], object]) -> QToolButton:
            button = QToolButton(autoRaise=True)
            button.setToolTip(label)
            button.setAccessibleName(label)
            set_icon(button, icon)
            button.clicked.connect(lambda: self._run(work))
            return button

        self.bar.row.insertWidget(2, tool(_("Find previous") + " (Shift+F3)", "arrow-up", lambda: self.step(-1)))
        self.bar.row.insertWidget(3, tool(_("Find next") + " (F3)", "arrow-down", lambda: self.step(1)))
        self._toggle = tool(_("Replace") + " (Ctrl+H)", "replace", lambda: self.begin(self._replacing.isHidden()))
        self._toggle.setCheckable(True)
        self.status.setMinimumWidth(150)
        for widget in (self.status, self._toggle, tool(_("Copy the concordance"), "copy", self._copy)):
            self.bar.row.addWidget(widget)
        self.replace_button, self.replace_all_button = QPushButton(_("Replace")), QPushButton(_("Replace every match…"))
        self.replace_button.clicked.connect(lambda: self._run(self._replace_one))
        self.replace_all_button.clicked.connect(lambda: self._run(self._replace_all))
        self._replacing = QWidget()
        row = QHBoxLayout(self._replacing)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.replacement, 1)
        row.addWidget(self.replace_button)
        row.addWidget(self.replace_all_button)
        row.addStretch(2)
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 2, 8, 2)
        column.setSpacing(4)
        for part in (self.bar, self._replacing, self.problem, self.table):
            column.addWidget(part)
        self.problem.hide()
        self.table.setSelectionMode(Concordance.SelectionMode.SingleSelection)  # else Shift+F3 would select a range
        QWidget.setTabOrder(self.bar.field, self.replacement)
        QWidget.setTabOrder(self.replacement, self.replace_button)
        QWidget.setTabOrder(self.replace_button, self.replace_all_button)

    def begin(self, replaces: bool) -> None:
        """Readies the fields for the tab that the user is on."""
        self._replacing.setVisible(replaces)
        self._toggle.setChecked(replaces)
        if self._window.tab_name == "transcription" and self.bar.query.field == FORM:
            self.bar.choose(TRANSCRIPTION)
        elif self._window.tab_name != "transcription" and self.bar.query.field == TRANSCRIPTION:
            self.bar.choose(FORM)
        if replaces and not self._can_replace:
            self.bar.choose(FORM, self._workspace.level.code)
            self._lent_level = self.bar.query.level
        elif not replaces and self._lent_level:
            if self.bar.query.level == self._lent_level:
                self.bar.choose(FORM)
            self._lent_level = ""
        self.bar.field.setFocus()
        self.bar.field.select_all()

    def step(self, direction: int) -> None:
        if not self.bar.has_query:
            return
        finder = self._current_finder()
        self.bar.field.remember()
        found = finder.step(direction, may_stay=finder.shown is None)
        if found is None:
            self._window.say(_("“{query}” was not found.", query=finder.query.text))
            return
        self._select(found[0])
        wrapped = _("The search went on from the start.") if direction > 0 else _("The search went on from the end.")
        self._window.say(wrapped if found[1] else "")

    @property
    def _can_replace(self) -> bool:
        return self.bar.query.field == TRANSCRIPTION or is_replaceable(self.bar.query)

    def _run(self, work: Callable[[], object]) -> None:
        self._window.commands.run(work)

    def _current_finder(self) -> Finder:
        if self._finder is None:
            query = self.bar.query
            if query.field == TRANSCRIPTION:
                self._finder = TranscriptionFinder(self._window, query, self._transcriptions)
            else:
                self._finder = TokenFinder(self._window, query)
        return self._finder

    @contextmanager
    def _keyboard_kept(self) -> Iterator[None]:
        """Showing a place may change tab, and the next Enter must not land in the text."""
        focused = self._window.focusWidget()
        yield
        if focused is not None and self.isAncestorOf(focused):
            focused.setFocus()

    def _select(self, place: Place) -> None:
        with self._keyboard_kept():
            self._current_finder().select(place)
        self._show_position()

    def _jump(self, row: int) -> None:
        if not self._is_marking and not self._timer.isActive():  # else the rows are out of date
            self._run(lambda: self._select(self._places[row]))

    def _start_over(self) -> None:
        self._finder = None
        for button in (self.replace_button, self.replace_all_button):
            button.setEnabled(self._can_replace and self.bar.has_query)
            button.setToolTip("" if self._can_replace else _("To replace, choose one level, tags, lemmas or comments."))
        self._refresh()

    def _refresh(self) -> None:
        self._scan = None
        if self.isVisible():
            self._timer.start(_PAUSE_MS)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_places([])
        self._refresh()

    def _go_on(self) -> None:
        """Searches for a moment, so that typing never waits for a long text."""
        self.problem.hide()
        try:
            if self._scan is None:
                self._scan, self._gathered = self._current_finder().scan() if self.bar.has_query else iter(()), []
            end = time.perf_counter() + _SLICE
            for places in self._scan:
                self._gathered += places
                if time.perf_counter() > end:
                    self.status.setText(_("Searching…"))
                    self._timer.start(0)
                    return
        except EdictorError as error:
            self._gathered = []
            self.problem.setText(str(error))
            self.problem.show()
        self._show_places(self._gathered)

    def _show_places(self, places: list[Place]) -> None:
        finder, scrolled = self._finder, self.table.verticalScrollBar().value()
        self._places = places if finder else []
        if finder:
            self.table.show_lines(len(places), lambda row: finder.line(places[row]))
        else:
            self.table.show_lines(0, [].__getitem__)
        self.table.verticalScrollBar().setValue(scrolled)
        self._show_position()

    def _show_position(self) -> None:
        count, shown = len(self._places), self._finder and self._finder.shown
        row = bisect_left(self._places, shown[:2], key=lambda place: place[:2]) if shown else count
        if shown and row < count and self._places[row][:2] == shown[:2]:
            self.status.setText(_("{position} of {count}", position=number(row + 1), count=number(count)))
            self._is_marking = True
            self.table.selectRow(row)
            self._is_marking = False
        else:
            self.status.setText(plural("{count} match", "{count} matches", count) if self.bar.has_query else "")

    def _copy(self) -> None:
        if self._places:
            copy_lines(self._for_every_place(self._current_finder().line))
            self._window.say(_("The concordance was copied. Paste it into a spreadsheet."))

    def _for_every_place(self, work: Callable[[Place], Result]) -> list[Result]:
        finder = self._current_finder()

        def scan(progress: Progress) -> list[Result]:
            results: list[Result] = []
            for places in finder.scan():
                progress(0)
                results += map(work, places)
            return results

        return wait_for(self, _("Searching…"), scan)

    def _replace_one(self) -> None:
        """Replaces the match only if the user is looking at it, and moves to the next."""
        if not self.replace_button.isEnabled():
            return
        finder, replacement = self._current_finder(), self.replacement.currentText()
        found = finder.step(1, may_stay=True)
        if found and finder.shown and finder.is_selected(found[0]):
            if obstacle := finder.outcome(found[0], replacement).obstacle:
                self._window.say(_("Not replaced: {cause}.", cause=obstacle))
                return
            self.replacement.remember()
            with self._keyboard_kept():
                self._workspace.apply(finder.edit([found[0]], replacement), _("Replace"))
                self._current_finder().pass_over(found[0], replacement)
        self.step(1)

    def _replace_all(self) -> None:
        finder, replacement = self._current_finder(), self.replacement.currentText()
        outcomes = self._for_every_place(lambda place: (place, finder.outcome(place, replacement)))
        if not outcomes:
            self._window.say(_("“{query}” was not found.", query=finder.query.text))
            return
        dialog = ReplaceDialog(self, finder, outcomes, replacement, self.bar.where.currentText())
        chosen = dialog.chosen if dialog.exec() else []
        dialog.deleteLater()
        if chosen:
            self.bar.field.remember()
            self.replacement.remember()
            self._workspace.apply(finder.edit(chosen, replacement), _("Replace every match"))
            self._window.say(plural("{count} match was replaced.", "{count} matches were replaced.", len(chosen)))
