"""Fills dataclasses from the program's JSON, going by their types. Wherever the type is `Node`, an id becomes one."""

import dataclasses
import functools
import json
import types
import typing
from collections.abc import Mapping
from typing import Any, TypeVar

from ._names import Names, Node

Decoded = TypeVar("Decoded")


def decode(kind: type[Decoded], document: Mapping[str, Any], names: Names, **given: Any) -> Decoded:
    """Return an instance with the fields that are `given`, and the rest from the document.

    A field is under its own name there, unless its metadata has another. What no field holds is passed over.
    """
    values = {}
    for name, key, hint in _fields(typing.cast(type, kind)):
        if name == "_json" and name not in given:
            values[name] = json.dumps(document, indent=2, ensure_ascii=False) + "\n"
        elif name not in given and document.get(key) is not None:
            values[name] = _convert(hint, document[key], names)
    return kind(**values, **given)


@functools.cache
def _fields(kind: Any) -> list[tuple[str, str, Any]]:
    hints = typing.get_type_hints(kind)
    return [(each.name, each.metadata.get("json", each.name), hints[each.name]) for each in dataclasses.fields(kind)]


def _convert(hint: Any, value: Any, names: Names) -> Any:
    if value is None:
        return None
    if hint is Node:
        return names.node(value)
    if hint is float:
        return float(value)
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return decode(hint, value, names)

    container, parts = typing.get_origin(hint), typing.get_args(hint)
    if container in (types.UnionType, typing.Union):  # always of something and None
        return _convert(parts[0], value, names)
    if container is list:
        return [_convert(parts[0], item, names) for item in value]
    if container is tuple:
        return tuple(_convert(part, item, names) for part, item in zip(parts, value, strict=True))
    if container is dict:
        return {_convert(parts[0], key, names): _convert(parts[1], item, names) for key, item in value.items()}
    return value
