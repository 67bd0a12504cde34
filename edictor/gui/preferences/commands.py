"""Edit > Preferences."""

from typing import TYPE_CHECKING

from PySide6.QtGui import QAction

from edictor.i18n import _

if TYPE_CHECKING:
    from edictor.gui.window import Window


def install(window: "Window") -> None:
    def show() -> None:
        from edictor.gui.preferences.dialog import PreferencesDialog

        dialog = PreferencesDialog(window)
        dialog.exec()
        dialog.deleteLater()

    action = window.commands.add("preferences", _("Preferences…"), show, menu="edit", group=9, needs="nothing")
    action.setMenuRole(QAction.MenuRole.PreferencesRole)
