"""Decoding scans off the interface thread, one at a time, and keeping the last few."""

from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from edictor.document.parts import Image
from edictor.errors import EdictorError
from edictor.gui.background import Job
from edictor.gui.facsimile.pyramid import Pyramid
from edictor.i18n import _

_KEPT_PIXELS = 64_000_000  # about 340 MB; the scan on screen is kept whatever its size


class MissingImage(EdictorError):
    """The file is not where the document says, and the user may know where it is."""


def _decode(image: Image) -> Pyramid | EdictorError:
    try:
        return Pyramid(image)
    except EdictorError as error:
        if isinstance(error.__cause__, FileNotFoundError):
            return MissingImage(_("The image is no longer at {path}.", path=image.path))
        return EdictorError(error.cause, Path(image.path).name)


class Loader(QObject):
    loaded = Signal(object)  # the wanted image's Pyramid, or the EdictorError that says why there is none

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._kept: dict[Image, Pyramid] = {}  # the last used comes last
        self._wanted: Image | None = None
        self._ahead: Image | None = None
        self._running: tuple[Image, Job[Pyramid | EdictorError]] | None = None
        self._timer = QTimer(self, interval=15)
        self._timer.timeout.connect(self._poll)

    def request(self, image: Image | None, ahead: Image | None = None) -> None:
        """Asks for an image, in place of any asked for before, and then for the one that is likely to be next."""
        self._wanted, self._ahead = image, ahead
        self._go_on()

    def forget(self) -> None:
        self._kept.clear()
        self.request(None)

    def _go_on(self) -> None:
        if self._wanted and (pyramid := self._kept.pop(self._wanted, None)):
            self._kept[self._wanted], self._wanted = pyramid, None
            while len(self._kept) > 1 and sum(each.pixels for each in self._kept.values()) > _KEPT_PIXELS:
                del self._kept[next(iter(self._kept))]
            if self._ahead in self._kept or pyramid.pixels > _KEPT_PIXELS / 2:
                self._ahead = None
            self.loaded.emit(pyramid)
        if self._running is None and (image := self._wanted or self._ahead):
            self._running = (image, Job(lambda _progress: _decode(image)))
            self._timer.start()

    def _poll(self) -> None:
        if self._running is None or self._running[1].thread.is_alive():
            return
        (image, job), self._running = self._running, None
        self._timer.stop()
        result, is_ahead = job.result(), image == self._ahead
        if is_ahead:
            self._ahead = None
        if isinstance(result, Pyramid):
            if is_ahead or image == self._wanted:
                self._kept[image] = result
        elif image == self._wanted:
            self._wanted = None
            self.loaded.emit(result)
        self._go_on()
