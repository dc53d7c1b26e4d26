"""What programs can use of the package. Run as a script, it prints the record that released/README.md describes."""

import dataclasses
import inspect
from collections.abc import Callable, Iterator
from typing import Any

import graphveil

Surface = dict[str, set[str]]
"""Each public name, with the traits that it must keep."""
STANDARD = ("builtins", "collections.abc")
"""The modules of the other classes that a program may rely on as bases."""


def parameters(function: Callable[..., Any]) -> Iterator[str]:
    """Yield each parameter's name, its place if it can be given by place, and whether it may be left out."""
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        yield parameter.name
        if parameter.kind in (parameter.POSITIONAL_ONLY, parameter.POSITIONAL_OR_KEYWORD):
            yield f"{place}={parameter.name}"
        if parameter.default is not parameter.empty:
            yield f"{parameter.name}?"


def members(name: str, cls: type) -> Surface:
    """Return a class's public bases, fields and methods."""
    bases = [base for base in cls.__mro__[1:] if base.__name__ in graphveil.__all__ or base.__module__ in STANDARD]
    surface = {name: {f"is={base.__name__}" for base in bases}}
    found = {member for base in cls.__mro__ if is_ours(base) for member in vars(base)}
    if dataclasses.is_dataclass(cls):
        found |= {field.name for field in dataclasses.fields(cls)}
    for member in found:
        if not member.startswith("_"):
            value = getattr(cls, member, None)
            surface[f"{name}.{member}"] = set(parameters(value)) if inspect.isroutine(value) else set()
    return surface


def is_ours(cls: type) -> bool:
    return cls.__module__.startswith("graphveil")


def today() -> Surface:
    surface: Surface = {}
    for name in graphveil.__all__:
        value = getattr(graphveil, name)
        if inspect.isclass(value) and is_ours(value):
            surface |= members(name, value)
        else:
            surface[name] = set(parameters(value)) if inspect.isroutine(value) else set()
    return surface


def record(surface: Surface) -> str:
    return "\n".join(f"{name}\t{' '.join(sorted(surface[name]))}".strip() for name in sorted(surface))


def losses(recorded: str, surface: Surface) -> Iterator[str]:
    """Yield what a record has and the surface lacks."""
    for line in recorded.splitlines():
        name, *traits = line.split()
        if name in surface:
            yield from (f"{name} has lost {trait}" for trait in traits if trait not in surface[name])
        else:
            yield f"{name} is gone"


if __name__ == "__main__":
    print(record(today()))
