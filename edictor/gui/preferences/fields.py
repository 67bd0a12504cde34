"""The two kinds of field that a profile is edited with: a table of rows, and a list of words."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QGridLayout,
    QHeaderView,
    QLineEdit,
    QPlainTextEdit,
    QPushButton,
    QTableWidget,
    QWidget,
)

from edictor.gui.dialogs import plain_label
from edictor.gui.theme import set_icon
from edictor.i18n import _

Row = tuple[Any, ...]


class Column(NamedTuple):
    title: str
    blank: str | bool = ""  # a new row's value; a bool makes it a tick box
    choices: Mapping[str, str] | None = None  # value -> label
    width: int = 0  # 0: a share of what is left


class Rows(QWidget):
    """A table whose cells are always open for typing, so that nothing typed waits to be committed."""

    changed = Signal()

    def __init__(self, name: str, columns: Sequence[Column], *, is_ordered: bool = False) -> None:
        super().__init__()
        self._columns = columns
        self.fixed = 0  # how many of the first rows stay where they are
        self.objection: Callable[[Row], str] = lambda _row: ""  # why a row may not be removed
        self.table, self.remark = QTableWidget(0, len(columns)), plain_label(wrap=True)
        self.table.setAccessibleName(name)
        self.table.setHorizontalHeaderLabels([column.title for column in columns])
        self.table.setTabKeyNavigation(False)
        self.table.setSelectionBehavior(QTableWidget.SelectionBehavior.SelectRows)
        self.table.setSelectionMode(QTableWidget.SelectionMode.SingleSelection)
        self.table.horizontalHeader().setHighlightSections(False)
        for at, column in enumerate(columns):
            self.table.setColumnWidth(at, column.width)
            if not column.width:
                self.table.horizontalHeader().setSectionResizeMode(at, QHeaderView.ResizeMode.Stretch)
        self.buttons: dict[str, QPushButton] = {}
        commands = [("plus", _("Add"), self._add), ("minus", _("Remove"), self._remove)]
        if is_ordered:
            commands.append(("arrow-up", _("Move up"), lambda: self._move(-1)))
            commands.append(("arrow-down", _("Move down"), lambda: self._move(1)))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.addWidget(self.table, 0, 0, len(commands) + 1, 1)
        grid.addWidget(self.remark, len(commands) + 1, 0, 1, 2)
        grid.setRowStretch(len(commands), 1)
        for at, (icon, label, run) in enumerate(commands):
            button = self.buttons[icon] = QPushButton(label, autoDefault=False)
            set_icon(button, icon)
            button.clicked.connect(run)
            grid.addWidget(button, at, 1)
        self.table.currentCellChanged.connect(self._enable_buttons)

    def cell(self, row: int, column: int) -> Any:
        return self.table.cellWidget(row, column)

    def rows(self) -> list[Row]:
        columns = range(len(self._columns))
        return [tuple(_value(self.cell(row, at)) for at in columns) for row in range(self.table.rowCount())]

    def set_rows(self, rows: Iterable[Row], current: int = -1) -> None:
        self.table.setRowCount(0)
        previous: QWidget = self.table
        for position, row in enumerate(rows):
            self.table.insertRow(position)
            for at, (column, value) in enumerate(zip(self._columns, row, strict=True)):
                self.table.setCellWidget(position, at, cell := self._make_cell(column, value))
                QWidget.setTabOrder(previous, cell)
                previous = cell
        self.table.setCurrentCell(current, 0)
        self._enable_buttons()
        self.changed.emit()

    def _make_cell(self, column: Column, value: Any) -> QWidget:
        cell: QCheckBox | QComboBox | QLineEdit
        if isinstance(column.blank, bool):
            cell = QCheckBox()
            cell.setChecked(value)
            cell.setAutoFillBackground(True)
            cell.setBackgroundRole(cell.palette().ColorRole.Base)
        elif column.choices:
            cell = _Choice()
            for code, label in {**column.choices, value: column.choices.get(value, value)}.items():
                cell.addItem(label, code)
            cell.setCurrentIndex(cell.findData(value))
        else:
            cell = QLineEdit(value, frame=False, cursorPosition=0)
            cell.setTextMargins(4, 0, 4, 0)
            cell.textEdited.connect(self.changed)
        cell.setAccessibleName(column.title)
        return cell

    def _enable_buttons(self) -> None:
        at, count = self.table.currentRow(), self.table.rowCount()
        allowed = {"minus": at >= self.fixed, "arrow-up": at > self.fixed, "arrow-down": self.fixed <= at < count - 1}
        for name, button in self.buttons.items():
            button.setEnabled(allowed.get(name, True))
        self.remark.hide()

    def _add(self) -> None:
        """Below the current row, and like it in whatever is chosen from a list."""
        rows, current = self.rows(), self.table.currentRow()
        at = max(current + 1, self.fixed) if current >= 0 else len(rows)
        like = (rows[at - 1][n] if column.choices and at else column.blank for n, column in enumerate(self._columns))
        self.set_rows([*rows[:at], tuple(like), *rows[at:]], at)
        self.cell(at, next(n for n, column in enumerate(self._columns) if not column.choices)).setFocus()

    def _remove(self) -> None:
        rows, at = self.rows(), self.table.currentRow()
        if objection := self.objection(rows.pop(at)):
            self.remark.setText(objection)
            self.remark.show()
        else:
            self.set_rows(rows, min(at, len(rows) - 1))

    def _move(self, step: int) -> None:
        rows, at = self.rows(), self.table.currentRow()
        rows.insert(at + step, rows.pop(at))
        self.set_rows(rows, at + step)


def _value(cell: QCheckBox | QComboBox | QLineEdit) -> Any:
    if isinstance(cell, QComboBox):
        return cell.currentData()
    return cell.isChecked() if isinstance(cell, QCheckBox) else cell.text().strip()


class _Choice(QComboBox):
    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the table must not change what it says


class Words(QPlainTextEdit):
    """Items parted by blanks, or one a line if they may hold spaces."""

    def __init__(self, name: str, *, by_line: bool = False) -> None:
        super().__init__(tabChangesFocus=True)
        self.setAccessibleName(name)
        self._separator = "\n" if by_line else "   "
        self._given: tuple[str, ...] = ()

    def set_items(self, items: tuple[str, ...]) -> None:
        self._given = items
        self.setPlainText(self._separator.join(items))

    def items(self) -> tuple[str, ...]:
        if (typed := self.toPlainText()) == self._separator.join(self._given):
            return self._given
        parted = typed.split("\n") if self._separator == "\n" else typed.split()
        return tuple(dict.fromkeys(filter(None, map(str.strip, parted))))
