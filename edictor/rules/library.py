"""The grammars that come with E-Dictor."""

from pathlib import Path

from edictor.i18n import N_
from edictor.locations import RESOURCES

FOLDER = RESOURCES / "rules"
GRAMMARS = {"portuguese": N_("Portuguese"), "galician": N_("Galician"), "spanish": N_("Spanish")}
STARTER_CORRECTIONS = "tycho-corrections"


def shipped_names() -> list[str]:
    return [*GRAMMARS, STARTER_CORRECTIONS]


def shipped_path(name: str) -> Path | None:
    return next((path for path in FOLDER.glob("*.rules") if path.stem == name.lower()), None)
