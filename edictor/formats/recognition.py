"""Telling a file's format from its content."""

import re
from pathlib import Path

from edictor.errors import EdictorError
from edictor.files import decode
from edictor.formats.xml import parse
from edictor.i18n import N_, _

_SAMPLE_BYTES = 200_000
_IMAGE = re.compile(
    rb"\xff\xd8\xff|\x89PNG|II[*+]\0|MM\0[*+]|GIF8[79]a|BM....\0\0\0\0|RIFF....WEBP|\0\0\0\x0cjP  ", re.DOTALL
)
_SAVE_AS_DOCX = N_("it is in an older or protected word-processor format. Save it as DOCX or plain text first.")
_REFUSED = {
    b"\xd0\xcf\x11\xe0": _SAVE_AS_DOCX,
    b"{\\rtf": _SAVE_AS_DOCX,
    b"\x1f\x8b": N_("it is a compressed file. Unpack it first."),
}
_PROLOG = re.compile(r"(?:\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*(?:\[.*?\]\s*)?>)*+", re.DOTALL | re.IGNORECASE)
_ROOT = re.compile(r"<((?:[\w.-]+:)?([\w.-]+))(?=[\s/>]|\Z)")
_ROOTS = {"TEI": "tei", "TEI.2": "tei", "teiCorpus": "tei", "PcGts": "page", "alto": "alto"}
_CONLLU_ROW = re.compile(r"\d+(?:[-.]\d+)?(?:\t[^\t]*){5}")
NOT_A_SENTENCE = re.compile(r"\s*(\|:\||#!|</?text>\s*$)")
_TAGGED = re.compile(r".+/([A-Z][^/]*|[.,;:(_])(/.+)?")
_END_TAG = re.compile(r"</[\w:.-]+>")
_SURELY_TAGGED = re.compile(r".*[^\WA-Z\d]/[A-Z][A-Z$+!-]*")


def recognise(data: bytes, path: Path, encoding: str | None = None) -> str:
    """One of `reading.FORMATS`. `path` only names the file in errors."""
    if _IMAGE.match(data):
        return "image"
    if data.startswith(b"%PDF-"):
        return "pdf"
    if data.startswith(b"PK\x03\x04"):
        return "docx"
    for signature, cause in _REFUSED.items():
        if data.startswith(signature):
            raise EdictorError(_(cause), path)
    try:
        start = _start(data, path, encoding)
    except EdictorError:
        if encoding is None:
            raise
        start = _start(data, path, None)  # the encoding may be meant for the text files beside an XML one
    lines = [line for line in start.split("\n") if line.strip()]
    if _CONLLU_ROW.match(next((line for line in lines if not line.startswith("#")), "")):
        return "conllu"
    if _is_tagged(lines):
        return "tagged"
    return _kind_of_xml(start, data, path) or "text"


def _start(data: bytes, path: Path, encoding: str | None) -> str:
    # The sample may end inside a character, so a few ends are tried before the file is called damaged.
    for size in range(_SAMPLE_BYTES, _SAMPLE_BYTES + 4) if len(data) > _SAMPLE_BYTES else ():
        try:
            return decode(data[:size], path, encoding).text
        except EdictorError:
            continue
    return decode(data, path, encoding).text[:_SAMPLE_BYTES]


def _is_tagged(lines: list[str]) -> bool:
    items = " ".join(line for line in lines if not NOT_A_SENTENCE.match(line)).split(maxsplit=2000)[:2000]
    items = [item[-100:] for item in items]
    usual = sum(_TAGGED.fullmatch(item) is not None and not _END_TAG.search(item) for item in items)
    declared = ("#!FORMAT=POS", "|:| Version: Part-of-Speech", "<P_1>/CODE")
    sure = sum(_SURELY_TAGGED.fullmatch(item) is not None for item in items)
    if any(line.startswith(declared) for line in lines[:12]) or sure >= max(5, len(items) / 10):
        return True
    # Words not yet tagged are bare in a tagged export; tags in small letters count only if every word has one.
    slashed = all(re.search(r"[^<]/[^\d/>]", item) for item in items)
    return usual * 2 > len(items) or (slashed and len(items) > 3)


def _kind_of_xml(start: str, data: bytes, path: Path) -> str | None:
    prolog = _PROLOG.match(start)
    root = _ROOT.match(start, prolog.end() if prolog else 0)
    name = root[2] if root else ""
    if name in _ROOTS:
        return _ROOTS[name]
    if name.lower() == "html":
        raise EdictorError(_("it is a web page. Open the document that it was made from, or save it as text."), path)
    # A transcription may well begin with <fl. 1> or <ilegível>.
    closed = root is not None and data[-400:].replace(b"\0", b"").rstrip().endswith(f"</{root[1]}>".encode())
    if not (closed or name == "document" or start.lstrip().startswith(("<?xml", "<!DOCTYPE"))):
        return None
    markup = data.replace(b"\0", b"")  # of UTF-16
    if not re.search(rb"<w[\s>]", markup) and b"<body" in markup:
        is_old = re.search(rb"<(ed_mark|sec|text_el)[\s>]", markup) or not re.search(rb"<text[\s/>]", markup)
        if is_old and b"<head" in markup:
            return "tycho2007"
    if not re.search(rb"<text[\s/>]", markup):
        parse(data, path)  # a file that breaks off early is damaged, not foreign
        raise EdictorError(_("it is XML of a kind that E-Dictor does not read (<{name}>).", name=name), path)
    return "native"
