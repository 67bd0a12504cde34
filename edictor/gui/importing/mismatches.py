"""The places where an imported file of tags and the text differ. Choosing one selects it in the text."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QApplication, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from edictor.document.edits import Edit, TokenChange, follow
from edictor.formats.imports.merging import Merger, Mismatch
from edictor.gui.concordance import Concordance, Line, line_at
from edictor.gui.dialogs import plain_label
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


class MismatchPanel(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._text = window, window.workspace.text
        self._mismatches: tuple[Mismatch, ...] = ()
        self._places: list[int] = []  # kept in step with later edits
        self.summary = plain_label(wrap=True)
        self.table = Concordance((_("In the text"), _("In the file"), _("Sentence")))
        copy = QPushButton(_("Copy the list"))
        copy.clicked.connect(lambda: QApplication.clipboard().setText("\n".join(map(str, self._mismatches))))
        top, column = QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.summary, 1)
        top.addWidget(copy)
        column.addLayout(top)
        column.addWidget(self.table)
        self.setFocusProxy(self.table)
        self.table.row_selected.connect(self._go_to)
        window.workspace.edited.connect(self._follow)
        window.workspace.text_switched.connect(self._forget_if_closed)

    def show_merger(self, merger: Merger) -> None:
        workspace = self._window.workspace
        self._text, self._mismatches = workspace.text, merger.mismatches
        self._places = [mismatch.token for mismatch in merger.mismatches]
        text, level = workspace.text.copy(), workspace.profile.tagging_level

        def line(row: int) -> Line:
            token, in_text, in_file, sentence = merger.mismatches[row]
            return line_at(text, token, token, level, in_text or "—", in_file or "—", str(sentence or ""))

        self.summary.setText(merger.summary())
        self.table.show_lines(len(merger.mismatches), line)

    def _go_to(self, row: int) -> None:
        if self._text.tokens:
            index = min(self._places[row], len(self._text.tokens) - 1)
            self._window.workspace.go_to(index, text=self._text)
            self._window.show_token(index)

    def _follow(self, edit: Edit) -> None:
        for step in edit:
            if isinstance(step, TokenChange) and step.text is self._text:
                moving = [splice for splice in step.splices if len(splice.tokens) != splice.stop - splice.start]
                self._places = [follow(place, moving) for place in self._places] if moving else self._places

    def _forget_if_closed(self) -> None:
        if self._text not in self._window.workspace.document.texts:
            self.show_merger(Merger((), 0, 0, ()))
            self.summary.clear()
