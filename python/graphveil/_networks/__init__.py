"""The kinds of network that a caller may have. None of their libraries is imported: whoever has one already has."""

from collections.abc import Iterable, Mapping
from typing import Any

from .base import Graph, is_instance
from .igraph import IgraphGraph
from .networkx import NetworkXGraph
from .pairs import PairList
from .table import Table


def graph_in_memory(network: Any, reading: Mapping[str, Any]) -> Graph:
    """Wrap a network that is no file. `reading` has the keywords that say how to read it."""
    if is_instance(network, "networkx", "Graph"):
        return NetworkXGraph(network, reading)
    if is_instance(network, "igraph", "Graph"):
        return IgraphGraph(network, reading)
    if is_instance(network, "pandas", "DataFrame"):
        return Table(network, reading)
    if isinstance(network, Iterable) and not isinstance(network, bytes) and not hasattr(network, "read"):
        return PairList(network, reading)
    raise TypeError(
        "a network must be a NetworkX or igraph graph, a pandas table of ties, a list of pairs or a path, "
        f"not {type(network).__name__}"
    )
