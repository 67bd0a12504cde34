"""Moving between texts, pages and tabs."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSpinBox, QToolButton, QWidget

from edictor.document.edits import Edit, FieldChange
from edictor.gui.dialogs import plain_label
from edictor.gui.reading.text_view import TextView
from edictor.i18n import _, number

if TYPE_CHECKING:
    from edictor.gui.window import Window


class Navigation(QWidget):
    def __init__(self, window: "Window") -> None:
        super().__init__()
        self._window, self._workspace = window, window.workspace
        self.texts, self.page, self._total = QComboBox(), QSpinBox(), plain_label()
        self.texts.setAccessibleName(_("Text"))
        self.texts.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.texts.setMaximumWidth(220)
        self.page.setAccessibleName(_("Page"))
        self.page.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.page.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.page.setKeyboardTracking(False)
        self.page.setFixedWidth(44)
        self._add_commands()
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 6, 1)
        row.setSpacing(3)
        before, after = (
            map(self._button, ("first_page", "previous_page")),
            map(self._button, ("next_page", "last_page")),
        )
        for widget in (self.texts, *before, plain_label(_("Page")), self.page, self._total, *after):
            row.addWidget(widget)
        self.page.valueChanged.connect(lambda page: self.turn_to(page - 1))
        self.texts.activated.connect(self._switch_text)
        self._workspace.cursor_moved.connect(self._show_page)
        self._workspace.text_switched.connect(self._list_texts)
        self._workspace.edited.connect(self._follow_edit)

    def _add_commands(self) -> None:
        window = self._window
        add = partial(window.commands.add, menu="go")
        for name, label, keys, icon, run in (
            ("first_page", _("First page"), "Alt+Home", "chevrons-left", lambda: self.turn_to(0)),
            ("previous_page", _("Previous page"), "Alt+PgUp", "chevron-left", lambda: self._turn(-1)),
            ("next_page", _("Next page"), "Alt+PgDown", "chevron-right", lambda: self._turn(1)),
            ("last_page", _("Last page"), "Alt+End", "chevrons-right", lambda: self.turn_to(self.page.maximum() - 1)),
            ("go_to_page", _("Page…"), "Ctrl+G", "", self._focus_page),
        ):
            add(name, label, run, keys=keys, icon=icon, group=2)
        add("next_word", _("Next word"), lambda: self._step(1), keys="Ctrl+Space", needs="token")
        add("previous_word", _("Previous word"), lambda: self._step(-1), keys="Ctrl+Shift+Space", needs="token")
        add("next_tab", _("Next tab"), lambda: window.step_tab(1), keys="Ctrl+PgDown", group=3)
        add("previous_tab", _("Previous tab"), lambda: window.step_tab(-1), keys="Ctrl+PgUp", group=3)
        add("next_text", _("Next text"), self._next_text, group=3)

    def _button(self, command: str) -> QToolButton:
        button = QToolButton(autoRaise=True)
        button.setDefaultAction(self._window.commands[command])
        button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return button

    def _view(self) -> TextView | None:
        tab = self._window.tabs.get(self._window.tab_name)
        return tab.findChild(TextView) if tab else None

    def _step(self, direction: int) -> None:
        if view := self._view():
            view.step(direction)

    def _turn(self, direction: int) -> None:
        text, page = self._workspace.text, self._workspace.page + direction
        while 0 < page < len(text.page_starts) - 1 and not text.page_range(page):  # a blank page has nothing to select
            page += direction
        self.turn_to(page)

    def turn_to(self, page: int) -> None:
        self._workspace.settle()
        starts = self._workspace.text.page_starts
        if 0 <= page < len(starts):
            if view := self._view():
                view.scroll_to(starts[page])
            self._workspace.go_to(starts[page])
            self._window.show_tab(self._window.tab_name)

    def _focus_page(self) -> None:
        self.page.setFocus()
        self.page.selectAll()

    def _show_page(self) -> None:
        self.show_page(self._workspace.page)

    def show_page(self, position: int) -> None:
        """The page may be one that is being typed and is not in the text yet."""
        total, page = max(len(self._workspace.text.page_starts), position + 1), position + 1
        if (total, page) != (self.page.maximum(), self.page.value()):
            with QSignalBlocker(self.page):
                self.page.setRange(1, total)
                self.page.setValue(page)
            self._total.setText(_("of {total}", total=number(total)))

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        if any(isinstance(step, FieldChange) for step in edit):
            self._list_texts()

    def _list_texts(self) -> None:
        texts = self._workspace.document.texts
        self.texts.clear()
        self.texts.addItems(
            [text.block.get("title") or _("Text {number}", number=at) for at, text in enumerate(texts, 1)]
        )
        self.texts.setCurrentIndex(texts.index(self._workspace.text))
        self.texts.setVisible(len(texts) > 1)

    def _switch_text(self, position: int) -> None:
        self._workspace.go_to(0, text=self._workspace.document.texts[position])
        self._window.show_tab(self._window.tab_name)

    def _next_text(self) -> None:
        self._switch_text((self.texts.currentIndex() + 1) % self.texts.count())
