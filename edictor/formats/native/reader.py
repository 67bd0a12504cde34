"""Reading a native file: its envelope, metadata, profile and texts."""

import gc
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from lxml import etree

from edictor.document.document import Document, Envelope, Field, Group
from edictor.document.parts import NOTHING, Foreign, Image, Kept
from edictor.document.profile import Profile, default_profile
from edictor.document.text import Text
from edictor.errors import EdictorError
from edictor.formats.native import values
from edictor.formats.native.blocks import BlockReader
from edictor.formats.native.words import attributes_of, raw
from edictor.formats.xml import Element, as_utf8, escape, parse_gradually, plain_errors
from edictor.i18n import _
from edictor.progress import Progress, silent

_SLOT = "edictor-slot"


@contextmanager
def _without_collection() -> Iterator[None]:
    """Tokens hold no cycles, and looking for some among a million new objects takes a third of the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def read_native(data: bytes, path: Path, progress: Progress = silent) -> Document:
    """`path` names the file in errors, and is where links to images start from."""
    data = as_utf8(data, path)
    blocks, expected = BlockReader(), data.count(b"</s>") + 1
    with plain_errors(path), _without_collection():
        sentences = parse_gradually(data, "s")
        for done, (_event, sentence) in enumerate(sentences):
            blocks.read_early(sentence)
            if done % 500 == 0:
                progress(min(done / expected, 1))
        return _read_root(sentences.root, blocks, path, values.ESCAPE.encode() in data)


def _read_root(root: Element, blocks: BlockReader, path: Path, has_escapes: bool) -> Document:
    head, extension = root.find("head"), root.find(values.EXTENSION)
    elements = [e for e in root.iterdescendants("text") if next(e.iterancestors("text", "head"), None) is None]
    if not elements:
        raise EdictorError(_("it is not an E-Dictor document: it has no <text> element."), path, root.sourceline)  # type: ignore[arg-type]

    def restore(value: values.Value) -> values.Value:
        return values.restored(value) if has_escapes else value

    texts = []
    for element in elements:
        if element.get("mapping", "logic") != "logic":
            raise EdictorError(_("only texts with the logical mapping can be read."), path, element.sourceline)  # type: ignore[arg-type]
        block, tokens = blocks.read(element, "text")
        texts.append(Text(map(restore, tokens) if has_escapes else tokens, restore(block)))
    profile, extension_kept = (None, NOTHING) if extension is None else _read_extension(extension, texts, path)
    metadata, head_kept = ((), NOTHING) if head is None else restore(_read_head(head))
    levels = dict.fromkeys(edition.level for text in texts for token in text.tokens for edition in token.editions)
    # Tags outside a file's own tagset may be so on purpose, but no edition may stay out of sight.
    tags = () if profile else {tag.value for text in texts for token in text.tokens for tag in token.tags}
    envelope = Envelope(restore(_envelope(root, head, extension, elements)), head_kept, restore(extension_kept))
    return Document(texts, (profile or default_profile()).including(levels, tags), metadata, envelope)


def _own_children(element: Element, names: tuple[str, ...]) -> tuple[list[Element], tuple[Foreign, ...]]:
    own: list[Element] = []
    foreign = []
    for node in (element, *element):
        if node is not element:
            if node.tag in names:
                own.append(node)
            else:
                foreign.append(Foreign(raw(node), len(own)))
        if bare := ((element.text if node is element else node.tail) or "").strip():
            foreign.append(Foreign(escape(bare), len(own)))
    return own, tuple(foreign)


def _read_head(head: Element) -> tuple[tuple[Group, ...], Kept]:
    elements, foreign = _own_children(head, ("metadata",))
    groups = []
    for element in elements:
        fields, others = _own_children(element, ("meta",))
        kept = Kept(attributes_of(element, ("generation",)), others)
        groups.append(Group(element.get("generation", ""), tuple(map(_read_field, fields)), kept))
    return tuple(groups), Kept(attributes_of(head), foreign)


def _read_field(meta: Element) -> Field:
    is_plain = [child.tag for child in meta] == ["n", "v"] and not any(len(e) or e.attrib for e in meta)
    name, value = (meta.xpath(f"string({child})") for child in "nv")
    return Field(str(name), str(value), "" if is_plain and not meta.attrib else raw(meta))


def _read_extension(extension: Element, texts: list[Text], path: Path) -> tuple[Profile | None, Kept]:
    version = extension.get("version", "")
    if not version.isdecimal() or int(version) > values.FORMAT_VERSION:
        raise EdictorError(_("it was made by a newer E-Dictor. Update the program to open it."), path)
    elements, foreign = _own_children(extension, ("profile", "source"))
    profile = None
    for element in elements:
        try:
            if element.tag == "profile":
                profile = Profile.from_json(values.restored(element.text or ""), path)
            elif 0 < (position := int(element.get("text", ""))) <= len(texts):
                text = texts[position - 1]
                text.lead = values.restored(values.read_gap(element.get("lead", "none")))
                text.images = tuple(
                    Image(values.read_link(values.restored(image.get("src", "")), path), int(image.get("frame", "0")))
                    for image in element.iterchildren("image")
                )
        except (ValueError, EdictorError) as error:
            cause = error.cause if isinstance(error, EdictorError) else _("the list of images is damaged.")
            raise EdictorError(cause, path, element.sourceline) from error  # type: ignore[arg-type]
    return profile, Kept(attributes_of(extension, ("version", "id")), foreign)


def _envelope(root: Element, head: Element | None, extension: Element | None, texts: list[Element]) -> str:
    """The rest of the file, prolog included, with a slot for each part that the model holds."""
    if head is None:
        root.insert(0, head := etree.Element("head"))
        head.tail, root.text = root.text, "\n  "
    if extension is None:
        closing, root[-1].tail = root[-1].tail, "\n  "
        root.append(extension := etree.Element(values.EXTENSION))
        extension.tail = closing
    for name, element in (("head", head), ("extension", extension), *(("text", text) for text in texts)):
        element.clear(keep_tail=True)  # type: ignore[call-arg]
        element.tag = f"{_SLOT}-{name}"
    tree = root.getroottree()
    outside = [*reversed(list(root.itersiblings(preceding=True))), root, *root.itersiblings()]
    xml = etree.tostring(tree, encoding="unicode") if tree.docinfo.doctype else "\n".join(map(raw, outside))  # type: ignore[attr-defined]
    return re.sub(rf"<{_SLOT}-(\w+)[^>]*/>", "\0\\1\0", xml)
