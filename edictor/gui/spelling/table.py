"""A long, sortable table of plain values."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from PySide6.QtCore import QAbstractTableModel, Qt
from PySide6.QtWidgets import QHeaderView

from edictor.gui.concordance import Index, RowTable
from edictor.gui.theme import reading_font

Row = TypeVar("Row")


class Column(NamedTuple, Generic[Row]):
    title: str
    text: Callable[[Row], str]
    order: Callable[[Row], Any]
    is_form: bool = True  # else a number


class Rows(QAbstractTableModel, Generic[Row]):
    def __init__(self, columns: Sequence[Column[Row]]) -> None:
        super().__init__()
        self.columns = columns
        self.rows: list[Row] = []
        self._sorting = (0, Qt.SortOrder.AscendingOrder)
        self._font = reading_font()

    def show(self, rows: Sequence[Row]) -> None:
        column, order = self._sorting
        self.beginResetModel()
        self.rows = sorted(rows, key=self.columns[column].order, reverse=order == Qt.SortOrder.DescendingOrder)
        self.endResetModel()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = (column, order)
        self.show(self.rows)

    def rowCount(self, parent: Index | None = None) -> int:
        return len(self.rows)

    def columnCount(self, parent: Index | None = None) -> int:
        return len(self.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        is_title = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        return self.columns[section].title if is_title else None

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        column = self.columns[index.column()]
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return column.text(self.rows[index.row()])
        if column.is_form:
            return self._font if role == Qt.ItemDataRole.FontRole else None
        return Qt.AlignmentFlag.AlignCenter if role == Qt.ItemDataRole.TextAlignmentRole else None


def table_of(rows: Rows[Row], name: str, sorted_by: int, order: Qt.SortOrder) -> RowTable:
    table = RowTable(name)
    rows.setParent(table)
    table.setModel(rows)
    header = table.horizontalHeader()
    for at, column in enumerate(rows.columns):
        modes = QHeaderView.ResizeMode
        header.setSectionResizeMode(at, modes.Stretch if column.is_form else modes.ResizeToContents)
    header.setSortIndicator(sorted_by, order)
    table.setSortingEnabled(True)
    return table
