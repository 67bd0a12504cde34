"""Plain data in one file: a ZIP of JSON documents and NumPy arrays. Reading one runs no code from it."""

import io
import json
import math
import zipfile
from typing import Any

import numpy as np

from edictor.files import MAX_FILE_BYTES

_ARRAY = "$array"


def write_archive(documents: dict[str, Any]) -> bytes:
    """Each document becomes NAME.json, and each array inside it a numbered .npy. Equal data gives equal bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:

        def add(name: str, content: bytes) -> None:
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)

        def set_aside(value: object) -> object:
            if isinstance(value, np.generic):
                return value.item()
            if not isinstance(value, np.ndarray):
                raise TypeError(f"{type(value).__name__} is not plain data")
            name, content = f"{len(archive.filelist)}.npy", io.BytesIO()
            np.save(content, value, allow_pickle=False)
            add(name, content.getvalue())
            return {_ARRAY: [name]}

        for name, document in documents.items():
            add(f"{name}.json", json.dumps(document, default=set_aside, separators=(",", ":")).encode("ascii"))
    return buffer.getvalue()


def read_document(archive: zipfile.ZipFile, name: str) -> Any:
    if sum(member.file_size for member in archive.filelist) > MAX_FILE_BYTES:
        raise ValueError("it unpacks to more than any model needs")

    def fetch(value: dict[str, Any]) -> object:
        match value.get(_ARRAY):
            case [str(member)] if len(value) == 1:
                array = np.load(io.BytesIO(archive.read(member)), allow_pickle=False)
                if array.dtype.kind == "f" and not np.isfinite(array).all():
                    raise ValueError("an array holds something that is not a number")
                return array
        return value

    return json.loads(archive.read(f"{name}.json"), object_hook=fetch, parse_constant=_finite, parse_float=_finite)


def _finite(text: str) -> float:
    if not math.isfinite(value := float(text)):
        raise ValueError("a value is not a number")
    return value
