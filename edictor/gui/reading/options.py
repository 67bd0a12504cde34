"""The View menu's choices about the text, which the Edition and Morphology tabs share."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QCheckBox

from edictor.document.profile import ORIGINAL
from edictor.gui.dialogs import fill_in
from edictor.gui.reading.cells import Display
from edictor.gui.reading.text_view import TextView
from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window

USUAL_POINTS, _SMALLEST, _LARGEST = 16, 8, 48
_LAYOUT = ("follows_lines", "shows_structure")
_TAG = "#tag"  # among the codes of the stacked levels


class ReadingOptions(QObject):
    changed = Signal()

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window = window
        add = partial(window.commands.add, menu="view", needs="nothing", settles=False)
        for name, label, keys, icon, default in (
            ("interlinear", _("Interlinear view"), "F9", "rows-3", False),
            ("follows_lines", _("Follow the source's lines"), "Shift+F9", "align-left", False),
            ("shows_structure", _("Show sentences and breaks"), "", "", True),
        ):
            checked = window.settings.get(f"view/{name}", default)
            add(name, label, partial(self._toggle, name), keys=keys, icon=icon, checked=checked)
        add("interlinear_levels", _("Interlinear levels…"), self._choose_levels, needs="document")
        add("larger_text", _("Larger text"), lambda: self.zoom(1), group=2, keys=("Ctrl++", "Ctrl+="))
        add("smaller_text", _("Smaller text"), lambda: self.zoom(-1), group=2, keys="Ctrl+-")
        add("usual_text", _("Usual text size"), lambda: self.zoom(USUAL_POINTS - self.points), group=2, keys="Ctrl+0")
        window.workspace.level_changed.connect(self.changed)
        window.workspace.profile_changed.connect(self.changed)

    @property
    def points(self) -> int:
        return max(_SMALLEST, min(self._window.settings.get("view/points", USUAL_POINTS), _LARGEST))

    def zoom(self, steps: int) -> None:
        self._window.settings.set("view/points", max(_SMALLEST, min(self.points + steps, _LARGEST)))
        self.changed.emit()

    def text_view(self, *, shows_tags: bool = False) -> TextView:
        """A view of the text that follows these options and has the window's context menu."""
        view = TextView(self._window.workspace, self._display(shows_tags), self.points)
        self.changed.connect(lambda: view.set_display(self._display(shows_tags), self.points))
        view.menu_requested.connect(self._window.show_context_menu)
        return view

    def _display(self, shows_tags: bool) -> Display:
        workspace, commands = self._window.workspace, self._window.commands
        level = workspace.profile.tagging_level if shows_tags else workspace.level
        display = Display(level, shows_tags, (), False, *(commands[name].isChecked() for name in _LAYOUT))
        if not commands["interlinear"].isChecked():
            return display
        if shows_tags:
            return display._replace(stack=(level,), stacks_tag=True)
        chosen = self._stacked()
        levels = (each for each in workspace.profile.levels if each.code in chosen or each.code == level.code)
        return display._replace(stack=(ORIGINAL, *levels), stacks_tag=_TAG in chosen)

    def _stacked(self) -> list[str]:
        return self._window.settings.get("view/stacked", [_TAG])

    def _toggle(self, name: str) -> None:
        self._window.settings.set(f"view/{name}", self._window.commands[name].isChecked())
        self.changed.emit()

    def _choose_levels(self) -> None:
        names = {level.code: level.name for level in self._window.workspace.profile.levels} | {_TAG: _("Tag")}
        boxes = {code: QCheckBox(name.replace("&", "&&")) for code, name in names.items()}
        for code, box in boxes.items():
            box.setChecked(code in self._stacked())
        hint = _("The original and the working level are always shown.")
        if fill_in(self._window, _("Interlinear levels"), [("", box) for box in boxes.values()], hint):
            self._window.settings.set("view/stacked", ["orig", *(c for c, box in boxes.items() if box.isChecked())])
            self._window.commands["interlinear"].setChecked(True)
            self._toggle("interlinear")
