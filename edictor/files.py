"""Reading files as people save them, and writing them so that a failure loses nothing."""

import codecs
import errno
import os
import re
import shutil
import time
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from edictor.errors import EdictorError
from edictor.i18n import _

MAX_FILE_BYTES = 1 << 30

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The code pages that Portuguese and Spanish text arrives in, likeliest first.
CODE_PAGES = ("cp1252", "mac_roman", "cp850")
_PLAUSIBLE = frozenset("áàâãçéêíóôõúüñèÁÀÂÃÇÉÊÍÓÔÕÚÑºª«»“”‘’–—…§¶°¿¡\xa0\xad")
_UTF8_LETTER = re.compile(rb"[\xc2-\xc5\xcc][\x80-\xbf]|[\xe1\xe2\xea][\x80-\xbf]{2}")


class Decoded(NamedTuple):
    text: str
    encoding: str
    guessed: bool  # the bytes do not say which encoding they are in


def describe(error: OSError) -> str:
    """The cause of a failed read or write, in plain words."""
    causes = {
        errno.ENOENT: _("there is no such file or folder"),
        errno.EISDIR: _("it is a folder, not a file"),
        errno.ENOSPC: _("the disk is full"),
        errno.EROFS: _("the disk is read-only"),
        errno.EACCES: _("it is read-only, protected or held open by another program"),
    }
    return causes.get(error.errno or 0, error.strerror or str(error))


def read_bytes(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_FILE_BYTES:
            raise EdictorError(_("the file is larger than the limit of 1 GB."), path)
        return path.read_bytes()
    except OSError as error:
        raise EdictorError(_("it cannot be read: {cause}.", cause=describe(error)), path) from error


def read_text(path: Path, encoding: str | None = None) -> str:
    """The file's text, with every line end as "\\n"."""
    return decode(read_bytes(path), path, encoding).text


def decode(data: bytes, path: Path, encoding: str | None = None) -> Decoded:
    """`data` as text, with every line end as "\\n". `path` only names the file in errors."""
    guessed = False
    if encoding is None:
        encoding, guessed = _detect(data)
    try:
        text = data.decode(encoding)
    except LookupError as error:
        raise EdictorError(_("“{encoding}” is not a known encoding.", encoding=encoding), path) from error
    except UnicodeDecodeError as error:
        if data[:4096].decode(encoding, "replace").count("\0") > 2:
            raise EdictorError(_("it is not a text file."), path) from error
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = _("the file is damaged here, or is not text in the encoding {encoding}.", encoding=encoding)
        raise EdictorError(cause, path, line) from error
    if text[:4096].count("\0") > 2:
        raise EdictorError(_("it is not a text file."), path)
    # Files joined end to end have a byte-order mark at the start of each.
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n").replace("\n\ufeff", "\n")
    return Decoded(text.lstrip("\ufeff").removesuffix("\x1a"), encoding, guessed)


def is_in_code_page(data: bytes) -> bool:
    """Whether the bytes are in no Unicode encoding, so that theirs can only be guessed."""
    return _detect(data)[1]


def _detect(data: bytes) -> tuple[str, bool]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding, False
    start = data[:4096]
    even, odd = start[0::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) // 4 and min(even, odd) <= len(start) // 40:
        return ("utf-16-be" if even > odd else "utf-16-le"), False
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        damaged = data.decode("utf-8", "replace").count("\ufffd")
        # Mostly valid UTF-8 is a damaged file: a code page would garble every accent in silence.
        if len(_UTF8_LETTER.findall(data)) < damaged:
            return max(CODE_PAGES, key=lambda page: _plausibility(data, page)), True
    return "utf-8", False


def _plausibility(data: bytes, code_page: str) -> int:
    accented = bytes(byte for byte in data[:200_000] if byte > 127).decode(code_page, "replace")
    return sum((2 if letter.islower() else 1) for letter in accented if letter in _PLAUSIBLE)


def backup_path(path: Path) -> Path:
    return path.with_name(path.name + ".bak")


def write_atomically(path: Path, content: bytes | Iterable[bytes], *, backup: bool = False) -> None:
    """Replace `path` with `content` whole, or leave it as it was."""
    target = Path(os.path.realpath(path))  # a link keeps pointing at the saved file
    temporary = _temporary_beside(target)
    try:
        if target.exists() and not target.is_file() and not target.is_dir():
            target.write_bytes(content if isinstance(content, bytes) else b"".join(content))  # a device or a pipe
            return
        if target.is_file() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "")
        with temporary.open("xb") as file:
            file.writelines([content] if isinstance(content, bytes) else content)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, temporary)
            if backup:
                write_atomically(backup_path(target), target.read_bytes())
        _replace(temporary, target)
    except OSError as error:
        cause = _("it was not saved: {cause}. Any earlier version is unchanged.", cause=describe(error))
        raise EdictorError(cause, path) from error
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def _temporary_beside(target: Path) -> Path:
    return target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.tmp")


def _replace(source: Path, target: Path) -> None:
    # On Windows, virus scanners and sync clients hold a file for a moment after it is written.
    for pause in (0.05, 0.2, 0.5):
        try:
            source.replace(target)
            return
        except PermissionError:
            time.sleep(pause)
    source.replace(target)
