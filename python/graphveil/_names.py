"""Gives each of the caller's nodes an id, and finds the node again from it.

The program knows people by text, which it trims and normalises. A node's id is what it prints as, which is what a
file of the same network would call it. So messages read well, and a plan passes between Python and the command.
Where that text is unusable, or two nodes share it, a string is spelled as in source code: beside 1, "1" is `'1'`.
Ids do not depend on the order of the nodes, unless nothing else tells two apart.
"""

import hashlib
import numbers
import re
import unicodedata
from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeAlias

from ._errors import InputError

Node: TypeAlias = Hashable
"""One of the caller's own node objects. In a file, that is a string."""

LONGEST_TEXT = 16_000  # characters; an id or a value may have 64 KiB
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+>")
_PLAIN_SPACES = str.maketrans("\u00a0\u202f\u2007", "   ")


class Names:
    """The ids in a file, where each is its own node. Someone may be named by a number that prints as their id."""

    def knows(self, node: object) -> bool:
        """Say whether this may be someone in the network."""
        return isinstance(node, str) or not isinstance(node, Iterable)

    def id(self, node: object) -> str:
        return spell(node)

    def node(self, id_: str) -> Node:
        return id_


class NodeNames(Names):
    """The ids of a graph's nodes.

    Nodes that `earlier` has keep their ids, so that a plan still fits when others have come or gone.
    With `by_place`, people may also be named by their place in the list, as in igraph.
    """

    def __init__(self, nodes: Iterable[Node], earlier: Names | None = None, *, by_place: bool = False) -> None:
        self.nodes = list(nodes)
        self.ids: dict[Node, str] = _assign_ids(self.nodes, earlier.ids if isinstance(earlier, NodeNames) else {})
        self._by_id = {id_: node for node, id_ in self.ids.items()}
        self._by_place = by_place and not any(isinstance(node, numbers.Number) for node in self.nodes)

    def knows(self, node: object) -> bool:
        return self._find(node) is not None

    def id(self, node: object) -> str:
        """Return a node's id. A stranger gets one that nobody has, for which the program suggests the nearest."""
        id_ = self._find(node)
        if id_ is not None:
            return id_
        id_ = _printed(node) or _as_code(node)
        if id_ in self._by_id:
            raise InputError(f"nobody is called {node!r}; did you mean {self._by_id[id_]!r}?")
        return id_

    def node(self, id_: str) -> Node:
        return self._by_id.get(id_, id_)  # `same_file` can give someone a new name

    def _find(self, node: object) -> str | None:
        try:
            if node in self.ids:
                return self.ids[node]
        except TypeError:  # it cannot be hashed
            return None
        if type(node).__name__ == "Vertex" and hasattr(node, "index"):
            return self.ids[self.nodes[node.index]]
        if self._by_place and isinstance(node, numbers.Integral) and 0 <= int(node) < len(self.nodes):
            return self.ids[self.nodes[int(node)]]
        return None


def _assign_ids(nodes: list[Node], earlier: dict[Node, str]) -> dict[Node, str]:
    ids = {node: earlier[node] for node in nodes if node in earlier}
    taken = set(ids.values())
    claims: defaultdict[str, list[Node]] = defaultdict(list)
    for node in nodes:
        if node not in ids:
            claims[_printed(node)].append(node)

    others: list[Node] = []
    for text, claimants in claims.items():
        if len(claimants) > 1:
            claimants.sort(key=_precedence)
        if text and text not in taken:
            ids[claimants.pop(0)] = text
            taken.add(text)
        others += claimants

    counts: defaultdict[str, int] = defaultdict(lambda: 1)
    for node in sorted(others, key=_precedence):
        id_ = code = _as_code(node)
        while id_ in taken:
            counts[code] += 1
            id_ = f"{code} #{counts[code]}"
        ids[node] = id_
        taken.add(id_)
    return ids


def _precedence(node: Node) -> tuple[bool, bool, str, str]:
    """Order nodes that print alike. A string can be quoted, so it yields, and one that needs cleaning most of all."""
    return isinstance(node, str), spell(node) != _printed(node), _as_code(node), type(node).__name__


def _printed(node: object) -> str:
    """Return the text as the program would clean it, or "" if that cannot be an id."""
    text = spell(node)
    if not text.isprintable() and any(_is_unsafe(character) for character in text):
        return ""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text.translate(_PLAIN_SPACES))
    return text.strip() if len(text) <= LONGEST_TEXT else ""


def _is_unsafe(character: str) -> bool:
    """Say whether it is a control, half a surrogate pair, or so new that the program may normalise it otherwise."""
    return character not in "\t\n" and unicodedata.category(character) in ("Cc", "Cs", "Cn")


def _as_code(node: object) -> str:
    """Spell a node in ASCII, as in source code."""
    code = _within(node).encode("ascii", "backslashreplace").decode()
    code = "".join(c if c.isprintable() else ascii(c)[1:-1] for c in code).strip() or type(node).__name__
    if len(code) > LONGEST_TEXT:
        return f"{code[:40]}... {hashlib.sha256(code.encode()).hexdigest()[:16]}"
    return code


def spell(value: object) -> str:
    """Return str(value), but the same in every process, and for equal values such as 1, 1.0 and NumPy's 1."""
    if type(value) in (str, int):
        return str(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if type(value) is tuple:
        return f"({', '.join(map(_within, value))}{',' if len(value) == 1 else ''})"
    if type(value) is frozenset and value:
        return f"frozenset({{{', '.join(sorted(map(_within, value)))}}})"
    return str(value) if isinstance(value, str) else _ADDRESS.sub(">", str(value))


def _within(value: object) -> str:
    """Spell a value as it stands within a tuple."""
    if isinstance(value, str):
        return str.__repr__(value)
    if isinstance(value, numbers.Number | tuple | frozenset):
        return spell(value)
    return _ADDRESS.sub(">", repr(value))
