"""The manual, read offline in a window of its own."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QKeySequence, QShortcut, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QTextBrowser, QVBoxLayout, QWidget

from edictor.files import read_text
from edictor.gui.theme import colour
from edictor.i18n import _, language
from edictor.locations import RESOURCES

_IMAGE_WIDTH = 780


def manual_page(name: str) -> Path:
    """A build copies the manual into the resources; a checkout has it at the top."""
    checkout = RESOURCES.parents[1]
    places = (RESOURCES / "manual" / name, checkout / "docs" / name, checkout / name)
    return next((path for path in places if path.is_file()), places[0])


class Manual(QWidget):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, Qt.WindowType.Window)
        self.setWindowTitle(_("Manual"))
        self.resize(880, 660)
        self._trail: list[Path] = []
        self.browser = QTextBrowser(openLinks=False)
        self.browser.setAccessibleName(_("Manual"))
        self.browser.anchorClicked.connect(self._follow)
        self._back, contents = QPushButton(_("Back")), QPushButton(_("Contents"))
        self._back.clicked.connect(self._go_back)
        contents.clicked.connect(lambda: self.open_page("index.pt.md" if language() == "pt_BR" else "index.md"))
        QShortcut(QKeySequence("Esc"), self, self.close)
        buttons, column = QHBoxLayout(), QVBoxLayout(self)
        buttons.addWidget(self._back)
        buttons.addWidget(contents)
        buttons.addStretch()
        column.addLayout(buttons)
        column.addWidget(self.browser)

    def open_page(self, name: str) -> None:
        self._show(manual_page(name))
        self.show()
        self.raise_()
        self.activateWindow()

    def _follow(self, link: QUrl) -> None:
        if not link.isRelative():
            QDesktopServices.openUrl(link)
        elif link.path().endswith(".md"):
            page = self._trail[-1].parent / link.path()
            self._show(page if page.is_file() else manual_page(page.name))

    def _go_back(self) -> None:
        self._trail.pop()
        self._show(self._trail.pop())

    def _show(self, page: Path) -> None:
        document = QTextDocument(self.browser)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.12)
        document.setDefaultFont(font)
        document.setDocumentMargin(22)
        document.setMarkdown(read_text(page))
        self._typeset(document, page.parent)
        self.browser.setDocument(document)
        self._trail.append(page)
        self._back.setEnabled(len(self._trail) > 1)

    def _typeset(self, document: QTextDocument, folder: Path) -> None:
        """Qt sets Markdown with no room around headings and cells, and pictures at their full size."""
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(5)
                look.setBorderBrush(colour("rule"))
                frame.setFormat(look)
        block = document.begin()
        while block.isValid():
            cursor, spacing = QTextCursor(block), block.blockFormat()
            if spacing.headingLevel():
                spacing.setTopMargin(16)
                spacing.setBottomMargin(6)
                cursor.setBlockFormat(spacing)
            block = block.next()
        for look_of_text in document.allFormats():
            if look_of_text.isImageFormat():
                name, ratio = look_of_text.toImageFormat().name(), self.devicePixelRatio()
                image = QImage(str(folder / name)).scaledToWidth(
                    round(_IMAGE_WIDTH * ratio), Qt.TransformationMode.SmoothTransformation
                )
                image.setDevicePixelRatio(ratio)
                document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), image)
