"""The page of the user's own settings, which no document or profile holds."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QLineEdit, QWidget

from edictor.gui.dialogs import plain_label
from edictor.gui.settings import Settings
from edictor.gui.theme import apply_theme
from edictor.i18n import LANGUAGES, _


def _choice(options: dict[str, str], chosen: str) -> QComboBox:
    box = QComboBox()
    for value, label in options.items():
        box.addItem(label, value)
    box.setCurrentIndex(max(box.findData(chosen), 0))
    return box


class GeneralPage(QWidget):
    def __init__(self, settings: Settings) -> None:
        super().__init__()
        self.title, self._settings = _("General"), settings
        self.language = _choice({"": _("As the system"), **LANGUAGES}, settings.get("language", ""))
        self.theme = _choice(
            {"": _("As the system"), "light": _("Light"), "dark": _("Dark")}, settings.get("theme", "")
        )
        self.author = QLineEdit(settings.get("author", ""), placeholderText=_("It signs your comments"))
        self.backup = QCheckBox(_("Keep the version before each save, as a .bak file"))
        self.backup.setChecked(settings.get("files/backup", True))
        self.autosave = QCheckBox(_("Keep a copy of unsaved work, to recover after a crash"))
        self.autosave.setChecked(settings.get("files/autosave", True))
        self.theme.currentIndexChanged.connect(lambda: apply_theme(self.theme.currentData()))
        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setVerticalSpacing(10)
        form.addRow(_("Language of the program"), self.language)
        form.addRow("", plain_label(_("It changes the next time that E-Dictor starts."), faint=True))
        form.addRow(_("Theme"), self.theme)
        form.addRow(_("Your name"), self.author)
        form.addRow(self.backup)
        form.addRow(self.autosave)

    def store(self) -> None:
        self._settings.set("language", self.language.currentData())
        self._settings.set("theme", self.theme.currentData())
        self._settings.set("author", self.author.text().strip())
        self._settings.set("files/backup", self.backup.isChecked())
        self._settings.set("files/autosave", self.autosave.isChecked())
        self._settings.flush()
