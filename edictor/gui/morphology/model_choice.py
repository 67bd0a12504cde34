"""Choosing the model that tags this document."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QHBoxLayout,
    QListWidget,
    QPlainTextEdit,
    QVBoxLayout,
    QWidget,
)

from edictor.document.edits import set_field
from edictor.errors import EdictorError
from edictor.gui.background import wait_for
from edictor.gui.dialogs import ask, ok_and_cancel
from edictor.i18n import _
from edictor.tagging.analysis import load_analyser
from edictor.tagging.models import SUFFIX, available_models, default_model_name, read_notice

if TYPE_CHECKING:
    from edictor.gui.window import Window


class ModelDialog(QDialog):
    def __init__(self, parent: QWidget, current: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(_("Tagging model"))
        self.resize(700, 340)
        self.models, self.notice, buttons = QListWidget(), QPlainTextEdit(readOnly=True), ok_and_cancel(self)
        self.models.setAccessibleName(_("Tagging model"))
        self.models.setFixedWidth(200)
        self.models.setTextElideMode(Qt.TextElideMode.ElideLeft)
        self.models.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.notice.setAccessibleName(_("About the model"))
        buttons.addButton(_("Model file…"), QDialogButtonBox.ButtonRole.ResetRole).clicked.connect(self._browse)
        row, column = QHBoxLayout(), QVBoxLayout(self)
        row.addWidget(self.models)
        row.addWidget(self.notice)
        column.addLayout(row)
        column.addWidget(buttons)
        self.models.addItems(list(available_models()))
        self.models.currentTextChanged.connect(self._describe)
        self.models.itemDoubleClicked.connect(self.accept)
        self.select(current or default_model_name())

    def select(self, model: str) -> None:
        if not self.models.findItems(model, Qt.MatchFlag.MatchExactly):
            self.models.addItem(model)
        self.models.setCurrentItem(self.models.findItems(model, Qt.MatchFlag.MatchExactly)[0])

    def _browse(self) -> None:
        path, _filter = QFileDialog.getOpenFileName(self, _("Tagging model"), "", f"{_('Models')} (*{SUFFIX});;* (*)")
        if path:
            self.select(str(Path(path)))

    def _describe(self, model: str) -> None:
        try:
            notice = read_notice(model)
            parts = [notice.description, notice.credit, notice.terms]
        except EdictorError as error:
            parts = [str(error)]
        self.notice.setPlainText("\n\n".join(filter(None, parts)))


def choose_model(window: "Window") -> None:
    dialog = ModelDialog(window, window.workspace.profile.tagging_model)
    chosen = dialog.models.currentItem().text() if dialog.exec() == QDialog.DialogCode.Accepted else ""
    dialog.deleteLater()
    if chosen:
        use_model(window, chosen)


def use_model(window: "Window", model: str) -> None:
    """Makes it the profile's model, and offers its tagset if that is another."""
    tags = wait_for(window, _("Loading the model…"), lambda _progress: load_analyser(model).tags)
    profile = replace(window.workspace.profile, tagging_model=model)
    if len(set(tags) - set(profile.tagset)) > len(tags) / 2:
        sample = " ".join(sorted(tags)[:: max(len(tags) // 6, 1)])
        question = _("This model has other tags ({tags}…). Make them the document's tagset?", tags=sample)
        if ask(window, question, _("Use the model's tagset"), _("Keep the present one")) == 0:
            profile = replace(profile, tagset=tuple(sorted(tags)))
    window.workspace.apply(set_field(window.workspace.document, "profile", profile), _("Tagging model"))
    window.say(_("This document is now tagged with “{model}”. Ctrl+T tags it.", model=model))
