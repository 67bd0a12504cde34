"""The dialog that adapts a model with the user's confirmed tags, or trains a new one."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QRadioButton,
    QVBoxLayout,
    QWidget,
)

from edictor.document.tagsets import is_tycho
from edictor.errors import EdictorError
from edictor.files import describe
from edictor.gui.background import Job, wait_for
from edictor.gui.dialogs import ask, plain_label, show_error
from edictor.gui.morphology.findings import Findings, engine_name
from edictor.gui.morphology.model_choice import use_model
from edictor.i18n import _, plural
from edictor.progress import Progress
from edictor.tagging import models
from edictor.tagging.annotation import model_of, training_sentences
from edictor.tagging.auto import CANDIDATES, Report, tagged_tokens
from edictor.tagging.corpus import SUFFIXES, Corpus, read_corpus
from edictor.tagging.engines import AUTO
from edictor.tagging.models import Model
from edictor.tagging.tagger import TaggedSentence
from edictor.tagging.training import train_model

if TYPE_CHECKING:
    from edictor.gui.window import Window

_FILE_NAME = re.compile(r"(?!(?i:con|prn|aux|nul|com\d|lpt\d)$)\w[\w -]{0,60}")  # one that Windows takes too


class TrainingDialog(QDialog):
    def __init__(
        self, parent: QWidget, confirmed: Sequence[TaggedSentence], base: str, name: str, adapts: bool
    ) -> None:
        super().__init__(parent)
        self._confirmed = confirmed
        self._paths: list[Path] = []
        self._report = Report()
        self._job: Job[tuple[Model, Report]] | None = None
        self._model: Model | None = None
        self.setWindowTitle(_("Train or adapt a model"))
        self.resize(720, 540)
        self._settings, self.findings, self._bar = QWidget(), Findings(), QProgressBar()
        self._bar.setAccessibleName(_("Progress"))
        self._fill_settings(base, adapts)
        self.name = QLineEdit(name)
        self.name.setAccessibleName(_("Name of the model"))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        self.start = buttons.addButton(_("Train"), QDialogButtonBox.ButtonRole.ActionRole)
        self.save = buttons.addButton(_("Save and use"), QDialogButtonBox.ButtonRole.ActionRole)
        bottom, column = QHBoxLayout(), QVBoxLayout(self)
        for widget in (plain_label(_("Name of the model")), self.name, buttons):
            bottom.addWidget(widget)
        column.addWidget(self._settings)
        column.addWidget(self._bar)
        column.addWidget(self.findings, 1)
        column.addLayout(bottom)
        self._timer = QTimer(self, interval=100)
        self._timer.timeout.connect(self._poll)
        self.start.clicked.connect(self._start_or_stop)
        self.save.clicked.connect(self._save)
        buttons.rejected.connect(self.reject)
        self._show_state()

    def _fill_settings(self, base: str, adapts: bool) -> None:
        self.adapt, self.new = QRadioButton(_("Adapt the model")), QRadioButton(_("Train a new model"))
        self.base, self.engine = QComboBox(), QComboBox()
        self.base.setAccessibleName(_("Tagging model"))
        self.engine.setAccessibleName(_("Method"))
        self.base.addItems(list(dict.fromkeys([base, *models.available_models()])))
        for engine in (AUTO, *CANDIDATES):
            self.engine.addItem(engine_name(engine), engine)
        count = tagged_tokens(self._confirmed)
        label = plural("This document ({count} confirmed tag)", "This document ({count} confirmed tags)", count)
        self.document = QCheckBox(label)
        self.document.setChecked(bool(count))
        self.document.setEnabled(bool(count))
        self._files, choose = QLineEdit(readOnly=True), QPushButton(_("Other files…"), autoDefault=False)
        self._files.setAccessibleName(_("Other files…"))
        self._files.setPlaceholderText(_("E-Dictor documents, word/TAG files or CoNLL-U"))
        files, form = QHBoxLayout(), QFormLayout(self._settings)
        files.addWidget(self._files)
        files.addWidget(choose)
        form.setContentsMargins(0, 0, 0, 0)
        form.addRow(self.adapt, self.base)
        form.addRow(self.new, self.engine)
        form.addRow(_("Learn from"), self.document)
        form.addRow("", files)
        (self.adapt if adapts else self.new).setChecked(True)
        choose.clicked.connect(self._browse)
        self.adapt.toggled.connect(self._show_state)
        self.document.toggled.connect(self._show_state)

    def _browse(self) -> None:
        kinds = f"{_('Tagged text')} ({' '.join('*' + suffix for suffix in SUFFIXES)});;* (*)"
        self.set_files([Path(name) for name in QFileDialog.getOpenFileNames(self, _("Learn from"), "", kinds)[0]])

    def set_files(self, paths: Sequence[Path]) -> None:
        self._paths = list(paths)
        self._files.setText(", ".join(path.name for path in paths))
        self._show_state()

    def _show_state(self) -> None:
        is_running = self._job is not None
        self._settings.setEnabled(not is_running)
        self.base.setEnabled(self.adapt.isChecked())
        self.engine.setEnabled(self.new.isChecked())
        self._bar.setVisible(is_running)
        self.start.setText(_("Stop") if is_running else _("Train"))
        self.start.setEnabled(is_running or self.document.isChecked() or bool(self._paths))
        self.save.setEnabled(self._model is not None and not is_running)
        (self.save if self.save.isEnabled() else self.start).setDefault(True)

    def _start_or_stop(self) -> None:
        if self._job:
            self._stop()
            return
        own, paths = list(self._confirmed) if self.document.isChecked() else [], self._paths
        base_name, engine = self.base.currentText() if self.adapt.isChecked() else "", self.engine.currentData()

        def work(progress: Progress) -> tuple[Model, Report]:
            base = models.load_model(base_name) if base_name else None
            others = read_corpus(paths, base.column if base else "")
            corpus = Corpus(own + others.sentences, others.column)
            return train_model(corpus, engine, base, progress, lambda report: setattr(self, "_report", report))

        self._report, self._model = Report(), None
        self._job = Job(work)
        self._timer.start()
        self._show_state()
        self._poll()

    def _stop(self) -> None:
        if self._job:
            self._job.cancel()
        self._job = None
        self._timer.stop()
        self.findings.reset()
        self._show_state()

    def _poll(self) -> None:
        if (job := self._job) is None:
            return
        self._bar.setValue(round(100 * job.done))
        self.findings.show_report(self._report, is_final=False)
        if not job.thread.is_alive():
            try:
                self._model, report = job.result()
            except EdictorError as error:
                self._stop()
                show_error(self, error)
            else:
                self._stop()
                self.findings.show_report(report, is_final=True)
                self.save.setFocus()
            finally:
                self._timer.stop()

    def _save(self) -> None:
        name, model = self.name.text().strip(), self._model
        path = models.user_models_folder() / (name + models.SUFFIX)
        if not _FILE_NAME.fullmatch(name) or name.lower() in models.shipped_models():
            show_error(self, _("Choose a name of letters, digits and hyphens that no shipped model has."))
            return
        question = _("There is a model named “{name}” already. Replace it?", name=name)
        if model is None or (path.exists() and ask(self, question, _("Replace"), _("Cancel"))):
            return
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            wait_for(self, _("Saving the model…"), lambda _progress: models.save_model(model, path), can_cancel=False)
        except (EdictorError, OSError) as error:
            show_error(self, EdictorError(describe(error) + ".", path) if isinstance(error, OSError) else error)
        else:
            self.accept()

    def reject(self) -> None:
        if self._model and ask(self, _("The new model is not saved. Discard it?"), _("Discard"), _("Go back")):
            return
        self._stop()
        super().reject()


def train(window: "Window") -> None:
    workspace = window.workspace
    snapshot, base = workspace.document.snapshot(), str(model_of(workspace.profile, workspace.path) or "")
    confirmed = wait_for(window, _("Reading the confirmed tags…"), lambda _progress: training_sentences(snapshot))
    tags = [tag for sentence in confirmed for tag in sentence.tags if tag]
    # A project with a tagset of its own has no use for the shipped model.
    adapts = bool(base) or 2 * sum(map(is_tycho, tags)) >= len(tags)
    name = re.sub(r"[^\w -]+", "-", workspace.path.stem)[:50].strip(" -") if workspace.path else ""
    dialog = TrainingDialog(window, confirmed, base or models.default_model_name(), name or _("my-model"), adapts)
    saved = dialog.name.text().strip() if dialog.exec() == QDialog.DialogCode.Accepted else ""
    dialog.deleteLater()
    if saved:
        use_model(window, saved)
