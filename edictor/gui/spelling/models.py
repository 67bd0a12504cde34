"""Choosing the document's spelling model, or training one on the project's editions."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog, QRadioButton

from edictor.document.document import Document
from edictor.document.edits import set_field
from edictor.errors import EdictorError
from edictor.gui.background import wait_for
from edictor.gui.dialogs import fill_in, tell
from edictor.i18n import _, plural
from edictor.progress import Progress, portion
from edictor.spelling import project
from edictor.spelling.learning import documents_in, edited_sentences, learn_model
from edictor.spelling.model_file import SUFFIX, save_model

if TYPE_CHECKING:
    from edictor.gui.window import Window

Reading = Callable[[list[EdictorError], Progress], Iterable[Document]]


def choose_model(window: "Window") -> None:
    choices: dict[QRadioButton, Callable[[Window], None]] = {
        QRadioButton(_("Train a model on a folder of edited documents")): _train_on_folder,
        QRadioButton(_("Train a model on this document")): _train_on_document,
        QRadioButton(_("Use a model file")): _use_file,
        QRadioButton(_("Use the shipped model, for Portuguese")): lambda window: _adopt(window, ""),
    }
    next(iter(choices)).setChecked(True)
    name = window.workspace.profile.spelling_model or _("the shipped one")
    hint = _(
        "The model in use is {name}. One trained on your editions follows your project's norms, in any language.",
        name=name,
    )
    if fill_in(window, _("Spelling model"), [("", button) for button in choices], hint):
        next(act for button, act in choices.items() if button.isChecked())(window)


def _file_filter() -> str:
    return f"{_('Spelling model')} (*{SUFFIX})"


def _adopt(window: "Window", setting: str) -> None:
    workspace = window.workspace
    profile = replace(workspace.profile, spelling_model=setting)
    workspace.apply(set_field(workspace.document, "profile", profile), _("Spelling model"))
    workspace.profile_changed.emit()  # even under the same name, the file may be new


def _use_file(window: "Window") -> None:
    if name := QFileDialog.getOpenFileName(window, _("Spelling model"), str(window.files.folder), _file_filter())[0]:
        wait_for(window, _("Preparing the suggestions…"), lambda _progress: project.model_at(Path(name)))
        _adopt(window, project.setting_for(Path(name), window.workspace.path))


def _train_on_folder(window: "Window") -> None:
    if folder := QFileDialog.getExistingDirectory(window, _("Learn from a folder…"), str(window.files.folder)):
        _train(window, Path(folder), lambda skipped, progress: documents_in(Path(folder), skipped, progress))


def _train_on_document(window: "Window") -> None:
    snapshot = window.workspace.document.snapshot()
    _train(window, window.files.folder, lambda _skipped, _progress: [snapshot])


def _train(window: "Window", folder: Path, read: Reading) -> None:
    name = QFileDialog.getSaveFileName(
        window, _("Save the model as"), str(folder / f"project{SUFFIX}"), _file_filter()
    )[0]
    if not name:
        return
    skipped: list[EdictorError] = []

    def work(progress: Progress) -> int:
        sentences = [s for document in read(skipped, portion(progress, 0, 0.1)) for s in edited_sentences(document)]
        model = learn_model(sentences, portion(progress, 0.1, 1))
        progress(1)  # a cancelled training must write nothing
        save_model(model, Path(name))
        return len(sentences)

    def finish(sentences: int) -> None:
        _adopt(window, project.setting_for(Path(name), window.workspace.path))
        notice = plural(
            "The model learnt from {count} sentence, and this document now uses it.",
            "The model learnt from {count} sentences, and this document now uses it.",
            sentences,
        )
        if skipped:
            notice += " " + plural(
                "{count} file or row was skipped.", "{count} files or rows were skipped.", len(skipped)
            )
        tell(window, notice, "\n".join(map(str, skipped[:200])))

    window.background.run(_("Training the spelling model"), work, finish)
