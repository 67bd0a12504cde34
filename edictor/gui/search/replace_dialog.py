"""Replace all: what each match becomes, with a tick box."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from edictor.document.replacing import Outcome
from edictor.gui.concordance import Concordance, Line
from edictor.gui.dialogs import ok_and_cancel, plain_label
from edictor.gui.search.finders import Finder, Place
from edictor.i18n import _, plural


class ReplaceDialog(QDialog):
    def __init__(
        self, parent: QWidget, finder: Finder, outcomes: Sequence[tuple[Place, Outcome]], replacement: str, where: str
    ) -> None:
        super().__init__(parent)
        self._places = {row: place for row, (place, outcome) in enumerate(outcomes) if not outcome.obstacle}
        self.setWindowTitle(_("Replace every match"))
        self.resize(1040, 520)
        self.table, self._buttons = Concordance([_("Becomes"), _("Note")], has_ticks=True), ok_and_cancel(self)
        for label, is_ticked in ((_("Tick &all"), True), (_("Tick &none"), False)):
            button = self._buttons.addButton(label, QDialogButtonBox.ButtonRole.ResetRole)
            button.setAutoDefault(False)
            button.clicked.connect(lambda _checked=False, on=is_ticked: self.table.tick_all(on))
        column = QVBoxLayout(self)
        column.addWidget(plain_label(f"{where}:  {finder.query.text}  →  {replacement or _('(nothing)')}", wrap=True))
        column.addWidget(self.table)
        column.addWidget(plain_label(_("Space ticks or unticks a row. Enter replaces."), faint=True))
        column.addWidget(self._buttons)

        def line(row: int) -> Line:
            place, (becomes, obstacle) = outcomes[row]
            return finder.line(place)._replace(extra=(becomes or _("(nothing)"), obstacle))

        self.table.ticks_changed.connect(self._count)
        self.table.show_lines(len(outcomes), line, self._places)
        self.table.selectRow(0)
        self.table.setFocus()

    def _count(self) -> None:
        label = plural("Replace {count} match", "Replace {count} matches", len(self.chosen))
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setText(label)

    @property
    def chosen(self) -> list[Place]:
        return [self._places[row] for row in self.table.ticked if row in self._places]
