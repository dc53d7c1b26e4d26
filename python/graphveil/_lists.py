"""Turns collections of the caller's nodes into the rows of ids that the program reads in place of a file."""

from collections.abc import Callable, Iterable
from typing import Any, TypeAlias

from ._edits import Edit
from ._errors import UsageError
from ._names import Names, NodeNames, spell
from ._networks import graph_in_memory
from ._networks.base import is_instance

Rows: TypeAlias = list[list[str]]


def people(given: Any, names: Names) -> Rows:
    """Take some nodes, or one."""
    is_one = names.knows(given) or not _is_collection(given)
    return [[names.id(node)] for node in ([given] if is_one else given)]


def ties(given: Any, names: Names) -> Rows:
    """Take pairs of nodes or one pair, edits, or the ties of a graph or a table."""
    if is_instance(given, "networkx", "Graph") or is_instance(given, "igraph", "Graph") or _is_table(given):
        pairs: list[Any] = list(graph_in_memory(given, {}).ends())
    else:
        pairs = [_ends(item) for item in _items(given)]
        is_one_pair = len(pairs) == 2 and not all(_joins_two(pair, names) for pair in pairs)
        if is_one_pair and all(names.knows(end) or not _is_collection(end) for end in pairs):
            pairs = [tuple(pairs)]
    return [[names.id(end) for end in _items(pair)[:2]] for pair in pairs]


def _ends(item: Any) -> Any:
    """Return the ends of an edit or of one of igraph's edges, and anything else as it is."""
    if is_instance(item, "igraph", "Edge"):
        return item.vertex_tuple
    if isinstance(item, Edit):
        return item.source, item.target
    return item


def _joins_two(item: Any, names: Names) -> bool:
    ends = list(item)[:2] if _is_collection(item) else []
    return len(ends) == 2 and all(map(names.knows, ends))


def values(given: Any, names: Names) -> Rows:
    """Take a value for each of some nodes."""
    rows = [_items(row) for row in _entries(given)]
    return [[*map(names.id, row[:-1]), *map(spell, row[-1:])] for row in rows]


def tie_values(given: Any, names: Names) -> Rows:
    """Take a value for each of some pairs."""
    rows = [_items(row) for row in _entries(given)]
    return values([[*_items(row[0]), row[1]] if len(row) == 2 else row for row in rows], names)


def partition(given: Any, names: Names) -> Rows:
    """Take each node's community, the communities themselves, or a label for each node in order."""
    if is_instance(given, "igraph", "VertexDendrogram"):
        given = given.as_clustering()
    given = getattr(given, "membership", given)  # of igraph's clusterings, and of graphveil's
    if hasattr(given, "items"):  # a table has them too
        entries = _entries(given)
    elif all(map(_is_collection, items := _items(given))):
        entries = [(node, label) for label, members in enumerate(items) for node in members]
    elif isinstance(names, NodeNames) and len(items) == len(names.nodes):
        entries = list(zip(names.nodes, items, strict=True))
    else:
        raise UsageError("it must map each node to its community, list the communities, or label every node in order")
    numbers: dict[object, int] = {}  # labels that print alike stay apart
    return [[names.id(node), str(numbers.setdefault(label, len(numbers)))] for node, label in entries]


def groups(given: Any, names: Names) -> Rows:
    """Take collections of nodes."""
    return [[names.id(node) for node in _items(group)] for group in _items(given)]


BY_KEYWORD: dict[str, Callable[[Any, Names], Rows]] = {
    "members_file": people,
    "never_remove": ties,
    "never_add": ties,
    "only_add": ties,
    "links_file": ties,
    "p_file": tie_values,
    "thresholds_file": values,
    "counts_file": values,
    "each_file": values,
    "partition": partition,
    "partition_before": partition,
    "same_file": groups,
}
"""The keywords whose flag names a file of people, with what makes its rows."""


def _is_collection(value: object) -> bool:
    can_be_listed = isinstance(value, Iterable) or is_instance(value, "igraph", "VertexSeq", "EdgeSeq")
    return can_be_listed and not isinstance(value, str | bytes)


def _is_table(value: object) -> bool:
    return is_instance(value, "pandas", "DataFrame")


def _items(collection: Any) -> list[Any]:
    if not _is_collection(collection):
        raise UsageError(f"a collection is needed in place of {collection!r}")
    return list(collection)


def _entries(given: Any) -> list[Any]:
    """Return the rows of a table, the items of a mapping or a series, or else the collection's own."""
    if _is_table(given):
        return list(given.itertuples(index=False, name=None))
    return list(given.items()) if hasattr(given, "items") else _items(given)
