"""E-Dictor 1.0's preferences files, read as profiles. Nothing in them is ever evaluated."""

import configparser
import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from edictor.document.profile import SEGMENTATION, Level, Profile, Subtype, tycho_profile
from edictor.document.token import canonical
from edictor.errors import EdictorError
from edictor.files import read_text
from edictor.i18n import _
from edictor.transcription.tokens import compile_pattern

# 1.0 wrote these in the language of its interface.
_ELEMENTS = {
    **dict.fromkeys(("seção", "secção", "section"), "section"),
    **dict.fromkeys(("parágrafo", "paragraph"), "paragraph"),
    **dict.fromkeys(("sentença", "sentence"), "sentence"),
    **dict.fromkeys(("palavra", "token", "word"), "token"),
}
_IGNORE = ("ignorar", "ignore")


def read_profile(path: Path) -> Profile:
    """A profile of ours, or 1.0's preferences."""
    source = read_text(path)
    return Profile.from_json(source, path) if source.lstrip().startswith("{") else read_preferences(source, path)


def read_preferences(source: str, path: Path) -> Profile:
    """What 1.0 has no setting for (abbreviations, brackets) is as in the Tycho Brahe profile."""
    settings = _settings(source, path)
    levels = (item.partition("|") for item in _items(settings.get("editiontypes", ""), ","))
    fields = (item.partition("|") for item in _items(settings.get("metadata", ""), ","))
    try:
        return replace(
            tycho_profile(),
            name=path.stem,
            levels=tuple(Level(code.strip(), label.strip()) for code, _bar, label in levels if code.strip()),
            subtypes=tuple(_subtypes(settings.get("elementtypes", ""))),
            tagset=tuple(_items(settings.get("pos_tag_list", ""), "|")),
            allow_new_tags=settings.get("new_pos_tag_on_demand", "").lower() != "false",
            tagging_level_code=settings.get("pos_ed_level") or SEGMENTATION,
            token_patterns=tuple(reversed(list(_patterns(settings.get("xml_list", ""))))),  # 1.0 tries the last first
            metadata_fields=tuple((group.strip(), name.strip()) for group, _bar, name in fields if name.strip()),
        )
    except EdictorError as error:
        raise EdictorError(error.cause, path) from error


def _settings(source: str, path: Path) -> dict[str, str]:
    parser = configparser.ConfigParser(interpolation=None, strict=False)
    foreign = _("it is neither an E-Dictor profile nor a preferences file of E-Dictor 1.0.")
    try:
        parser.read_string(source)
    except configparser.MissingSectionHeaderError as error:
        raise EdictorError(foreign, path) from error
    except configparser.ParsingError as error:
        raise EdictorError(_("this line is not of the form “name = value”."), path, error.errors[0][0]) from error
    for name in parser.sections():
        if name.strip().lower() == "preferences":
            return dict(parser[name])
    raise EdictorError(foreign, path)


def _items(listed: str, separator: str) -> list[str]:
    return list(dict.fromkeys(filter(None, map(str.strip, canonical(listed).split(separator)))))


def _subtypes(listed: str) -> Iterator[Subtype]:
    # A style may hold commas (font-family: Times, serif), so only one before the next item's bar parts items.
    for item in filter(str.strip, re.split(r",(?=[^,|]*\|)", canonical(listed))):
        element, name, flag, css = map(str.strip, [*item.split("|", 3), "", "", ""][:4])
        if element.lower() not in _ELEMENTS or not name:
            raise EdictorError(_("“{item}” is not a subtype of a section, paragraph, sentence or token.", item=item))
        yield Subtype(_ELEMENTS[element.lower()], name, flag.lower() in _IGNORE, css)


def _patterns(listed: str) -> Iterator[str]:
    """A bar inside a group belongs to its pattern, which shows in that the pieces are no patterns by themselves."""
    pattern, failure = "", None
    for piece in listed.split("|"):
        pattern = f"{pattern}|{piece}" if failure else piece.strip()
        try:
            compile_pattern(pattern)
        except EdictorError as error:
            failure = failure or error
            continue
        failure = None
        if pattern:
            yield pattern
    if failure:
        raise failure
