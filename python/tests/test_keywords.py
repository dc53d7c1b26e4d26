"""Every flag has a keyword, and collections do what files do."""

import dataclasses
import inspect
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx
import pandas
import pytest
from helpers import QUICK, ROAM, command, edited, pairs

import graphveil
from graphveil import _lists

# These have no function: they are for a terminal or a browser, or NetworkX and igraph do the same.
ONLY_COMMANDS = {"demo", "serve", "import", "generate", "study", "completion", "help"}
NO_FLAGS = {"network", "plan", "links", "progress"}


def commands(*words: str) -> Iterator[tuple[str, ...]]:
    offered = command("__complete", *words, "").splitlines()
    children = [line.split("\t")[0] for line in offered if "\t" in line and not line.startswith("-")]
    if not children:
        yield words
    for child in children:
        if child not in ONLY_COMMANDS:
            yield from commands(*words, child)


def test_keywords_are_the_flags_of_each_command() -> None:
    found = list(commands())
    assert len(found) >= 15
    for words in found:
        listed = re.findall(r"^ +--([a-z-]+) +(\S+)", command(*words, "--help"), re.MULTILINE)
        flags = {name.replace("-", "_"): kind for name, kind in listed if name != "json"}
        parameters = inspect.signature(getattr(graphveil, "_".join(words))).parameters
        assert flags.keys() - parameters.keys() == set(), f"{words}: add these to _keywords.py"
        assert parameters.keys() - flags.keys() - NO_FLAGS == set(), f"{words} has no such flags"
        assert {each.default for each in parameters.values()} <= {None, inspect.Parameter.empty}
        files = {name for name, kind in flags.items() if kind == "file"} - {"out", "report"}
        assert files <= _lists.BY_KEYWORD.keys(), f"{words}: a collection cannot stand for each of these files"


def test_a_wrong_keyword_is_named() -> None:
    with pytest.raises(TypeError, match="did you mean 'budget'"):
        graphveil.hide_node("sample:karate", buget=3)


def test_ties_may_come_in_any_collection(karate: networkx.Graph, tmp_path: Path) -> None:
    kept = [(0, contact) for contact in karate[0] if contact != 13]
    file = tmp_path / "kept.csv"
    file.write_text("".join(f"{a},{b}\n" for a, b in kept))
    table = pandas.DataFrame(kept)
    for given in kept, iter(kept), pairs(kept), networkx.Graph(kept), table, table.to_numpy(), file, str(file):
        plan = graphveil.hide_node(karate, 0, never_remove=given, **ROAM)
        assert edited(plan, "remove") == {frozenset((0, 13))}


@pytest.mark.parametrize("keywords", [{"never_add": "all"}, {"never_add": True}, {"only_add": []}])
def test_additions_can_be_closed(karate: networkx.Graph, keywords: dict[str, Any]) -> None:
    plan = graphveil.hide_node(karate, 0, **keywords, **ROAM)
    assert {edit.op for edit in plan.edits} == {"remove"}


def test_the_edits_of_one_plan_can_be_barred_from_the_next(karate: networkx.Graph) -> None:
    first = graphveil.hide_node(karate, 0, **ROAM)
    second = graphveil.hide_node(karate, 0, never_remove=first.edits, **ROAM)
    assert edited(second, "remove")
    assert edited(first, "remove").isdisjoint(edited(second, "remove"))


def test_a_tuple_is_one_person_or_one_tie_where_it_can_be() -> None:
    grid = networkx.grid_2d_graph(4, 4)
    tie = ((1, 1), (2, 2))
    for given in tie, [tie]:
        assert graphveil.hide_link(grid, given, strategy="ctr").links == [tie]
    assert pairs(graphveil.hide_link(grid, [tie, ((0, 0), (0, 1))], strategy="ctr").links) > pairs([tie])
    plan = graphveil.hide_node(grid, (1, 1), leave_out=(1, 2), **ROAM)
    assert plan.to_dict()["lists"]["leave_out"] == ["(1, 2)"]


def test_chances_and_thresholds_may_be_mappings() -> None:
    chain = networkx.path_graph("abc", networkx.DiGraph)
    chances = {("a", "b"): 1, ("b", "c"): 0}
    for keywords in {"p_file": chances}, {"p": chances}, {"p_file": [("a", "b", 1), ("b", "c", 0)]}:
        assert graphveil.influence(chain, "a", each=True, **keywords).ic.each == {"b": 1, "c": 0}
    assert graphveil.influence(chain, "a", model="lt", thresholds={"b": 1, "c": 2}).lt.mean == 1


def test_a_partition_may_come_in_any_shape(karate: networkx.Graph) -> None:
    club = networkx.get_node_attributes(karate, "club")
    groups = [{node for node in club if club[node] == name} for name in set(club.values())]
    for given in club, groups, iter(groups), list(club.values()), pandas.Series(club):
        (cover,) = graphveil.concealment(karate, [0, 1, 33], partition=given).concealment.values()
        assert cover.split == [graphveil.Share(2, 17), graphveil.Share(1, 17)]
    found = graphveil.communities(karate)
    assert graphveil.concealment(karate, found[0], partition=found).mean_found == 1


def test_ids_of_one_person_may_be_a_collection(karate: networkx.Graph) -> None:
    assert set(graphveil.rank(karate, same_file=[(0, 1, 2)])) == set(karate) - {1, 2}


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"never_add": [1, 2, 3]}, "never_add: a collection is needed"),
        ({"never_add": [(1, 99)]}, 'never_add: item 1: nobody is called "99"'),
        ({"never_add": [(1,)]}, "must hold id,id"),
        ({"budget": "many"}, "whole number"),
        ({"measures": ["fame"]}, "fame"),
        ({"sheet": 1}, "does not apply to the graph"),
    ],
)
def test_bad_values_are_refused(karate: networkx.Graph, keywords: dict[str, Any], cause: str) -> None:
    with pytest.raises(graphveil.GraphveilError, match=cause):
        graphveil.hide_node(karate, 0, **keywords)


def test_an_empty_group_is_not_taken_for_the_default(karate: networkx.Graph) -> None:
    with pytest.raises(graphveil.InputError):
        graphveil.hide_group(karate, [])


def missing_fields(document: Any, result: Any) -> Iterator[str]:
    """Yield the keys of some JSON that the result made from it has no field for."""
    if dataclasses.is_dataclass(result):
        fields = {each.metadata.get("json", each.name): each.name for each in dataclasses.fields(result)}
        yield from document.keys() - fields.keys() - {"lists"}
        for key in document.keys() & fields.keys() - {"notes"}:
            yield from missing_fields(document[key], getattr(result, fields[key]))
    elif isinstance(result, list | dict) and type(document) is type(result):
        inner = zip(*(each.values() if isinstance(each, dict) else each for each in (document, result)), strict=True)
        for part, decoded in inner:
            yield from missing_fields(part, decoded)


@pytest.mark.filterwarnings("ignore::graphveil.ShortfallWarning")
def test_results_hold_every_field_and_turn_into_tables() -> None:
    families = networkx.florentine_families_graph()
    group = ["Peruzzi", "Bischeri", "Strozzi"]
    plan = graphveil.hide_node(families, "Medici", measures=["coreness", "pagerank"], budget=3, **QUICK)
    for result in (
        plan,
        graphveil.info(families),
        graphveil.rank(networkx.ego_graph(families, "Medici"), population=50),
        graphveil.influence(families, "Medici", each=True),
        graphveil.communities(families),
        graphveil.concealment(families, group),
        graphveil.stress(families, top=2, budget=2, against="louvain", **QUICK),
        graphveil.check(families, plan, effort=0.1),
        graphveil.hide_node("sample:lesmis-weighted", weighted=True, **ROAM),
        graphveil.hide_node(networkx.ego_graph(families, "Medici"), population=50, budget=2, **QUICK),
        graphveil.hide_group(families, group, against="louvain", **QUICK),
        graphveil.hide_membership(families, "Strozzi", detector="louvain", **QUICK),
        graphveil.hide_link(families, ("Peruzzi", "Strozzi"), **QUICK),
        graphveil.recover(families, "Pazzi", model="ic", total=0.5, **QUICK),
    ):
        assert list(missing_fields(json.loads(result.to_json()), result)) == []
        assert len(result.to_pandas()) == len(result.to_rows()) > 0
        assert "<table" in result._repr_html_()
