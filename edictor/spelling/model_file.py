"""A spelling model on disk: a zip archive of JSON and NumPy arrays."""

import io
import json
import zipfile
import zlib
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from edictor.errors import EdictorError
from edictor.files import read_bytes, write_atomically
from edictor.i18n import _
from edictor.locations import RESOURCES
from edictor.spelling.candidates import Proposer
from edictor.spelling.context import Phrases
from edictor.spelling.model import SpellingModel
from edictor.spelling.ranker import Ranker
from edictor.spelling.rewrites import Rewrites
from edictor.spelling.vocabulary import Vocabulary

SUFFIX = ".spelling"
SHIPPED = RESOURCES / "spelling" / f"portuguese{SUFFIX}"
_FORMAT = "E-Dictor spelling model"
_VERSION = 1
_MAX_UNPACKED_BYTES = 1 << 29


def save_model(model: SpellingModel, path: Path) -> None:
    write_atomically(path, packed(model))


def packed(model: SpellingModel) -> bytes:
    proposer, ranker = model.proposer, model.ranker
    header = {"format": _FORMAT, "version": _VERSION, "layers": len(ranker.layers), "credit": model.credit}
    tables = {"memory": proposer.memory, "sounds": proposer.sounds, "names": model.names, **vars(proposer.rewrites)}
    arrays: dict[str, NDArray[Any]] = {
        "entries": np.asfortranarray(proposer.vocabulary.entries),
        "scale": ranker.scale,
        "cues": ranker.cue_weights.astype(np.float16),
        **{f"layer{i}": layer for i, layer in enumerate(ranker.layers)},
    }
    for name, phrases in (("general", model.general), ("edited", model.edited)):
        # The gaps between sorted keys pack far better than the keys.
        arrays |= {f"{name}-gaps": np.diff(phrases.keys, prepend=np.uint32(0)), f"{name}-levels": phrases.levels}
    members = {
        "model.json": json.dumps(header, ensure_ascii=False, indent=1).encode(),
        "tables.json": json.dumps(tables, ensure_ascii=False, separators=(",", ":")).encode(),
        "words.txt": "\n".join(proposer.vocabulary.words).encode(),
    }
    for name, array in arrays.items():
        np.save(content := io.BytesIO(), array)
        members[f"{name}.npy"] = content.getvalue()
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, member in members.items():
            archive.writestr(zipfile.ZipInfo(name), member, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def load_model(path: Path = SHIPPED) -> SpellingModel:
    try:
        with zipfile.ZipFile(io.BytesIO(read_bytes(path))) as archive:
            header = json.loads(archive.read("model.json"))
            if header["format"] != _FORMAT or sum(m.file_size for m in archive.infolist()) > _MAX_UNPACKED_BYTES:
                raise ValueError(header["format"])
            if header["version"] != _VERSION:
                raise EdictorError(_("this spelling model needs a newer version of E-Dictor."), path)
            model = _unpack(archive, header["layers"], str(header["credit"]))
        model.guess([["a"]])  # parts that do not fit each other show here, not in the middle of the user's work
    except (
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        LookupError,
        ValueError,
        TypeError,
        AttributeError,
        RuntimeError,
    ) as error:
        raise EdictorError(_("it is not a spelling model, or it is damaged."), path) from error
    return model


def _unpack(archive: zipfile.ZipFile, layers: int, credit: str) -> SpellingModel:
    names = [name for name in archive.namelist() if name.endswith(".npy")]
    arrays = {name.removesuffix(".npy"): np.load(io.BytesIO(archive.read(name))) for name in names}
    tables = json.loads(archive.read("tables.json"))
    vocabulary = Vocabulary(archive.read("words.txt").decode().split("\n"), arrays["entries"])
    if len(vocabulary.words) != len(vocabulary.entries):
        raise ValueError(len(vocabulary.words))
    proposer = Proposer(
        tables["memory"], tables["sounds"], Rewrites(tables["outcomes"], tables["sequences"]), vocabulary
    )
    general, edited = (
        Phrases(np.cumsum(arrays[f"{name}-gaps"], dtype=np.uint32), arrays[f"{name}-levels"])
        for name in ("general", "edited")
    )
    ranker = Ranker(arrays["scale"], [arrays[f"layer{i}"] for i in range(layers)], arrays["cues"].astype(np.float32))
    return SpellingModel(proposer, general, edited, ranker, tables["names"], credit)
