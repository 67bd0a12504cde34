"""The table of the machine's editions, grouped by change, with each group's places in context."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSpinBox, QSplitter, QVBoxLayout, QWidget

from edictor.document.profile import ORIGINAL
from edictor.formats.exports.collation import dictionary_key
from edictor.gui.concordance import Concordance, Line, line_at
from edictor.gui.dialogs import plain_label
from edictor.gui.spelling.strip import percent, percent_of
from edictor.gui.spelling.table import Column, Rows, table_of
from edictor.i18n import _, number, plural
from edictor.spelling.revision import Change, confirm, reject, unconfirmed_changes

if TYPE_CHECKING:
    from edictor.gui.window import Window

_ACCEPTS = {Qt.Key.Key_Return: True, Qt.Key.Key_Enter: True, Qt.Key.Key_Delete: False}


class RevisionPanel(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self._changes: Rows[Change] = Rows(
            [
                Column(_("Original"), lambda c: c.original, lambda c: dictionary_key(c.original)),
                Column(_("Edition"), lambda c: c.form or "_", lambda c: dictionary_key(c.form)),
                Column(_("Count"), lambda c: number(len(c.places)), lambda c: len(c.places), False),
                Column(_("Confidence"), _span, lambda c: (percent_of(c.places[-1][0]), len(c.places)), False),
            ]
        )
        self.groups = table_of(self._changes, _("Changes"), 3, Qt.SortOrder.DescendingOrder)
        self.contexts, self.summary = Concordance([_("Confidence")]), plain_label(faint=True)
        self._places: list[tuple[float, int]] = []
        self._in_contexts = False  # the buttons act on single places, not on groups
        self.threshold = QSpinBox(minimum=1, maximum=99, value=95, suffix="%")
        self.threshold.setAccessibleName(_("Confidence"))
        self._lay_out()
        self.setFocusProxy(self.groups)
        self._timer = QTimer(self, interval=250, singleShot=True)
        self._timer.timeout.connect(self._refresh)
        self._workspace.edited.connect(lambda *_edits: self._timer.start())
        self._workspace.text_switched.connect(self._refresh)
        self._changes.modelReset.connect(self._show_places)
        self.groups.selectionModel().selectionChanged.connect(self._show_places)
        self._changes.modelReset.connect(lambda: self.groups.selectRow(0))
        self.contexts.row_selected.connect(self._visit)
        self.threshold.valueChanged.connect(self._count)
        for table in (self.groups, self.contexts):
            table.installEventFilter(self)

    def _button(self, label: str, act: Callable[[], object]) -> QPushButton:
        button = QPushButton(label)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        button.clicked.connect(lambda: self._window.commands.run(act))
        return button

    def _lay_out(self) -> None:
        self.accept_button = self._button("", partial(self._decide_selected, True))
        self.reject_button = self._button("", partial(self._decide_selected, False))
        self.accept_above = self._button("", partial(self._decide_by_threshold, True))
        self.reject_below = self._button("", partial(self._decide_by_threshold, False))
        self.summary.setMinimumWidth(1)
        bar = QHBoxLayout()
        bar.addWidget(self.accept_button)
        bar.addWidget(self.reject_button)
        bar.addWidget(self.summary, 1)
        for widget in (plain_label(_("Confidence")), self.threshold, self.accept_above, self.reject_below):
            bar.addWidget(widget)
        tables = QSplitter(childrenCollapsible=False)
        tables.addWidget(self.groups)
        tables.addWidget(self.contexts)
        tables.setSizes([460, 900])
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 2, 8, 2)
        column.addWidget(tables, 1)
        column.addLayout(bar)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        self._timer.stop()
        if self.isVisible():
            group, place = self.groups.currentIndex().row(), self.contexts.currentIndex().row()
            self._changes.show(unconfirmed_changes(self._workspace.text, self._workspace.profile))
            self.groups.selectRow(max(min(group, len(self._changes.rows) - 1), 0))
            if self.contexts.hasFocus():
                self.contexts.selectRow(max(min(place, len(self._places) - 1), 0))

    def _show_places(self) -> None:
        text, changes = self._workspace.text.copy(), self._changes.rows
        places = [] if self._timer.isActive() else [p for row in self.groups.selected_rows for p in changes[row].places]
        self._places = places = sorted(places)  # the doubtful ones first, since they decide the group

        def line(row: int) -> Line:
            return line_at(text, places[row][1], places[row][1], ORIGINAL, percent(places[row][0]))

        self.contexts.show_lines(len(places), line)
        self._count()

    def _visit(self, row: int) -> None:
        if not self._timer.isActive():
            self._window.show_token(self._places[row][1])
        QTimer.singleShot(0, self, self._count)

    def _selected(self) -> list[int]:
        rows = self.contexts.selected_rows if self._in_contexts else range(len(self._places))
        return [self._places[row][1] for row in rows]

    def _by_threshold(self, above: bool) -> list[int]:
        places = (place for change in self._changes.rows for place in change.places)
        return [index for confidence, index in places if (percent_of(confidence) >= self.threshold.value()) == above]

    def _count(self) -> None:
        selected, above, below = len(self._selected()), len(self._by_threshold(True)), len(self._by_threshold(False))
        for button, count, label in (
            (self.accept_button, selected, _("Accept {count} (Enter)", count=number(selected))),
            (self.reject_button, selected, _("Reject {count} (Del)", count=number(selected))),
            (self.accept_above, above, _("Accept {count} from there up", count=number(above))),
            (self.reject_below, below, _("Reject {count} below", count=number(below))),
        ):
            button.setText(label)
            button.setEnabled(count > 0)
        waiting = plural("{count} edition to revise", "{count} editions to revise", above + below)
        self.summary.setText(waiting if above + below else _("No automatic edition is left to revise."))

    def _decide_selected(self, accepts: bool) -> None:
        self._decide(self._selected, accepts)

    def _decide_by_threshold(self, accepts: bool) -> None:
        self._decide(partial(self._by_threshold, accepts), accepts)

    def _decide(self, chosen: Callable[[], list[int]], accepts: bool) -> None:
        workspace = self._workspace
        if not self._timer.isActive():  # else the text has just changed, and the rows are not those that were seen
            indices = chosen()
            if accepts:
                workspace.apply(confirm(workspace.text, indices), _("Accept editions"))
            else:
                workspace.apply(reject(workspace.text, indices, workspace.profile), _("Reject editions"))
        self._refresh()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusIn:
            self._in_contexts = watched is self.contexts
            if self._in_contexts and not self.contexts.selected_rows:
                self.contexts.selectRow(0)
            self._count()
        elif isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress and event.key() in _ACCEPTS:
            self._window.commands.run(partial(self._decide_selected, _ACCEPTS[Qt.Key(event.key())]))
            return True
        return False


def _span(change: Change) -> str:
    low, high = percent(change.places[-1][0]), percent(change.places[0][0])
    return low if low == high else f"{low[:-1]}–{high}"
