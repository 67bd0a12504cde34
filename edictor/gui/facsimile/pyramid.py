"""A scan at successive halvings, so that painting costs what the screen holds, whatever the scan's size."""

import math

from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage

from edictor.document.parts import Image

_SMALLEST = 600  # pixels on the longer side, below which no halving is kept


class Pyramid:
    def __init__(self, image: Image) -> None:
        """Slow: make it off the interface thread."""
        from edictor.formats.facsimiles import decode_scan

        picture, size = decode_scan(image)
        self.bounds = QRectF(0, 0, *size)
        self.pixels = picture.width * picture.height
        self._levels = [picture]
        while max(self._levels[-1].size) > _SMALLEST:
            self._levels.append(self._levels[-1].reduce(2))

    def level_for(self, scale: float) -> int:
        """The smallest halving that has a pixel for each of the screen's, at `scale` of those to one of `bounds`."""
        shrinking = self._levels[0].width / (self.bounds.width() * scale)
        return max(0, min(math.floor(math.log2(shrinking)), len(self._levels) - 1))

    def patch(self, level: int, area: QRectF, tones: list[int] | None) -> tuple[QImage, QRectF]:
        """The pixels that cover `area`, each value put through `tones`, and the exact area that they cover."""
        picture, area = self._levels[level], area & self.bounds
        across, down = picture.width / self.bounds.width(), picture.height / self.bounds.height()
        left, top = math.floor(area.left() * across), math.floor(area.top() * down)
        right = min(math.ceil(area.right() * across), picture.width)
        bottom = min(math.ceil(area.bottom() * down), picture.height)
        cut = picture.crop((left, top, right, bottom))
        if tones:
            cut = cut.point(tones * len(cut.getbands()))
        data = cut.convert("RGB").tobytes("raw", "RGBX")
        pixels = QImage(data, *cut.size, QImage.Format.Format_RGBX8888).convertToFormat(QImage.Format.Format_RGB32)
        return pixels, QRectF(left / across, top / down, cut.width / across, cut.height / down)


def tones(brightness: int, contrast: int) -> list[int] | None:
    """What each value of a pixel becomes, for settings from -100 to 100. None if nothing changes."""
    if not brightness and not contrast:
        return None
    # Brightness is a gamma, which brings out faded ink without clipping the paper.
    gamma, slope = 2 ** (-brightness / 50), 2 ** (contrast / 50)
    return [max(0, min(255, round(255 * (0.5 + slope * ((value / 255) ** gamma - 0.5))))) for value in range(256)]
