"""What all kinds of network in memory share: each is sent to the program as node-link JSON."""

import datetime
import decimal
import json
import numbers
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .._edits import Changes, NewTie
from .._names import LONGEST_TEXT, Node, NodeNames

WEIGHT_NAMES = ("weight", "value")  # in any letter case, and the first that the ties have
DIRECTION_NAMES = ("direction", "directed", "undirected")  # which a file uses to turn single ties


def is_instance(value: object, module: str, *class_names: str) -> bool:
    """Say whether a value is of one of a library's classes, without importing the library."""
    library = sys.modules.get(module)
    return any(isinstance(value, getattr(library, name, ())) for name in class_names)


class Graph(ABC):
    """One of the caller's networks. It is never changed."""

    name = "the graph"
    """What messages call it."""
    is_directed: bool | None = None
    """None if it does not say."""
    has_places = False
    """Whether its library names people by their place in the list."""
    lists_only_ties = True
    """Whether a tie of weight 0 is still one. In a table, as in a file, it is not."""

    def __init__(self, reading: Mapping[str, Any]) -> None:
        self.chosen_weight: Any = reading.get("weight")
        self.notes: list[str] = []

    @abstractmethod
    def nodes(self) -> Iterable[Node]:
        """Return everyone, in the network's own order."""

    @abstractmethod
    def ends(self) -> Iterable[tuple[Node, Node]]:
        """Return the two ends of each tie."""

    @abstractmethod
    def attribute_names(self) -> list[Any]:
        """Return the names of the ties' attributes."""

    @abstractmethod
    def attribute(self, name: Any) -> Sequence[object]:
        """Return each tie's value, or None where it has none."""

    @abstractmethod
    def changed(self, changes: Changes) -> Any:
        """Return a new network of the caller's own type."""

    def weight_name(self) -> Any:
        """Return the attribute that holds the weights, or None."""
        if self.chosen_weight is not None:
            return self.chosen_weight
        names = self.attribute_names()
        for usual in WEIGHT_NAMES:
            for name in [usual] if usual in names else names:
                if str(name).lower() == usual:
                    return name
        return None

    def attributes_of(self, new_ties: Iterable[NewTie]) -> list[dict[Any, object]]:
        """Return what each new tie holds. Where the others have weights, so has it."""
        name = self.weight_name()
        by_default = {} if name is None else {name: 1}
        name = "weight" if name is None else name
        return [{**tie.attributes, **({name: tie.weight} if tie.weight else by_default)} for tie in new_ties]

    def encode(self, names: NodeNames, *, weighted: bool, all_attributes: bool) -> bytes:
        """Return the network as JSON. Of the ties' attributes, most commands need only the weight."""
        quoted = {node: json.dumps(id_) for node, id_ in names.ids.items()}
        ties = [f"{quoted[source]},{quoted[target]}" for source, target in self.ends()]
        columns = self._encode_attributes(weighted, all_attributes)
        if columns:
            held = (",".join(filter(None, members)) for members in zip(*columns, strict=True))
            ties = [f"{ends},{{{members}}}" for ends, members in zip(ties, held, strict=True)]

        direction = "" if self.is_directed is None else f'"directed":{json.dumps(self.is_directed)},'
        people = ",".join([quoted[node] for node in names.nodes])
        links = f"[{'],['.join(ties)}]" if ties else ""
        return f'{{{direction}"nodes":[{people}],"links":[{links}]}}'.encode()

    def _encode_attributes(self, weighted: bool, all_attributes: bool) -> list[list[str]]:
        """Return a column for each attribute, with the member of a JSON object for each tie, or "" for no value."""
        names = self.attribute_names()
        weight = self.weight_name() if names else None
        # For a weight that is not there, the program's error lists the attributes that are.
        all_attributes = all_attributes or (weight is not None and weight not in names)
        columns = []
        for name in names:
            if name != weight and (not all_attributes or str(name).lower() in DIRECTION_NAMES):
                continue
            values = self.attribute(name)
            may_be_weight = name == weight or str(name).lower() in WEIGHT_NAMES
            if may_be_weight and self.lists_only_ties and not weighted:
                values = [None if _is_zero(value) else value for value in values]
            key = json.dumps(str(name))
            spelled = (_as_json(value, or_text=name == weight) for value in values)
            columns.append([text and f"{key}:{text}" for text in spelled])
        return columns


def _is_zero(value: Any) -> bool:
    try:
        return float(value) == 0
    except (TypeError, ValueError, OverflowError):
        return False


def _as_json(value: Any, *, or_text: bool) -> str:
    """Return "" for no value. One that JSON cannot hold is also left out, or else given as text."""
    if type(value) is int:
        return str(value)
    if value is None:
        return ""
    try:
        text = json.dumps(value, default=_simplified)
    except (TypeError, ValueError):
        text = json.dumps(type(value).__name__) if or_text else ""
    return text if len(text) <= LONGEST_TEXT else ""


def _simplified(value: Any) -> object:
    if isinstance(value, datetime.date) or is_instance(value, "numpy", "datetime64"):
        return str(value)
    if is_instance(value, "numpy", "generic"):
        return value.item()
    if isinstance(value, numbers.Real | decimal.Decimal):
        return float(value)
    raise TypeError
