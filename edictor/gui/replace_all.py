"""Replace all, never blind: each match in its context, with a tick box."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from edictor.document.profile import Level
from edictor.document.repetition import Match
from edictor.document.text import Text
from edictor.gui.concordance import Concordance, Line, line_at
from edictor.gui.dialogs import ok_and_cancel, plain_label
from edictor.i18n import _, plural

Finder = Callable[[bool, bool], Sequence[Match]]  # (in the whole text, with letter case) -> the matches


class ReplaceAllDialog(QDialog):
    def __init__(self, parent: QWidget, text: Text, level: Level, change: str, find: Finder) -> None:
        super().__init__(parent)
        self._text, self._level, self._find = text, level, find
        self._matches: Sequence[Match] = ()
        self.setWindowTitle(_("Replace all"))
        self.resize(980, 520)
        self.scope, self.letter_case = QComboBox(), QCheckBox(_("Match letter &case"))
        self.scope.addItems([_("In the rest of the text"), _("In the whole text")])
        self.scope.setAccessibleName(_("Where to replace"))
        self.letter_case.setChecked(True)
        self.table = Concordance([_("Becomes"), _("Note")], has_ticks=True)
        heading = plain_label(change)
        heading.setStyleSheet("font-weight: bold")
        top, bottom, self._buttons = QHBoxLayout(), QHBoxLayout(), ok_and_cancel(self)
        top.addWidget(heading, 1)
        top.addWidget(self.scope)
        top.addWidget(self.letter_case)
        for label, is_ticked in ((_("Tick &all"), True), (_("Tick &none"), False)):
            button = QPushButton(label, autoDefault=False)
            button.clicked.connect(lambda _checked=False, on=is_ticked: self.table.tick_all(on))
            bottom.addWidget(button)
        bottom.addWidget(plain_label(_("Space ticks or unticks a row. Enter replaces."), faint=True), 1)
        bottom.addWidget(self._buttons)
        layout = QVBoxLayout(self)
        layout.addLayout(top)
        layout.addWidget(self.table)
        layout.addLayout(bottom)
        self.scope.currentIndexChanged.connect(self._search)
        self.letter_case.toggled.connect(self._search)
        self.table.ticks_changed.connect(self._count)
        self._search()

    def _search(self) -> None:
        self._matches = self._find(self.scope.currentIndex() == 1, self.letter_case.isChecked())
        self.table.show_lines(len(self._matches), self._line, (at for at, m in enumerate(self._matches) if m.ticked))
        self.table.selectRow(0)
        self.table.setFocus()

    def _line(self, row: int) -> Line:
        match = self._matches[row]
        return line_at(self._text, match.first, match.last, self._level, match.becomes, match.note)

    def _count(self) -> None:
        label = plural("Replace {count} match", "Replace {count} matches", len(self.table.ticked))
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setText(label)

    @property
    def chosen(self) -> list[Match]:
        return [self._matches[row] for row in self.table.ticked]


def choose_matches(parent: QWidget, text: Text, level: Level, change: str, find: Finder) -> list[Match]:
    """The matches that the user leaves ticked; none if they cancel. `change` says what is being repeated."""
    dialog = ReplaceAllDialog(parent, text, level, change, find)
    chosen = dialog.chosen if dialog.exec() == QDialog.DialogCode.Accepted else []
    dialog.deleteLater()
    return chosen
