"""Model files: finding, reading and writing them. Listing models does not import numpy."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from edictor.errors import EdictorError
from edictor.files import read_bytes, write_atomically
from edictor.i18n import _
from edictor.locations import RESOURCES, user_folder
from edictor.tagging.engines import pack, unpack
from edictor.tagging.tagger import Engine

if TYPE_CHECKING:
    from edictor.tagging.lemmatiser import Lemmatiser

SUFFIX = ".model"
SHIPPED_FOLDER = RESOURCES / "models"
_FORMAT, _VERSION = "e-dictor model", 1
_PREFERRED = ("tycho", "tycho-vlmm", "bosque")
_LONGEST_NOTICE = 1 << 20
_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, MemoryError),
    *(ValueError, LookupError, TypeError, AttributeError, ArithmeticError),
)


@dataclass(frozen=True)
class Model:
    tagger: Engine
    description: str = ""
    credit: str = ""
    terms: str = ""
    column: str = ""  # the CoNLL-U column that its tags belong in (see `corpus.COLUMNS`), if it learnt from one
    lemmatiser: "Lemmatiser | None" = None


class Notice(NamedTuple):
    """What a model file says about itself."""

    engine: str
    description: str
    credit: str
    terms: str
    column: str


def user_models_folder() -> Path:
    return user_folder() / "models"


def shipped_models() -> dict[str, Path]:
    return _models_in(SHIPPED_FOLDER)


def available_models() -> dict[str, Path]:
    """The shipped models and then the user's, by name. A shipped name always means the shipped model."""
    shipped = shipped_models()
    return shipped | {name: path for name, path in _models_in(user_models_folder()).items() if name not in shipped}


def _models_in(folder: Path) -> dict[str, Path]:
    return {path.stem: path for path in sorted(folder.glob(f"*{SUFFIX}"), key=lambda path: path.stem)}


def default_model_name() -> str:
    """`tycho` if it is installed, else another model; empty if there is none."""
    names = available_models()
    return next((name for name in (*_PREFERRED, *names) if name in names), "")


def model_path(model: str | Path | None = None) -> Path:
    """The file of a model given by name or path, or of the default model."""
    models = available_models()
    model = model or default_model_name()
    if not model:
        raise EdictorError(_("no tagging model is installed. Train one, or choose a model file."))
    if isinstance(model, str) and model in models:
        return models[model]
    if not Path(model).exists():
        names = ", ".join(models) or _("none")
        raise EdictorError(_("there is no such model or file. Installed models: {names}.", names=names), model)
    return Path(model)


def read_notice(model: str | Path) -> Notice:
    path = model_path(model)
    with _opened(path) as archive:
        return _notice(archive, path)


def load_model(model: str | Path | None = None) -> Model:
    """A model by name or path, or the default one. The latest few stay in memory until their files change."""
    path = model_path(model)
    status = path.stat()
    return _load(path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=2)
def _load(path: Path, _stamp: tuple[int, ...]) -> Model:
    from edictor.tagging.archive import read_document

    with _opened(path) as archive:
        notice = _notice(archive, path)
        tagger = unpack({"engine": notice.engine, "state": read_document(archive, "tagger")})
        tagger.tag([["Uma", "prova", "1", "."]])  # parts that do not fit together fail here, not in the user's text
        lemmatiser = None
        if data := read_document(archive, "parts").get("lemmatiser"):
            from edictor.tagging.lemmatiser import Lemmatiser

            lemmatiser = Lemmatiser.from_data(data)
        return Model(tagger, notice.description, notice.credit, notice.terms, notice.column, lemmatiser)


def save_model(model: Model, path: Path) -> None:
    from edictor.tagging.archive import write_archive

    packed = pack(model.tagger)
    notice = Notice(packed["engine"], model.description, model.credit, model.terms, model.column)
    header = {"format": _FORMAT, "version": _VERSION, **notice._asdict()}
    parts = {"lemmatiser": model.lemmatiser.to_data()} if model.lemmatiser else {}
    write_atomically(path, write_archive({"model": header, "tagger": packed["state"], "parts": parts}))


@contextmanager
def _opened(path: Path) -> Iterator[zipfile.ZipFile]:
    content = read_bytes(path)
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield archive
    except EdictorError as error:
        raise EdictorError(error.cause, path) from error
    except _DAMAGE as error:
        cause = _("it is damaged, or is not an E-Dictor model. Copy or train the model again.")
        raise EdictorError(cause, path) from error


def _notice(archive: zipfile.ZipFile, path: Path) -> Notice:
    with archive.open("model.json") as member:
        header = json.loads(member.read(_LONGEST_NOTICE))
    if header["format"] != _FORMAT:
        raise ValueError("another program's file")
    if header["version"] > _VERSION:
        raise EdictorError(_("this model was made by a later version of E-Dictor. Update E-Dictor to use it."), path)
    return Notice(*(str(header[name]) for name in Notice._fields))
