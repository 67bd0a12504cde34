"""Parsing XML safely, with errors that a philologist can act on."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from lxml import etree

from edictor.errors import EdictorError
from edictor.files import decode
from edictor.i18n import _

Element = etree._Element

# No external entity, DTD or network; libxml2's own limits on nesting (256) and entity expansion stay on.
_SAFE: dict[str, Any] = {"resolve_entities": "internal", "no_network": True, "load_dtd": False, "huge_tree": False}
OUR_DECLARATION = b"<?xml version='1.0' encoding='UTF-8'?>"
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"\A\s*<\?xml\s[^>]*encoding\s*=\s*[\"']([\w.-]+)")
_SPECIAL = re.compile('[&<>"\r\n\t]')
FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def as_utf8(data: bytes, path: Path) -> bytes:
    """The XML in UTF-8 with no declaration. Editors re-save a file in another encoding and leave the declaration."""
    if data.startswith(OUR_DECLARATION) and _is_utf8(data):  # spares a large file several copies
        return data.removeprefix(OUR_DECLARATION)
    declared = _DECLARED_ENCODING.match(data)
    encoding = declared.group(1).decode().lower() if declared else None
    if encoding is not None and encoding.startswith(("utf", "us-ascii", "ascii")):
        encoding = None
    elif encoding in ("iso-8859-1", "latin1", "latin-1") and not re.search(rb"[\x81\x8d\x8f\x90\x9d]", data):
        encoding = "cp1252"  # as browsers read it
    if encoding is not None and not data.isascii() and _is_utf8(data):
        encoding = None
    text = decode(data, path, encoding).text
    return _DECLARATION.sub(lambda found: "\n" * found.group().count("\n"), text, 1).encode()


def _is_utf8(data: bytes) -> bool:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


@contextmanager
def plain_errors(path: Path) -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as error:
        detail = re.sub(r",? ?\(?(<string>, )?line \d+(, column \d+)?\)?$", "", str(error.msg)).strip()
        if re.search("Premature end|EndTag|Couldn't find end|' expected|expected '>'|no element found", detail):
            cause = _("the XML breaks off here, or a tag is not closed ({detail}).", detail=detail)
        elif "depth" in detail.lower():
            cause = _("its elements nest deeper than the limit of 256.")
        else:
            cause = _("the XML is damaged here ({detail}).", detail=detail)
        raise EdictorError(f"{cause} {_('It was not opened or changed.')}", path, error.lineno or 1) from error


def parse(data: bytes, path: Path) -> Element:
    """The root element. `path` only names the file in errors."""
    with plain_errors(path):
        return etree.fromstring(as_utf8(data, path), etree.XMLParser(**_SAFE))


def parse_gradually(data: bytes, tag: str) -> "etree.iterparse":
    """Yields each `tag` element of `as_utf8` data as it ends. Use it inside `plain_errors`."""
    return etree.iterparse(io.BytesIO(data), events=("end",), tag=tag, **_SAFE)


def escape(text: str) -> str:
    if text.isalnum():
        return text
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;").replace("\r", "&#13;")


def quote(value: str) -> str:
    """An attribute's value, in its quotes."""
    if value.isalnum() or not _SPECIAL.search(value):
        return f'"{value}"'
    return '"' + escape(value).replace('"', "&quot;").replace("\n", "&#10;").replace("\t", "&#9;") + '"'
