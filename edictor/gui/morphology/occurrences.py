"""A word's occurrences by tag, to spot and mend inconsistency."""

from collections import Counter
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, QTimer
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QListWidget, QPushButton, QVBoxLayout, QWidget

from edictor.document.edits import Edit, TokenChange
from edictor.gui.concordance import Concordance, Line, line_at
from edictor.gui.dialogs import plain_label
from edictor.gui.reading.cells import tag_look
from edictor.i18n import _, number
from edictor.tagging import revision
from edictor.tagging.revision import Position

if TYPE_CHECKING:
    from edictor.gui.morphology.tab import MorphologyTab
    from edictor.gui.window import Window


class Occurrences(QWidget):
    def __init__(self, window: "Window", tab: "MorphologyTab") -> None:
        super().__init__()
        self._window, self._workspace, self._tab = window, window.workspace, tab
        self._form = ""
        self._found: list[Position] = []
        self._shown: list[Position] = []
        self._filters: list[str | None] = []  # a tag for each row of `tags`; None for all
        self.tags, self.table = QListWidget(), Concordance([_("Tag"), _("Lemma")], has_ticks=True)
        self.new_tag, self.give = QComboBox(editable=True), QPushButton(_("Apply"))
        self.tags.setFixedWidth(170)
        self.tags.setAccessibleName(_("Tags of this word"))
        self.new_tag.setAccessibleName(_("Tag"))
        self.new_tag.setMinimumWidth(130)
        self.new_tag.setInsertPolicy(QComboBox.InsertPolicy.NoInsert)
        tick_all = QPushButton(_("Tick all"))
        bar, column, row = QHBoxLayout(), QVBoxLayout(), QHBoxLayout(self)
        bar.addWidget(tick_all)
        bar.addWidget(plain_label(_("Space ticks a row. Enter goes to it in the text."), faint=True), 1)
        for widget in (plain_label(_("Tag the ticked rows as")), self.new_tag, self.give):
            bar.addWidget(widget)
        column.addWidget(self.table)
        column.addLayout(bar)
        row.setContentsMargins(6, 2, 6, 2)
        row.addWidget(self.tags)
        row.addLayout(column)
        self.setFocusProxy(self.table)
        self._pause = QTimer(self, singleShot=True, interval=250)
        self._pause.timeout.connect(self._refresh)
        tick_all.clicked.connect(lambda: self.table.tick_all(len(self.table.ticked) < len(self._shown)))
        self.tags.currentRowChanged.connect(self._show_rows)
        self.table.row_selected.connect(lambda at: window.show_token(*self._shown[at]))
        self.table.activated.connect(lambda: window.show_tab("morphology"))
        self.table.ticks_changed.connect(lambda: self.give.setEnabled(bool(self.table.ticked)))
        self.give.clicked.connect(lambda: window.commands.run(self._retag))
        if field := self.new_tag.lineEdit():
            field.returnPressed.connect(self.give.click)
        self._workspace.edited.connect(self._follow)
        self._workspace.text_switched.connect(lambda: self.list_word(""))

    def list_word(self, form: str) -> None:
        self._form = form
        self._found = list(revision.occurrences(self._workspace.text, self._workspace.profile, form)) if form else []
        self._show_tags()

    def _follow(self, edit: Edit, _inverse: Edit) -> None:
        splices = (splice for step in edit if isinstance(step, TokenChange) for splice in step.splices)
        if not self.isVisible():
            self.list_word("")
        elif any(len(tokens) != stop - start for start, stop, tokens in splices):
            self.list_word(self._form)
        else:
            self._pause.start()  # a common word has thousands of rows, which no keystroke should wait for

    def _refresh(self) -> None:
        text, profile, wanted = self._workspace.text, self._workspace.profile, self._form.lower()
        self._found = [each for each in self._found if revision.form_at(text, profile, each).lower() == wanted]
        self._show_tags()

    def _value(self, position: Position) -> str:
        return revision.tag_at(self._workspace.text, position).value

    def _show_tags(self) -> None:
        chosen = self._filters[self.tags.currentRow()] if self._filters else None
        counts = Counter(map(self._value, self._found)).most_common()
        self._filters = [None, *(tag for tag, _count in counts)]
        with QSignalBlocker(self.tags):
            self.tags.clear()
            self.tags.addItem(f"{self._form}  ({number(len(self._found))})")
            self.tags.addItems([f"    {tag or '—'}  ({number(count)})" for tag, count in counts])
            self.tags.setCurrentRow(self._filters.index(chosen) if chosen in self._filters else 0)
        self.new_tag.clear()
        self.new_tag.addItems([tag for tag, _count in counts if tag])
        self._show_rows()

    def _show_rows(self) -> None:
        wanted, scrolled = self._filters[max(self.tags.currentRow(), 0)], self.table.verticalScrollBar().value()
        counts = Counter(map(self._value, self._found))  # the rarest come first: slips hide there
        shown = (each for each in self._found if wanted in (None, self._value(each)))
        self._shown = sorted(shown, key=lambda each: (counts[self._value(each)], self._value(each)))
        self.table.show_lines(len(self._shown), self._line)
        self.table.verticalScrollBar().setValue(scrolled)

    def _line(self, row: int) -> Line:
        text, position = self._workspace.text, self._shown[row]
        tag, level = revision.tag_at(text, position), self._workspace.profile.tagging_level
        shown = tag_look(tag)[0] + " ✓" * (not revision.is_unconfirmed(tag))
        return line_at(text, position.token, position.token, level, shown, tag.lemma)

    def _retag(self) -> None:
        text, profile, typed = (
            self._workspace.text,
            self._workspace.profile,
            "".join(self.new_tag.currentText().split()),
        )
        value = next(
            (tag for tag in revision.completions(typed, profile.tagset) if tag.upper() == typed.upper()), typed
        )
        where = [self._shown[row] for row in self.table.ticked]
        if value and where and (admitting := self._tab.admit(value)) is not None:
            edit = revision.revise(text, profile, where, value, None, self._tab.tagging.lemma_of)
            self._workspace.apply(admitting + edit, _("Tag"))


def show_occurrences(window: "Window", tab: "MorphologyTab") -> None:
    panel = window.show_panel("occurrences", _("Occurrences by tag"), lambda: Occurrences(window, tab))
    assert isinstance(panel, Occurrences)
    panel.list_word(tab.form)
