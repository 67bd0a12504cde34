"""The commands that change which image each page has, and that import zones."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QFileDialog

from edictor.document.edits import set_field
from edictor.document.parts import Image
from edictor.document.zones import copy_zones
from edictor.errors import Cancelled, EdictorError
from edictor.gui.background import wait_for
from edictor.gui.dialogs import ask
from edictor.gui.facsimile.links import SUFFIXES, file_name, images_in, placed, relink
from edictor.i18n import _, number, plural

if TYPE_CHECKING:
    from edictor.gui.facsimile.pane import FacsimilePane
    from edictor.gui.window import Window


def _image_filter() -> str:
    patterns = " ".join(f"*{suffix}" for suffix in SUFFIXES)
    return f"{_('Images and PDFs')} ({patterns});;{_('All files')} (*)"


class Attaching:
    def __init__(self, window: "Window", pane: "FacsimilePane") -> None:
        self._window, self._workspace, self._pane = window, window.workspace, pane

    @property
    def _folder(self) -> str:
        return str(self._window.files.folder)

    def choose_files(self) -> None:
        names, _kind = QFileDialog.getOpenFileNames(self._window, _("Attach images"), self._folder, _image_filter())
        if names:
            self.attach([Path(name) for name in names])

    def choose_folder(self) -> None:
        if name := QFileDialog.getExistingDirectory(self._window, _("Attach a folder of images"), self._folder):
            self.attach([Path(name)])

    def attach(self, paths: list[Path], *, may_decline: bool = False) -> bool:
        """Gives images to the pages from the one in view on. False if the user would rather start a document."""
        new = wait_for(self._window, _("Reading the images…"), lambda progress: images_in(paths, progress))
        images = self._workspace.text.images
        page, replacing = self._pane.page if images or len(new) == 1 else 0, len(new)
        if any(image.path for image in images[page : page + len(new)]):
            question = plural(
                "There are images from page {page} on already. Where should the new one go?",
                "There are images from page {page} on already. Where should the {count} new ones go?",
                len(new),
                page=number(page + 1),
            )
            places = [(len(images), 0), (page, 0), (page, len(new))]
            answers = [_("After the last"), _("Before this one"), _("In their place")]
            answer = ask(self._window, question, *answers, *[_("In a new document")] * may_decline, _("Cancel"))
            if answer >= len(places):
                if may_decline and answer == len(places):
                    return False
                raise Cancelled
            page, replacing = places[answer]
        self._set_images(placed(images, page, new, replacing), _("Attach images"))
        self._pane.set_wanted(True)
        if not self._workspace.text.image_of(self._pane.page) or page == len(images) > 0:
            self._pane.turn_to(page)
        self._window.say(plural("{count} image was attached.", "{count} images were attached.", len(new)))
        return True

    def _set_images(self, images: tuple[Image, ...], label: str) -> None:
        self._workspace.apply(set_field(self._workspace.text, "images", images), label)

    def remove(self) -> None:
        self._set_images(placed(self._workspace.text.images, self._pane.page, (), 1), _("Remove an image"))

    def leave_blank(self) -> None:
        self._set_images(placed(self._workspace.text.images, self._pane.page, [Image()], 0), _("Move the images"))

    def remove_all(self) -> None:
        self._set_images((), _("Remove all images"))

    def find_again(self) -> None:
        missing = self._workspace.text.image_of(self._pane.page)
        if missing is None:
            raise EdictorError(_("This page has no image."))
        title = _("Where is {name}?", name=file_name(missing))
        name, _kind = QFileDialog.getOpenFileName(self._window, title, self._folder, _image_filter())
        if name:
            edit, count = relink(self._workspace.document, missing, Path(name))
            self._workspace.apply(edit, _("Find the images again"))
            self._pane.reload()
            self._window.say(plural("{count} file was found again.", "{count} files were found again.", count))

    def import_zones(self) -> None:
        """Takes the zones of the page in view, and of those after it, from PAGE, ALTO, TEI or native files."""
        from edictor.formats.reading import in_natural_order

        kinds = f"PAGE, ALTO, TEI (*.xml);;{_('All files')} (*)"
        names, _kind = QFileDialog.getOpenFileNames(self._window, _("Import line zones"), self._folder, kinds)
        imported = self._window.files.read(in_natural_order(map(Path, names))) if names else None
        if imported is None:
            return
        edit, count = copy_zones(imported.document.texts[0], self._workspace.text, self._pane.page)
        if not count:
            raise EdictorError(_("it has no zones for lines like those of this page."), Path(names[0]).name)
        self._workspace.apply(edit, _("Import line zones"))
        self._window.say(plural("{count} line got its zone.", "{count} lines got their zones.", count))
