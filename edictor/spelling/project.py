"""Finding the lexicon and the model that a document's profile names, and the adviser that they make."""

from functools import lru_cache
from pathlib import Path

from edictor.document.document import Document
from edictor.document.profile import Profile
from edictor.errors import EdictorError
from edictor.locations import user_folder
from edictor.spelling.learning import documents_in, learn_lexicon
from edictor.spelling.lexicon import Lexicon
from edictor.spelling.lexicon_file import read_lexicon
from edictor.spelling.model import SpellingModel
from edictor.spelling.model_file import SHIPPED, load_model
from edictor.spelling.suggestions import Adviser
from edictor.spelling.training import Background, train


def adviser_for(
    document: Document,
    source: Path | None,
    skipped: list[EdictorError],
    model: Path | None = None,
    lexicon: Lexicon | None = None,
) -> Adviser:
    """`source` is the document's file. `model` and `lexicon` are used in place of the profile's."""
    profile = document.profile
    lexicon = project_lexicon(profile, source, skipped) if lexicon is None else lexicon
    return Adviser(profile, model_at(model or model_path(profile, source)), Lexicon.of(document), lexicon)


def lexicon_path(profile: Profile, document: Path | None) -> Path:
    """The project's lexicon; if the profile names none, the user's own, which may not exist yet."""
    return _located(profile.lexicon, document) if profile.lexicon else user_folder() / "lexicon.csv"


def project_lexicon(profile: Profile, document: Path | None, skipped: list[EdictorError]) -> Lexicon:
    path = lexicon_path(profile, document)
    return lexicon_at(path, profile, skipped) if profile.lexicon or path.exists() else Lexicon()


def lexicon_at(path: Path, profile: Profile, skipped: list[EdictorError]) -> Lexicon:
    """The lexicon of a CSV file, or the one that a folder of documents teaches."""
    return learn_lexicon(documents_in(path, skipped)) if path.is_dir() else read_lexicon(path, profile, skipped)


def model_path(profile: Profile, document: Path | None) -> Path:
    return _located(profile.spelling_model, document) if profile.spelling_model else SHIPPED


def setting_for(path: Path, document: Path | None) -> str:
    """How a profile names `path`: from the document's folder if it is within it, so that the folder can travel."""
    if document is not None and path.resolve().is_relative_to(folder := document.resolve().parent):
        return path.resolve().relative_to(folder).as_posix()
    return str(path.resolve())


def _located(setting: str, document: Path | None) -> Path:
    return (document.parent if document else Path()) / setting


def model_at(path: Path) -> SpellingModel:
    """The model, read again only if its file has changed."""
    return _cached_model(path, path.stat().st_mtime_ns if path.is_file() else 0)


@lru_cache(2)
def _cached_model(path: Path, _changed: int) -> SpellingModel:
    if path == SHIPPED and not path.exists():  # a build without the non-commercial models: only the lexicons advise
        return train([[("a", "a")]], Background.blank())
    return load_model(path)
