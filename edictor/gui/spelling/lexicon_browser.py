"""Browsing, correcting and sharing the project's lexicon."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QDialog, QFileDialog, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout

from edictor.document.edits import set_field
from edictor.document.profile import Level, Profile
from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.formats.exports.collation import dictionary_key
from edictor.gui.background import wait_for
from edictor.gui.concordance import Index
from edictor.gui.dialogs import ask, plain_label, show_error, tell
from edictor.gui.spelling.table import Column, Rows, table_of
from edictor.i18n import _, plural
from edictor.spelling import project
from edictor.spelling.learning import documents_in, learn_lexicon
from edictor.spelling.letters import plain, unaccented
from edictor.spelling.lexicon import Lexicon, Usage, usage_from
from edictor.spelling.lexicon_file import read_lexicon, write_lexicon

if TYPE_CHECKING:
    from edictor.gui.window import Window

Entry = tuple[Usage, int]


class _Entries(Rows[Entry]):
    """A column for the original, one for each level, and the count. All can be corrected."""

    def __init__(self, profile: Profile, corrected: Callable[[Entry, Entry], None]) -> None:
        def column(level: Level) -> Column[Entry]:
            def form(entry: Entry) -> str:
                return dict(entry[0].shown(profile)).get(level.code, "")

            return Column(level.name, form, lambda entry: (not form(entry), dictionary_key(form(entry))))

        original = Column[Entry](_("Original"), lambda e: e[0].original, lambda e: dictionary_key(e[0].original))
        count = Column[Entry](_("Count"), lambda entry: str(entry[1]), lambda entry: entry[1], False)
        super().__init__([original, *map(column, profile.levels), count])
        self._profile, self._corrected = profile, corrected

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def setData(self, index: Index, value: Any, role: int = Qt.ItemDataRole.EditRole) -> bool:
        typed, column = canonical(" ".join(value.split())), index.column()
        usage, count = before = self.rows[index.row()]
        if column == 0:
            usage = usage._replace(original=typed or usage.original)
        elif self.columns[column].is_form:
            forms = dict(usage.forms) | {self._profile.levels[column - 1].code: typed}
            usage = usage_from(usage.original, tuple(sorted(pair for pair in forms.items() if pair[1])))
        elif typed.isdecimal() and 0 < len(typed.lstrip("0")) < 10:
            count = int(typed)
        self.rows[index.row()] = (usage, count)
        self._corrected(before, (usage, count))
        self.dataChanged.emit(self.index(index.row(), 0), self.index(index.row(), len(self.columns) - 1))
        return True


class LexiconBrowser(QDialog):
    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window, self._workspace = window, window.workspace
        self._lexicon, self._as_read = Lexicon(), Lexicon()
        self._entries = _Entries(self._workspace.profile, self._correct)
        self.table = table_of(self._entries, _("Project lexicon"), 0, Qt.SortOrder.AscendingOrder)
        self.filter = QLineEdit(placeholderText=_("Filter by any form"), clearButtonEnabled=True)
        self.filter.setAccessibleName(_("Filter by any form"))
        self.filter.textChanged.connect(self._list)
        self.place, self.summary = plain_label(faint=True, wrap=True), plain_label(faint=True)
        self.setWindowTitle(_("Project lexicon"))
        self._lay_out()
        self.resize(min(1120, window.width()), min(600, window.height()))
        self.filter.setFocus()
        QShortcut(QKeySequence.StandardKey.Delete, self.table, self._remove, context=Qt.ShortcutContext.WidgetShortcut)
        try:
            self._read()
        except EdictorError as error:  # the browser must open all the same, for another file to be chosen
            show_error(window, error)

    def _buttons(self, *actions: tuple[str, Callable[[], object]]) -> QHBoxLayout:
        row = QHBoxLayout()
        for label, act in actions:
            button = QPushButton(label, autoDefault=False)
            button.clicked.connect(partial(self._run, act))
            row.addWidget(button)
        return row

    def _run(self, act: Callable[[], object]) -> None:
        self._window.commands.run(act)

    def _lay_out(self) -> None:
        sources = self._buttons(
            (_("Learn from this document"), self._learn_document),
            (_("Learn from a folder…"), self._learn_folder),
            (_("Import a CSV…"), self._import),
            (_("Remove the rows"), self._remove),
        )
        sources.insertWidget(0, self.filter, 1)
        ending = self._buttons(
            (_("Use another file…"), self._use_another),
            (_("Save as…"), self._save_as),
            (_("Save"), self._save_and_close),
            (_("Close"), self.reject),
        )
        ending.insertWidget(2, self.place, 1)
        column = QVBoxLayout(self)
        column.addLayout(sources)
        column.addWidget(self.table, 1)
        column.addWidget(self.summary)
        column.addLayout(ending)

    @property
    def _path(self) -> Path:
        return project.lexicon_path(self._workspace.profile, self._workspace.path)

    def _read(self) -> None:
        skipped: list[EdictorError] = []
        profile, path = self._workspace.profile, self._workspace.path
        self.place.setText(
            str(self._path) if profile.lexicon else _("Your own lexicon. To share it, save it in the project's folder.")
        )
        self._as_read = wait_for(
            self._window, _("Reading the lexicon…"), lambda _p: project.project_lexicon(profile, path, skipped)
        )
        self._lexicon = Lexicon()
        self._absorb(self._as_read, skipped)

    def _absorb(self, learnt: Lexicon, skipped: list[EdictorError]) -> None:
        self._lexicon.absorb(learnt)
        self._list()
        if skipped:
            notice = plural("{count} file or row was skipped.", "{count} files or rows were skipped.", len(skipped))
            tell(self, notice, "\n".join(map(str, skipped[:200])))

    def _list(self) -> None:
        wanted = unaccented(plain(self.filter.text().strip()))

        def matches(usage: Usage) -> bool:
            return wanted in unaccented(plain("\n".join([usage.original, *(form for _code, form in usage.forms)])))

        self._entries.show([entry for entry in self._lexicon if not wanted or matches(entry[0])])
        rows = plural("{count} entry", "{count} entries", len(self._entries.rows))
        self.summary.setText(
            _(
                "{entries}. Double-click a cell to correct it. A form equal to its original means “leave it”.",
                entries=rows,
            )
            if len(self._lexicon)
            else _("The lexicon is empty. Let it learn from edited documents, or import one.")
        )

    def _correct(self, before: Entry, after: Entry) -> None:
        self._lexicon.add(before[0], -before[1])
        self._lexicon.add(*after)

    def _remove(self) -> None:
        rows = self.table.selected_rows
        for usage, count in (self._entries.rows[row] for row in rows):
            self._lexicon.add(usage, -count)
        if rows:
            self._list()
            self.table.selectRow(min(rows[0], len(self._entries.rows) - 1))

    def _learn_document(self) -> None:
        snapshot = self._workspace.document.snapshot()
        self._absorb(wait_for(self, _("Reading the documents…"), lambda _progress: learn_lexicon([snapshot])), [])

    def _learn_folder(self) -> None:
        if folder := QFileDialog.getExistingDirectory(self, _("Learn from a folder…"), str(self._window.files.folder)):
            skipped: list[EdictorError] = []
            learnt = wait_for(
                self, _("Reading the documents…"), lambda p: learn_lexicon(documents_in(Path(folder), skipped, p))
            )
            self._absorb(learnt, skipped)

    def _choose_csv(self, title: str) -> str:
        return QFileDialog.getOpenFileName(self, title, str(self._window.files.folder), "CSV (*.csv)")[0]

    def _import(self) -> None:
        if name := self._choose_csv(_("Import a CSV…")):
            skipped: list[EdictorError] = []
            self._absorb(read_lexicon(Path(name), self._workspace.profile, skipped), skipped)

    def _use_another(self) -> None:
        if self._may_leave() and (name := self._choose_csv(_("Use another file…"))):
            read_lexicon(Path(name), self._workspace.profile, [])  # a file that is no lexicon must not be adopted
            self._adopt(Path(name))

    def _save_as(self) -> None:
        usual = str(self._window.files.folder / "lexicon.csv")
        if name := QFileDialog.getSaveFileName(self, _("Save as…"), usual, "CSV (*.csv)")[0]:
            write_lexicon(self._lexicon, Path(name), self._workspace.profile)
            self._adopt(Path(name))

    def _adopt(self, path: Path) -> None:
        workspace = self._workspace
        profile = replace(workspace.profile, lexicon=project.setting_for(path, workspace.path))
        workspace.apply(set_field(workspace.document, "profile", profile), _("Project lexicon"))
        self._read()

    def _save(self) -> None:
        """Only the changes made here are written, over the file as it is now: a colleague may have saved it too."""
        path, profile = self._path, self._workspace.profile
        merged = read_lexicon(path, profile, []) if path.exists() else Lexicon(self._as_read)
        before, after = dict(iter(self._as_read)), dict(iter(self._lexicon))
        for usage in before.keys() | after.keys():
            merged.add(usage, after.get(usage, 0) - before.get(usage, 0))
        if not profile.lexicon:
            path.parent.mkdir(parents=True, exist_ok=True)
        write_lexicon(merged, path, profile)
        self._as_read = Lexicon(self._lexicon)

    def _save_and_close(self) -> None:
        self._save()
        self.accept()

    def _may_leave(self) -> bool:
        if dict(iter(self._lexicon)) == dict(iter(self._as_read)):
            return True
        answer = ask(self, _("Save the changes to the lexicon?"), _("Save"), _("Discard"), _("Cancel"))
        if answer == 0:
            self._save()
        return answer != 2

    def reject(self) -> None:
        self._run(self._leave)

    def _leave(self) -> None:
        if self._may_leave():
            super().reject()
