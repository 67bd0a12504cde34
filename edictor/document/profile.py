"""The profile: a project's levels, subtypes, tagset and other conventions. Each document carries its own."""

import json
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

from edictor.errors import EdictorError
from edictor.files import read_text, write_atomically
from edictor.i18n import N_, _
from edictor.locations import RESOURCES, user_folder

PROFILE_VERSION = 1
JUNCTION, SEGMENTATION = "jun", "seg"
LEVEL_NAMES = {
    "orig": N_("Original"),
    "jun": N_("Junction"),
    "seg": N_("Segmentation"),
    "gra": N_("Spelling"),
    "exp": N_("Expansion"),
    "cor": N_("Correction"),
    "pun": N_("Punctuation"),
    "crx": N_("Illegible"),
    "mod": N_("Modernisation"),
}


class Level(NamedTuple):
    code: str
    label: str = ""  # empty: the usual name for the code, in the user's language
    reach: tuple[str, ...] = ()  # its code and those below it, highest first; the profile fills this in

    @property
    def name(self) -> str:
        return self.label or (_(LEVEL_NAMES[self.code]) if self.code in LEVEL_NAMES else self.code)


ORIGINAL = Level("orig")


class Subtype(NamedTuple):
    element: str  # "section", "paragraph", "sentence" or "token"
    name: str
    ignored: bool = False  # left out of analysis
    css: str = ""


@dataclass(frozen=True)
class Profile:
    name: str = ""
    levels: tuple[Level, ...] = ()  # lowest first; junction and segmentation always lead
    subtypes: tuple[Subtype, ...] = ()
    tagset: tuple[str, ...] = ()
    allow_new_tags: bool = True
    tagging_level_code: str = ""  # empty: the highest level
    abbreviations: tuple[str, ...] = ()  # words whose full stop belongs to them
    token_patterns: tuple[str, ...] = ()  # regular expressions for tokens to keep whole
    metadata_fields: tuple[tuple[str, str], ...] = ()  # (group, name)
    brackets: tuple[tuple[str, str, str], ...] = ()  # (mark, opening, closing)
    tagging_model: str = ""  # a name or a path; empty: the default
    spelling_model: str = ""  # likewise
    lexicon: str = ""  # the path of the project's lexicon
    correction_rules: str = ""  # the source of the rules to run after each tagging
    grammar: str = ""  # the dependency grammar's name or path
    expressions: tuple[str, ...] = ()  # multiword expressions
    unknown: Mapping[str, object] = field(default_factory=dict, hash=False)  # settings of other programs, kept

    def __post_init__(self) -> None:
        labels = {JUNCTION: "", SEGMENTATION: ""} | {level.code: level.label for level in self.levels}
        codes = tuple(labels)
        levels = tuple(Level(code, labels[code], codes[rank::-1]) for rank, code in enumerate(codes))
        object.__setattr__(self, "levels", levels)

    def level(self, code: str) -> Level:
        """The level with this code; "orig" is the original."""
        for level in (*self.levels, ORIGINAL):
            if level.code == code:
                return level
        known = ", ".join(level.code for level in (ORIGINAL, *self.levels))
        raise EdictorError(_("there is no level “{code}”. The levels are: {known}.", code=code, known=known))

    @property
    def top_level(self) -> Level:
        return self.levels[-1]

    @cached_property
    def tagging_level(self) -> Level:
        chosen = (level for level in (*self.levels, ORIGINAL) if level.code == self.tagging_level_code)
        return next(chosen, self.top_level)

    @cached_property
    def ignored_subtypes(self) -> frozenset[tuple[str, str]]:
        return frozenset((subtype.element, subtype.name) for subtype in self.subtypes if subtype.ignored)

    def brackets_for(self, mark: str) -> tuple[str, str]:
        return next(((opening, closing) for kind, opening, closing in self.brackets if kind == mark), ("", ""))

    def including(self, levels: Iterable[str] = (), tags: Iterable[str] = ()) -> "Profile":
        """The profile with these level codes and tags too. New levels go below the top one, which stays final."""
        known = {level.code for level in self.levels}
        added = [Level(code) for code in dict.fromkeys(levels) if code and code not in known]
        at = max(len(self.levels) - 1, 2)
        tagset = (*self.tagset, *sorted(set(tags) - set(self.tagset) - {""}))
        return replace(self, levels=(*self.levels[:at], *added, *self.levels[at:]), tagset=tagset)

    def to_json(self) -> str:
        """One setting a line, so that a change makes a small diff."""
        settings = {"version": PROFILE_VERSION} | {each.name: getattr(self, each.name) for each in fields(self)}
        settings["levels"] = [level[:2] for level in self.levels]
        del settings["unknown"]
        lines = (
            f"{json.dumps(name)}: {json.dumps(value, ensure_ascii=False)}"
            for name, value in {**settings, **self.unknown}.items()
        )
        return "{\n" + ",\n".join(lines) + "\n}"

    @classmethod
    def from_json(cls, source: str, file: Path | None = None) -> "Profile":
        try:
            settings = json.loads(source)
        except (json.JSONDecodeError, RecursionError) as error:
            raise EdictorError(_("the profile is damaged."), file, getattr(error, "lineno", None)) from error
        if not isinstance(settings, dict) or not isinstance(version := settings.pop("version", None), int):
            raise EdictorError(_("it is not an E-Dictor profile."), file)
        if version > PROFILE_VERSION:
            raise EdictorError(_("it was made by a newer E-Dictor. Update the program to open it."), file)
        values: dict[str, Any] = {}
        for name, shape in _SHAPES.items():
            if name in settings:
                if not _fits(value := settings.pop(name), shape):
                    raise EdictorError(_("the profile's setting “{name}” is damaged.", name=name), file)
                row: Any = {"levels": lambda cells: Level(*cells), "subtypes": Subtype._make}.get(name, tuple)
                is_list = isinstance(value, list)
                values[name] = tuple(row(x) if isinstance(x, list) else x for x in value) if is_list else value
        return cls(**values, unknown=settings)


# A list stands for any number of its one item, a tuple for a row.
_SHAPES: dict[str, object] = {
    **dict.fromkeys(("name", "tagging_level_code", "tagging_model", "spelling_model"), str),
    **dict.fromkeys(("lexicon", "correction_rules", "grammar"), str),
    **{name: [str] for name in ("tagset", "abbreviations", "token_patterns", "expressions")},
    "allow_new_tags": bool,
    "levels": [(str, str)],
    "subtypes": [(str, str, bool, str)],
    "metadata_fields": [(str, str)],
    "brackets": [(str, str, str)],
}


def _fits(value: object, shape: object) -> bool:
    if isinstance(shape, list):
        return isinstance(value, list) and all(_fits(item, shape[0]) for item in value)
    if isinstance(shape, tuple):
        return isinstance(value, list) and len(value) == len(shape) and all(map(_fits, value, shape))
    return type(value) is shape


@cache
def tycho_profile() -> Profile:
    """The conventions of the Tycho Brahe corpus."""
    folder = RESOURCES / "profiles"
    profile = Profile.from_json(read_text(folder / "tycho.json"))
    return replace(profile, tagset=tuple(read_text(folder / "tycho-tags.txt").split()))


def _default_path() -> Path:
    return user_folder() / "default-profile.json"


def default_profile() -> Profile:
    """The profile of new documents, and of files that hold none."""
    path = _default_path()
    return Profile.from_json(read_text(path), path) if path.is_file() else tycho_profile()


def set_default_profile(profile: Profile) -> None:
    user_folder().mkdir(parents=True, exist_ok=True)
    write_atomically(_default_path(), profile.to_json().encode())
