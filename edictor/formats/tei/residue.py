"""What TEI has no markup for, as features: each names a field by its path, and gives the value in JSON.

The writer reads its own markup back and stores what differs, so a new field of the model needs no code here.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

from edictor.errors import EdictorError
from edictor.formats.xml import FORBIDDEN, Element, escape, parse

Value = TypeVar("Value")
Features = tuple[tuple[str, str], ...]
_NAME = re.compile(r"[^\W\d][\w.:-]*")
_hints: Callable[[Any], dict[str, Any]] = cache(get_type_hints)


def differences(wanted: Any, carried: Any, path: str = "") -> Iterator[tuple[str, str]]:
    if wanted == carried:
        return
    is_alike = isinstance(wanted, tuple) and type(wanted) is type(carried) and len(wanted) == len(carried)
    if is_alike and not path.endswith("attributes"):  # which go by name, not by position
        for name, ours, theirs in zip(getattr(wanted, "_fields", range(len(wanted))), wanted, carried, strict=True):
            if ours != theirs:
                yield from differences(ours, theirs, f"{path}.{name}" if path else str(name))
    else:
        yield path, writable_json(json.dumps(_plain(wanted), ensure_ascii=False))


def writable_json(source: str) -> str:
    return FORBIDDEN.sub(lambda found: f"\\u{ord(found[0]):04x}", source)


def _plain(value: Any) -> Any:
    if hasattr(value, "_fields"):
        defaults = value._field_defaults
        return {name: _plain(each) for name, each in value._asdict().items() if defaults.get(name, ...) != each}
    return [_plain(each) for each in value] if isinstance(value, tuple) else value


def markup(features: Iterable[tuple[str, str]], kind: str = "edictor") -> str:
    inside = "".join([f'<f name="{path}">{escape(value)}</f>' for path, value in features])
    return inside and f'<fs type="{kind}">{inside}</fs>'


def features_in(element: Element, kind: str = "edictor") -> Features:
    structures = (each for each in element.iterchildren("{*}fs") if each.get("type") == kind)
    return tuple((each.get("name", ""), each.text or "") for fs in structures for each in fs.iterchildren("{*}f"))


def restored(value: Value, features: Features) -> Value:
    """Raises ValueError if a feature does not fit the model."""
    for path, written in features:
        try:
            value = _set(value, type(value), path.split("."), json.loads(written))
        except (LookupError, TypeError, AttributeError, RecursionError) as error:
            raise ValueError(path) from error
    return value


def _set(value: Any, hint: Any, path: list[str], data: Any) -> Any:
    if not path:
        return _typed(data, hint)
    name, *rest = path
    if hasattr(value, "_fields"):
        field = _set(getattr(value, name), _hints(type(value))[name], rest, data)
        return value._replace(**{name: _checked(name, field)})
    items, at, inner = list(value), int(name), get_args(hint)
    items[at] = _set(items[at], inner[0] if inner[-1] is ... else inner[at], rest, data)
    return tuple(items)


def _checked(name: str, value: Value) -> Value:
    """Pieces of the native file travel as they are, and a damaged one would spoil the next save."""
    if name == "attributes" and isinstance(value, tuple):
        if len(dict(value)) < len(value) or not all(_NAME.fullmatch(key) for key, _value in value):
            raise ValueError(name)
    elif name.endswith("xml") and isinstance(value, str):
        is_envelope = "\0" in value
        xml = FORBIDDEN.sub("", value)
        try:
            parse((xml if is_envelope else f"<x>{xml}</x>").encode(), Path())
        except EdictorError as error:
            raise ValueError(name) from error
    return value


def _typed(data: Any, hint: Any) -> Any:
    origin, inner = get_origin(hint), get_args(hint)
    if origin in (Union, UnionType):
        return None if data is None and NoneType in inner else _typed(data, inner[0])
    if origin is tuple and isinstance(data, list):
        return tuple(_typed(*pair) for pair in zip(data, inner[:1] * len(data) if ... in inner else inner, strict=True))
    if hasattr(hint, "_fields") and isinstance(data, dict):
        return hint(**{name: _checked(name, _typed(each, _hints(hint)[name])) for name, each in data.items()})
    if type(data) is hint or (origin is Literal and data in inner) or (hint is float and type(data) is int):
        return data
    raise TypeError(hint)
