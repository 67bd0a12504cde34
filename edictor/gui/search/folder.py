"""A concordance of all the documents in a folder."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QDialog, QFileDialog, QHBoxLayout, QLineEdit, QPushButton, QVBoxLayout

from edictor.document.query import COMMENT, Pattern, Query
from edictor.errors import EdictorError
from edictor.formats.searching import Found, documents_in, search_file
from edictor.gui.background import wait_for
from edictor.gui.concordance import Concordance, Line
from edictor.gui.dialogs import plain_label, tell
from edictor.gui.search.copying import copy_lines
from edictor.gui.search.query_bar import QueryBar
from edictor.i18n import _, plural
from edictor.progress import Progress, portion

if TYPE_CHECKING:
    from edictor.gui.window import Window


def _search(folder: Path, query: Query, progress: Progress) -> tuple[list[Found], int, list[str]]:
    """What was found, in how many files, and why any could not be searched."""
    files = documents_in(folder)
    found: list[Found] = []
    problems = []
    for at, file in enumerate(files):
        try:
            progress(at / len(files))
            found += search_file(file, query, portion(progress, at / len(files), (at + 1) / len(files)))
        except EdictorError as error:
            problems.append(str(EdictorError(error.cause, error.file or file, error.line)))
    return found, len(files) - len(problems), problems


class FolderSearch(QDialog):
    """It stays open beside the window, so that one hit after another can be visited."""

    def __init__(self, window: "Window") -> None:
        super().__init__(window)
        self._window = window
        self._found: list[Found] = []
        self._problems: list[str] = []
        self._query = Query("")
        self.setWindowTitle(_("Search a folder"))
        self.resize(1160, 480)
        self.bar = QueryBar(window.settings, has_transcription=False)
        self.folder = QLineEdit(window.settings.get("search/folder", str(window.files.folder)))
        self.folder.setAccessibleName(_("Folder"))
        self.table = Concordance([_("Other form"), _("Tags or comment")], place_title=_("File and page"))
        self.status = plain_label(_("The saved files are searched, in subfolders too."), faint=True)
        self._lay_out()
        self.bar.field.entered.connect(lambda: window.commands.run(self._run))
        self.folder.returnPressed.connect(lambda: window.commands.run(self._run))
        self.table.activated.connect(lambda index: window.commands.run(lambda: self._open(self._found[index.row()])))

    def _lay_out(self) -> None:
        labels = (_("Choose…"), _("Find"), _("Copy the concordance"), _("Files not searched…"))
        choose, find, self.copy_button, self.problems_button = (
            QPushButton(label, autoDefault=False) for label in labels
        )
        choose.clicked.connect(self._choose)
        find.clicked.connect(lambda: self._window.commands.run(self._run))
        self.copy_button.clicked.connect(lambda: copy_lines(map(_line, self._found)))
        self.problems_button.clicked.connect(
            lambda: tell(self, "\n\n".join(self._problems[:8]), "\n".join(self._problems))
        )
        self.bar.row.addWidget(find)
        top, bottom, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        for widget in (plain_label(_("Folder")), self.folder, choose):
            top.addWidget(widget)
        bottom.addWidget(self.status, 1)
        bottom.addWidget(self.problems_button)
        bottom.addWidget(self.copy_button)
        column.addLayout(top)
        column.addWidget(self.bar)
        column.addWidget(self.table)
        column.addLayout(bottom)
        self.problems_button.hide()

    def begin(self) -> None:
        self.bar.show_levels(self._window.workspace.profile)
        self.show()
        self.activateWindow()
        self.bar.field.setFocus()
        self.bar.field.select_all()

    def _choose(self) -> None:
        if chosen := QFileDialog.getExistingDirectory(self, _("Search a folder"), self.folder.text()):
            self.folder.setText(chosen)

    def _run(self) -> None:
        folder, query = Path(self.folder.text().strip()).absolute(), self.bar.query
        if not self.bar.has_query:
            raise EdictorError(_("There is nothing to search for."))
        if not self.folder.text().strip() or not folder.is_dir():
            raise EdictorError(_("there is no such folder."), self.folder.text())
        Pattern(query)  # a mistake in it is told once, not for each file
        self.bar.field.remember()
        self._window.settings.set("search/folder", str(folder))
        found, files, self._problems = wait_for(
            self, _("Searching…"), lambda progress: _search(folder, query, progress)
        )
        self._found, self._query = found, query
        self.table.show_lines(len(found), lambda row: _line(found[row]))
        self.problems_button.setVisible(bool(self._problems))
        summary = (
            plural("{count} match", "{count} matches", len(found)),
            plural("{count} file searched", "{count} files searched", files),
            _("Double-click a line to open it") if found else "",
        )
        self.status.setText("  ·  ".join(filter(None, summary)))

    def _open(self, found: Found) -> None:
        window, workspace = self._window, self._window.workspace
        if window.files.origin != found.path or not workspace.is_open:
            window.files.open(found.path)
        if window.files.origin == found.path and found.text < len(workspace.document.texts):
            workspace.go_to(found.hit.first, text=workspace.document.texts[found.text])
            window.show_token(found.hit.first, 0 if self._query.field == COMMENT else found.hit.segment)


def _line(found: Found) -> Line:
    line = found.citation
    return Line(f"{found.path.stem}, {found.place}", line.left, line.match, line.right, (line.other, line.detail))
