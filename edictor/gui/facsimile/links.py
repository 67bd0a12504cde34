"""Which file is each page's image: listing the files chosen, and finding moved ones again."""

import os
from collections.abc import Sequence
from pathlib import Path, PureWindowsPath

from edictor.document.document import Document
from edictor.document.edits import Edit, set_field
from edictor.document.parts import Image
from edictor.errors import EdictorError
from edictor.files import describe
from edictor.i18n import _
from edictor.progress import Progress

SUFFIXES = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".pdf", ".jp2", ".webp", ".bmp", ".gif")


def images_in(paths: Sequence[Path], progress: Progress) -> list[Image]:
    """The pages of these files and folders, in natural order."""
    from edictor.formats.facsimiles import count_frames
    from edictor.formats.reading import in_natural_order

    files = [file for path in in_natural_order(paths) for file in in_natural_order(_files(path))]
    images: list[Image] = []
    for done, file in enumerate(files):
        progress(done / len(files))
        try:
            frames = count_frames(file)
        except EdictorError:
            if len(files) == 1:
                raise
            frames = 1  # it keeps its place among the pages, and says what is wrong when it is shown
        images += (Image(str(file.absolute()), frame) for frame in range(frames))
    return images


def _files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    try:
        found = [each for each in path.iterdir() if each.suffix.lower() in SUFFIXES and not each.name.startswith(".")]
    except OSError as error:
        raise EdictorError(_("it cannot be read: {cause}.", cause=describe(error)), path) from error
    if not found:
        raise EdictorError(_("the folder holds no image or PDF."), path)
    return found


def placed(images: Sequence[Image], page: int, new: Sequence[Image], replacing: int) -> tuple[Image, ...]:
    """`images` with `new` in the place of `replacing` of them, from `page` on."""
    result = [*images, *[Image()] * (page - len(images))]
    result[page : page + replacing] = new
    while result and not result[-1].path:
        result.pop()
    return tuple(result)


def file_name(image: Image) -> str:
    return PureWindowsPath(image.path).name  # which knows the separators of both systems


def relink(document: Document, missing: Image, found: Path) -> tuple[Edit, int]:
    """Links a missing image to the file `found`, and the other missing ones that moved with it. Also gives how many."""
    paths = {image.path for text in document.texts for image in text.images if image.path}
    moved = {path: new for path in paths if not os.access(path, os.F_OK) and (new := _moved(path, missing.path, found))}
    moved[missing.path] = str(found.absolute())
    edit: Edit = ()
    for text in document.texts:
        images = tuple(image._replace(path=moved.get(image.path, image.path)) for image in text.images)
        edit += set_field(text, "images", images)
    return edit, len(moved)


def _moved(path: str, missing: str, found: Path) -> str | None:
    """Where `path` is now, if it stands to `found` as it stood to `missing`."""
    sibling, old = PureWindowsPath(path), PureWindowsPath(missing)
    for old_folder, new_folder in zip(old.parents, found.absolute().parents, strict=False):
        if sibling.is_relative_to(old_folder):
            beside = new_folder.joinpath(*sibling.relative_to(old_folder).parts)
            converted = beside.with_suffix(found.suffix)  # as when TIFFs were turned into JPEGs
            return next((str(each) for each in (beside, converted) if os.access(each, os.F_OK)), None)
    return None
