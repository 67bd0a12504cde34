"""The Preferences dialog. Nothing changes until OK, and then the profile changes as one undo step."""

from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QFileDialog,
    QGridLayout,
    QGroupBox,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QStackedWidget,
)

from edictor.document.profile import Profile, default_profile, set_default_profile, tycho_profile
from edictor.document.profile_change import change_profile, keeping_levels, levels_in_use
from edictor.errors import EdictorError
from edictor.files import describe, write_atomically
from edictor.formats.legacy_preferences import read_profile
from edictor.gui.dialogs import ok_and_cancel, plain_label, show_error
from edictor.gui.preferences.general import GeneralPage
from edictor.gui.preferences.pages import BracketsPage, LevelsPage, MetadataPage, SubtypesPage, TagsPage, WordsPage
from edictor.gui.theme import apply_theme
from edictor.i18n import _, plural

if TYPE_CHECKING:
    from edictor.gui.window import Window

# Set in other panels, so a loaded profile that has none must not erase them unseen.
_SET_ELSEWHERE = ("tagging_model", "spelling_model", "lexicon", "correction_rules", "grammar")


class PreferencesDialog(QDialog):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._workspace = window, window.workspace
        self._used: Counter[str] = levels_in_use(self._workspace.document)
        self.general = GeneralPage(window.settings)
        self.pages = (LevelsPage(self._used), SubtypesPage(), TagsPage(), WordsPage(), MetadataPage(), BracketsPage())
        self.contents, self.name, self.status = QListWidget(), QLineEdit(), plain_label(wrap=True)
        self.as_default = QCheckBox(_("Use this profile for new documents too"))
        self._lay_out()
        self._profile = tycho_profile()
        self._first: Profile | None = None  # stays None if the default profile is damaged, which OK then replaces
        try:
            self._profile = self._first = self._workspace.profile if self._workspace.is_open else default_profile()
        except EdictorError as error:
            show_error(window, error)
        self._opened_with = self._profile
        self._load(self._profile)

    def _lay_out(self) -> None:
        self.setWindowTitle(_("Preferences"))
        self.resize(860, 600)
        stack = QStackedWidget()
        for page in (self.general, *self.pages):
            stack.addWidget(page)
            item = QListWidgetItem(page.title, self.contents)
            item.setSizeHint(QSize(0, self.fontMetrics().height() * 2))
        widest = max(self.fontMetrics().horizontalAdvance(page.title) for page in self.pages)
        self.contents.setFixedWidth(widest + 24)
        self.contents.setAccessibleName(_("Preferences"))
        box = self._build_profile_box()
        grid = QGridLayout(self)
        grid.setSpacing(12)
        grid.addWidget(self.contents, 0, 0, 2, 1)
        grid.addWidget(stack, 0, 1)
        grid.addWidget(box, 1, 1)
        grid.addWidget(self.status, 2, 0, 1, 2)
        grid.addWidget(ok_and_cancel(self), 3, 0, 1, 2)
        grid.setRowStretch(0, 1)
        self.status.hide()
        self.contents.currentRowChanged.connect(stack.setCurrentIndex)
        self.contents.setCurrentRow(0)
        self.contents.setFocus()

    def _build_profile_box(self) -> QGroupBox:
        box = QGroupBox(_("Profile of this document") if self._workspace.is_open else _("Profile of new documents"))
        self.name.setAccessibleName(_("Name of the profile"))
        self.name.setPlaceholderText(_("Name of the profile"))
        row = QHBoxLayout()
        row.addWidget(self.name)
        for label, tip, run in (
            (_("Load…"), _("A profile, or the preferences of E-Dictor 1.0"), self._choose_file),
            (_("Save to a file…"), _("To share it with your team"), self._save_file),
            (_("Reset"), _("Go back to the Tycho Brahe conventions"), lambda: self._take(tycho_profile())),
        ):
            button = QPushButton(label, autoDefault=False)
            button.setToolTip(tip)
            button.clicked.connect(lambda _checked=False, run=run: self._attempt(run))
            row.addWidget(button)
        grid = QGridLayout(box)
        grid.addLayout(row, 0, 0)
        grid.addWidget(self.as_default, 1, 0)
        self.as_default.setVisible(self._workspace.is_open)
        return box

    def _attempt(self, work: Callable[[], None]) -> bool:
        try:
            work()
        except (EdictorError, OSError) as error:
            show_error(
                self, error if isinstance(error, EdictorError) else EdictorError(describe(error), error.filename)
            )
            return False
        return True

    def _say(self, message: str) -> None:
        self.status.setText(message)
        self.status.show()

    def _load(self, profile: Profile) -> None:
        self._profile = profile
        self.name.setText(profile.name)
        for page in self.pages:
            page.load(profile)

    def _edited(self) -> Profile:
        """The profile as it stands on the pages. If one cannot be used, it is shown."""
        profile = replace(self._profile, name=self.name.text().strip())
        for at, page in enumerate(self.pages, 1):
            try:
                profile = page.edited(profile)
            except EdictorError:
                self.contents.setCurrentRow(at)
                raise
        return profile

    def _choose_file(self) -> None:
        kinds = f"{_('Profiles and preferences')} (*.json *.cfg);;{_('All files')} (*)"
        name, _kind = QFileDialog.getOpenFileName(self, _("Load a profile"), str(self._window.files.folder), kinds)
        if name:
            self._take(read_profile(Path(name)))

    def _take(self, loaded: Profile) -> None:
        elsewhere = {name: getattr(loaded, name) or getattr(self._opened_with, name) for name in _SET_ELSEWHERE}
        self._load(keeping_levels(replace(loaded, **elsewhere), self._opened_with, self._used))
        message = _("The profile was loaded. Press OK to use it.")
        codes = {level.code for level in loaded.levels}
        if kept := ", ".join(level.name for level in self._profile.levels if level.code not in codes):
            message += " " + _("These levels are in use, so they were kept: {levels}.", levels=kept)
        self._say(message)
        self.contents.setCurrentRow(max(self.contents.currentRow(), 1))

    def _save_file(self) -> None:
        profile = self._edited()
        suggested = self._window.files.folder / f"{_('profile')}.json"
        dialog = QFileDialog(self, _("Save the profile"), str(suggested), _("E-Dictor profile") + " (*.json)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("json")
        if dialog.exec():
            path = Path(dialog.selectedFiles()[0])
            write_atomically(path, profile.to_json().encode())
            self._say(_("Saved {name}.", name=path.name))

    def _apply(self) -> None:
        profile = self._edited()
        if self.as_default.isChecked() or (not self._workspace.is_open and profile != self._first):
            set_default_profile(profile)
        self.general.store()
        if self._workspace.is_open:
            edit, misfits = change_profile(self._workspace.document, profile)
            self._workspace.apply(edit, _("Change the profile"))
            if misfits:
                self._window.say(
                    plural(
                        "{count} tagged token now has other segments, and is marked for revision.",
                        "{count} tagged tokens now have other segments, and are marked for revision.",
                        misfits,
                    )
                )

    def accept(self) -> None:
        if self._attempt(self._apply):
            super().accept()

    def reject(self) -> None:
        apply_theme(self._window.settings.get("theme", ""))
        super().reject()
