"""A table of places in their context, with optional tick boxes. Only the rows on screen are worked out."""

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

from PySide6.QtCore import QAbstractTableModel, QItemSelectionModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QHeaderView, QStyledItemDelegate, QStyleOptionViewItem, QTableView

from edictor.document.profile import Level
from edictor.document.spacing import is_spaced
from edictor.document.text import Text
from edictor.gui.theme import colour, reading_font
from edictor.i18n import _

Index = QModelIndex | QPersistentModelIndex
_CONTEXT = 12  # tokens on each side
_TICK, _PAGE, _LEFT, _MATCH, _RIGHT = range(5)


class Line(NamedTuple):
    """One row: where it is, the match between its contexts, and a value for each extra column."""

    place: str
    left: str
    match: str
    right: str
    extra: Sequence[str] = ()


def line_at(text: Text, first: int, last: int, level: Level, *extra: str) -> Line:
    """The row for tokens `first` to `last`, read at `level`."""

    def words(start: int, stop: int) -> str:
        tokens = [token for token in text.tokens[max(start, 0) : stop] if token.place == text.tokens[first].place]
        spaces = ["", *(" " * is_spaced(left, right) for left, right in pairwise(tokens))]
        return "".join(space + token.form_at(level) for space, token in zip(spaces, tokens, strict=False))

    match = words(first, last + 1) or text.tokens[first].original
    left, right = words(first - _CONTEXT, first), words(last + 1, last + 1 + _CONTEXT)
    return Line(str(text.page_of(first) + 1), left, match, right, extra)


class _Lines(QAbstractTableModel):
    def __init__(self, titles: Sequence[str]) -> None:
        super().__init__()
        self.titles, self.count = titles, 0
        self.line: Callable[[int], Line] = lambda row: Line("", "", "", "")
        self.ticked: set[int] = set()
        self._fonts = (reading_font(), reading_font())
        self._fonts[1].setBold(True)

    def rowCount(self, parent: Index | None = None) -> int:
        return self.count

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.titles)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_title = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self.titles[section] if is_title else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        flags = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable
        return flags | Qt.ItemFlag.ItemIsUserCheckable if index.column() == _TICK else flags

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        column, roles, align = index.column(), Qt.ItemDataRole, Qt.AlignmentFlag
        if column == _TICK:
            state = Qt.CheckState.Checked if index.row() in self.ticked else Qt.CheckState.Unchecked
            return state if role == roles.CheckStateRole else None
        if role == roles.DisplayRole:
            line = self.line(index.row())
            cells = (*line[:4], *line.extra)
            return cells[column - 1] if column <= len(cells) else ""
        if role == roles.FontRole and column > _PAGE:
            return self._fonts[column == _MATCH]
        if role == roles.TextAlignmentRole and column in (_LEFT, _MATCH):
            return (align.AlignRight if column == _LEFT else align.AlignHCenter) | align.AlignVCenter
        return colour("faint") if role == roles.ForegroundRole and column == _PAGE else None

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        self.tick([index.row()], Qt.CheckState(value) == Qt.CheckState.Checked)
        return True

    def tick(self, rows: Iterable[int], is_ticked: bool) -> None:
        self.ticked = self.ticked | set(rows) if is_ticked else self.ticked - set(rows)
        if self.count:
            self.dataChanged.emit(self.index(0, _TICK), self.index(self.count - 1, _TICK))


class _ElidedOnTheLeft(QStyledItemDelegate):
    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        option.textElideMode = Qt.TextElideMode.ElideLeft


class RowTable(QTableView):
    """A plain table whose rows are selected whole."""

    def __init__(self, name: str) -> None:
        super().__init__(showGrid=False, wordWrap=False)
        self.setAccessibleName(name)
        self.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.setTabKeyNavigation(False)
        self.setAlternatingRowColors(True)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(28)
        self.horizontalHeader().setHighlightSections(False)
        self.horizontalHeader().setResizeContentsPrecision(20)

    def selectRow(self, row: int) -> None:
        """Qt's own toggles the row while Ctrl is down, as it still is after the shortcut that opened the table."""
        flags = QItemSelectionModel.SelectionFlag
        column = next(at for at in range(self.model().columnCount()) if not self.isColumnHidden(at))
        self.selectionModel().setCurrentIndex(self.model().index(row, column), flags.ClearAndSelect | flags.Rows)

    @property
    def selected_rows(self) -> list[int]:
        parts = self.selectionModel().selection()
        return sorted({row for part in parts for row in range(part.top(), part.bottom() + 1)})  # type: ignore[attr-defined]


class Concordance(RowTable):
    """Space ticks the selected rows."""

    row_selected = Signal(int)
    ticks_changed = Signal()

    def __init__(self, extra_titles: Sequence[str] = (), *, has_ticks: bool = False, place_title: str = "") -> None:
        super().__init__(_("Concordance"))
        self._has_ticks = has_ticks
        self._lines = _Lines(["", place_title or _("Page"), _("Before"), _("Match"), _("After"), *extra_titles])
        self._lines.setParent(self)
        self.setModel(self._lines)
        self.setItemDelegateForColumn(_LEFT, _ElidedOnTheLeft(self))
        self.setColumnHidden(_TICK, not has_ticks)
        for column in (_LEFT, _RIGHT):
            self.horizontalHeader().setSectionResizeMode(column, QHeaderView.ResizeMode.Stretch)
        self.selectionModel().currentRowChanged.connect(self._announce)
        self._lines.dataChanged.connect(self.ticks_changed)

    def _announce(self, current: QModelIndex) -> None:
        if current.isValid():
            self.row_selected.emit(current.row())

    def show_lines(self, count: int, line: Callable[[int], Line], ticked: Iterable[int] = ()) -> None:
        """Shows `count` rows. `line` is asked for a row when it comes into view, so its text must not change."""
        self._lines.beginResetModel()
        self._lines.count, self._lines.line, self._lines.ticked = count, lru_cache(maxsize=500)(line), set(ticked)
        self._lines.endResetModel()
        for column in range(len(self._lines.titles)):
            if column not in (_LEFT, _RIGHT) and not self.isColumnHidden(column):
                self.resizeColumnToContents(column)
                self.setColumnWidth(column, min(self.columnWidth(column) + 8 * (column != _TICK), 320))
        self.ticks_changed.emit()

    @property
    def ticked(self) -> list[int]:
        return sorted(self._lines.ticked)

    def tick_all(self, is_ticked: bool) -> None:
        self._lines.tick(range(self._lines.count), is_ticked)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and self._has_ticks:
            self._lines.tick(self.selected_rows, not self._lines.ticked.issuperset(self.selected_rows))
        else:
            super().keyPressEvent(event)
