"""The fields of the Export dialog: those that suit the format, each as it was last left for that format."""

from collections.abc import Collection, Mapping
from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QVBoxLayout, QWidget

from edictor.document.document import Document
from edictor.document.profile import ORIGINAL
from edictor.formats.exports.options import LAYOUTS, ORDERS, SEPARATORS, ExportOptions
from edictor.gui.dialogs import plain_label
from edictor.gui.settings import Settings
from edictor.i18n import N_, _

_SWITCHES = {
    "confirmed_only": N_("Only confirmed editions"),
    "analysis_only": N_("Only the text for analysis"),
    "phonological": N_("Phonological forms"),
    "brackets": N_("Editorial brackets"),
    "comments": N_("Comments as notes"),
    "facsimile": N_("Page images"),
    "pages": N_("Page marks"),
    "ids": N_("Sentence ids"),
    "subtypes": N_("Subtypes"),
    "lemmas": N_("Lemmas"),
    "header": N_("Identifying header"),
}


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self, document: Document, settings: Settings) -> None:
        super().__init__()
        self._settings, self._has_several_texts = settings, len(document.texts) > 1
        self._rows: dict[str, QWidget] = {}
        self.lists: dict[str, QComboBox] = {}
        self.switches: dict[str, QCheckBox] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        titles = (text.block.get("title") or _("Untitled") for text in document.texts)
        texts = {0: _("All")} | {at: f"{at}. {title}" for at, title in enumerate(titles, 1)}
        levels = {level.code: level.name for level in reversed((ORIGINAL, *document.profile.levels))}
        self._add_list("text", _("Texts"), texts)
        self._add_list("level", _("Edition level"), levels)
        self._add_list("layout", _("Layout"), {"": _("Automatic")} | _translated(LAYOUTS))
        self._add_list("order", _("Order"), _translated(ORDERS))
        self._add_list("separator", _("Column separator"), {"": _("Automatic")} | _translated(SEPARATORS))
        for name, label in _SWITCHES.items():
            self._rows[name] = self.switches[name] = QCheckBox(_(label))
            self.switches[name].toggled.connect(self.changed)
            self._column.addWidget(self.switches[name])
        self.switches["confirmed_only"].setToolTip(_("Leaves out automatic editions that nobody has revised"))
        self.switches["analysis_only"].setToolTip(_("Leaves out ignored material, headers and footers"))
        self._column.addStretch()

    def _add_list(self, name: str, label: str, choices: Mapping[Any, str]) -> None:
        row = self._rows[name] = QWidget()
        box = self.lists[name] = QComboBox()
        box.setAccessibleName(label)
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for value, shown in choices.items():
            box.addItem(shown, value)
        box.currentIndexChanged.connect(self.changed)
        column = QVBoxLayout(row)
        column.setContentsMargins(0, 0, 0, 6)
        column.setSpacing(2)
        column.addWidget(plain_label(label))
        column.addWidget(box)
        self._column.addWidget(row)

    def show_options(self, format_name: str, heeded: Collection[str]) -> None:
        self.blockSignals(True)
        for name, row in self._rows.items():
            row.setVisible(name in heeded and (name != "text" or self._has_several_texts))
            if name == "text":  # it is a choice about this document alone
                continue
            value = self._settings.get(f"export/{format_name}/{name}", getattr(ExportOptions(), name))
            if name in self.lists:
                self.lists[name].setCurrentIndex(max(self.lists[name].findData(value), 0))
            else:
                self.switches[name].setChecked(value)
        self.blockSignals(False)

    def remember(self, format_name: str) -> None:
        for name, value in self._values().items():
            if name != "text" and not self._rows[name].isHidden():
                self._settings.set(f"export/{format_name}/{name}", value)

    @property
    def options(self) -> ExportOptions:
        return ExportOptions(**self._values())

    def _values(self) -> dict[str, Any]:
        chosen = {name: box.currentData() for name, box in self.lists.items()}
        return chosen | {name: box.isChecked() for name, box in self.switches.items()}


def _translated(labels: Mapping[str, str]) -> dict[str, str]:
    return {name: _(label) for name, label in labels.items()}
