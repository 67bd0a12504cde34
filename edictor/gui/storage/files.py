"""The File menu: new, open, save, revert and close."""

import gc
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QLockFile
from PySide6.QtWidgets import QFileDialog

from edictor.document.document import Document
from edictor.errors import EdictorError
from edictor.files import backup_path
from edictor.gui.background import wait_for
from edictor.gui.dialogs import ask, tell
from edictor.gui.storage.encoding import ask_encoding
from edictor.gui.storage.locks import document_lock
from edictor.gui.storage.recovery import Recovery
from edictor.i18n import _
from edictor.locations import RESOURCES

if TYPE_CHECKING:
    from edictor.formats.reading import Imported
    from edictor.gui.window import Window

_RECENT = 10


def _stamp(path: Path | None) -> tuple[int, int] | None:
    try:
        status = path.stat() if path else None
    except OSError:
        return None
    return (status.st_mtime_ns, status.st_size) if status else None


class Files:
    def __init__(self, window: "Window") -> None:
        self._window, self._workspace = window, window.workspace
        self._origin: Path | None = None  # where an unsaved document came from
        self._lock: QLockFile | None = None
        self._saved_stamp = self._noticed_stamp = _stamp(None)
        self.recovery = Recovery(window)
        add = partial(window.commands.add, menu="file")
        add("new", _("New"), self.new, keys="Ctrl+N", icon="file-plus", needs="nothing")
        add("open", _("Open…"), self.choose, keys="Ctrl+O", icon="folder-open", needs="nothing")
        add("example", _("Open the example"), self.open_example, needs="nothing", menu="help", group=2)
        add("save", _("Save"), self.save, keys="Ctrl+S", icon="save", group=3)
        add("save_as", _("Save as…"), self.save_as, keys="Ctrl+Shift+S", group=3)
        add("revert", _("Revert to the saved file"), self.revert, keys="F5", group=3)
        add("close", _("Close"), self.close, keys="Ctrl+W", group=9)
        add("quit", _("Exit"), window.close, keys="Ctrl+Q", needs="nothing", group=9)
        window.commands.menus["recent"].aboutToShow.connect(self._list_recent)

    @property
    def name(self) -> str:
        path = self._workspace.path or self._origin
        return path.name if path else _("Untitled")

    @property
    def origin(self) -> Path | None:
        """The document's file, or the one that it was imported from."""
        return self._workspace.path or self._origin

    @property
    def folder(self) -> Path:
        """Where file dialogs start."""
        if self.origin and RESOURCES not in self.origin.parents:
            return self.origin.parent
        return Path(self._window.settings.get("files/folder", str(Path.home())))

    @property
    def recent(self) -> list[Path]:
        return [Path(each) for each in self._window.settings.get("files/recent", [""]) if each]

    def _remember(self, path: Path) -> None:
        others = [each for each in self.recent if each != path]
        self._window.settings.set("files/recent", [str(each) for each in (path, *others)][:_RECENT])
        self._window.settings.set("files/folder", str(path.parent))

    def _list_recent(self) -> None:
        menu = self._window.commands.menus["recent"]
        menu.clear()
        for path in self.recent:
            run = partial(self._window.commands.run, partial(self.open, path))
            menu.addAction(str(path).replace("&", "&&"), run)
        if menu.isEmpty():
            menu.addAction(_("None yet")).setEnabled(False)

    def show(self, document: Document | None, path: Path | None = None, origin: Path | None = None) -> None:
        """Puts a document in the window, in place of the one there, without asking."""
        self._window.background.cancel()
        self.recovery.discard()
        self._origin = origin
        self._claim(path)
        gc.unfreeze()
        self._workspace.load(document, path)
        gc.freeze()  # else each full collection walks every token, and typing stutters
        if document is not None:
            self._window.show_tab("edition" if self._workspace.text.tokens else "transcription")

    def _claim(self, path: Path | None) -> None:
        if self._lock:
            self._lock.unlock()
        self._lock = document_lock(path) if path else None
        if self._lock:
            self._lock.tryLock(0)
        self._saved_stamp = self._noticed_stamp = _stamp(path)

    def new(self) -> None:
        document = Document()
        if self.may_discard():
            self.show(document)

    def choose(self) -> None:
        kinds = _("Documents and images") + " (*.xml *.txt *.docx *.conllu *.tei *.pdf *.jpg *.jpeg *.png *.tif *.tiff)"
        names, _kind = QFileDialog.getOpenFileNames(
            self._window, _("Open"), str(self.folder), f"{kinds};;{_('All files')} (*)"
        )
        self.open(*map(Path, names))

    def open(self, *paths: Path) -> None:
        """Opens a file, or several as the pages of one document. The open one stays until this one is read."""
        from edictor.formats.reading import SCANS, in_natural_order

        given = in_natural_order(path.absolute() for path in paths)
        imported = self.read(given) if given else None
        if imported is None:
            return
        opener = self._window.image_opener
        if imported.format in SCANS and self._workspace.is_open and opener and opener(given):
            return
        if (imported.is_native and not self._may_share(given[0])) or not self.may_discard():
            return
        if imported.is_native and given[0] == self._workspace.path:  # it may just have been saved
            imported = self.read(given) or imported
        self.show(imported.document, given[0] if imported.is_native else None, given[0])
        self._remember(given[0])
        if imported.notes:
            shown = [*imported.notes[:8], *["…"] * (len(imported.notes) > 8)]
            summary = _("The file was opened. Some of it could not be carried over as it was:")
            tell(self._window, "\n\n".join([summary, *shown]), "\n".join(imported.notes) * (len(imported.notes) > 8))

    def read(self, paths: list[Path]) -> "Imported | None":
        """Reads any format, asking about an encoding that is only a guess. None if the user gives up."""
        from edictor.formats.reading import read_document

        label = _("Opening {name}…", name=paths[0].name)
        try:
            imported = wait_for(self._window, label, lambda progress: read_document(paths, progress=progress))
        except EdictorError as error:
            if (backup := backup_path(paths[0])).is_file():
                error.cause += " " + _("The version saved before it is beside it, as {name}.", name=backup.name)
            raise
        if imported.guessed_encoding is None:
            return imported
        encoding = ask_encoding(self._window, paths, imported.guessed_encoding)
        if encoding is None or encoding == imported.guessed_encoding:
            return imported if encoding else None
        return wait_for(self._window, label, lambda progress: read_document(paths, None, encoding, progress))

    def _may_share(self, path: Path) -> bool:
        lock = document_lock(path)
        if path == self._workspace.path or lock.tryLock(0) or lock.error() != QLockFile.LockError.LockFailedError:
            lock.unlock()
            return True
        question = _(
            "{name} is already open in another E-Dictor window. Saving in one would undo the work of the other.",
            name=path.name,
        )
        return ask(self._window, question, _("Open anyway"), _("Cancel")) == 0

    def open_example(self) -> None:
        from edictor.formats.native import load

        path = RESOURCES / "example" / "carta.xml"
        document = load(path)
        if self.may_discard():
            self.show(document, None, path)

    def save(self) -> bool:
        path = self._workspace.path
        if path is None:
            return self.save_as()
        if _stamp(path) not in (self._saved_stamp, None):
            question = _("{name} was changed by another program since you opened it.", name=path.name)
            answer = ask(self._window, question, _("Save under another name…"), _("Replace it with mine"), _("Cancel"))
            if answer != 1:
                return answer == 0 and self.save_as()
        self._write(path)
        return True

    def save_as(self) -> bool:
        suggested = self.folder / f"{Path(self.name).stem}.xml"
        if self._workspace.path is None and suggested.exists():  # such as the TEI file that it came from
            suggested = suggested.with_stem(suggested.stem + "-edictor")
        dialog = QFileDialog(self._window, _("Save as"), str(suggested), _("E-Dictor document") + " (*.xml)")
        dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
        dialog.setDefaultSuffix("xml")
        chosen = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
        dialog.deleteLater()
        if chosen is None or not self._may_share(chosen):
            return False
        self._write(chosen)
        return True

    def _write(self, path: Path) -> None:
        from edictor.formats.native import save

        self._workspace.settle()
        snapshot, backup = self._workspace.document.snapshot(), self._window.settings.get("files/backup", True)
        label = _("Saving {name}…", name=path.name)
        wait_for(self._window, label, lambda _progress: save(snapshot, path, backup=backup), can_cancel=False)
        self._workspace.path = path
        self._claim(path)
        self._remember(path)
        self._workspace.history.setClean()
        self.recovery.discard()
        self._window.show_title()
        self._window.say(_("Saved {name}.", name=path.name))

    def revert(self) -> None:
        if self._workspace.path is None:
            raise EdictorError(_("This document has not been saved yet."))
        question = _("Go back to the saved {name}? The changes made since then will be lost.", name=self.name)
        if not self._workspace.is_modified or ask(self._window, question, _("Revert"), _("Cancel")) == 0:
            self._reload(self._workspace.path)

    def _reload(self, path: Path) -> None:
        cursor = self._workspace.cursor
        if imported := self.read([path]):
            self.show(imported.document, path if imported.is_native else None, path)
            self._workspace.go_to(cursor)

    def notice_outside_change(self) -> None:
        path, stamp = self._workspace.path, _stamp(self._workspace.path)
        if path is None or stamp is None or stamp == self._noticed_stamp:
            return
        self._noticed_stamp = stamp
        question = _("{name} was changed by another program since you opened it.", name=path.name)
        reload = _("Load it and lose my changes") if self._workspace.is_modified else _("Load it")
        if ask(self._window, question, _("Keep this version"), reload, _("Decide later")) == 1:
            self._window.commands.run(lambda: self._reload(path))
        else:
            self._workspace.history.resetClean()  # what is here is now the only copy

    def may_discard(self) -> bool:
        """Offers to save unsaved work, and tells whether the document may go."""
        if not self._workspace.is_modified:
            return True
        question = _("Save the changes to {name}?", name=self.name)
        answer = ask(self._window, question, _("Save"), _("Don't save"), _("Cancel"))
        return self.save() if answer == 0 else answer == 1

    def close(self) -> bool:
        if may := self.may_discard():
            self.show(None)
        return may
