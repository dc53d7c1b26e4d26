"""Results name people by the caller's own nodes, whatever those are."""

import datetime
import random
from pathlib import Path
from typing import Any

import networkx
import numpy
import pytest
from helpers import ROAM, pairs, pairs_after

import graphveil
from graphveil._names import NodeNames


class Nameless:
    pass


AWKWARD: list[Any] = [
    *(1, "1", "'1'", " 1", 2.5, numpy.int64(7), "007", 10**30, False, "False", b"1"),
    *("", " ", "None", "NA", "nan", "all", "-", "--help", "# 5", "source", "=1+1", "sample:karate"),
    *("a,b", "a b", "a\u00a0b", "a\nb", "a\r\nb", "a\tb", 'say "hi"', "\\", "\x00", "\ud800", "x" * 70_000),
    *("\u00e9", "e\u0301", "\u212b", "\u00c5", "\ufeffa", "李"),
    *((1, 2), "(1, 2)", (1, "2"), (), frozenset("ab"), frozenset(), datetime.date(2024, 1, 1)),
    *(Nameless(), Nameless()),
]

pytestmark = pytest.mark.filterwarnings("ignore:Some names differ only")


@pytest.fixture
def awkward() -> networkx.Graph:
    graph = networkx.barabasi_albert_graph(len(AWKWARD) - 1, 2, seed=1)
    graph.add_node(len(graph))
    return networkx.relabel_nodes(graph, dict(enumerate(AWKWARD)))


def test_everyone_keeps_their_own_scores(awkward: networkx.Graph) -> None:
    ranking = graphveil.rank(awkward)
    assert sorted(map(id, ranking)) == sorted(map(id, AWKWARD))
    numbered = networkx.convert_node_labels_to_integers(awkward)  # NumPy's numbers cannot be compared with tuples
    for node, score in zip(awkward, networkx.betweenness_centrality(numbered).values(), strict=True):
        assert ranking[node]["betweenness"].score == pytest.approx(score)


def test_anyone_can_be_named_alone_or_in_a_list(awkward: networkx.Graph) -> None:
    for node in AWKWARD:
        assert list(graphveil.rank(awkward, node, measures="degree")) == [node]
    for members in AWKWARD[::2], AWKWARD[1::2]:
        for keyword in "members", "members_file":
            plan = graphveil.hide_group(awkward, strategy="dice", budget=0, against="louvain", **{keyword: members})
            assert set(plan.targets) == set(members)


def test_a_saved_plan_finds_its_people_in_any_order(awkward: networkx.Graph, tmp_path: Path) -> None:
    awkward.remove_nodes_from(AWKWARD[-2:])  # only their order tells these apart
    plan = graphveil.hide_node(awkward, 1, **ROAM | {"rounds": 5})
    plan.save(tmp_path / "plan.json")
    backwards = networkx.Graph()
    backwards.add_nodes_from(reversed(list(awkward)))
    backwards.add_edges_from(awkward.edges)

    assert graphveil.Plan.load(tmp_path / "plan.json", backwards) == plan
    after = graphveil.Plan.load(tmp_path / "plan.json").apply(backwards)
    assert pairs(after.edges) == pairs_after(plan, awkward.edges)


def test_ids_are_distinct_and_do_not_depend_on_order() -> None:
    chance = random.Random(1)
    for _ in range(300):
        texts = ["".join(chance.choices("1' #2\\\n\u0301e\u00e9", k=chance.randrange(5))) for _ in range(30)]
        nodes = list(dict.fromkeys([1, 2, 12, *texts, *map(repr, texts)]))
        ids = NodeNames(nodes).ids
        assert len(set(ids.values())) == len(nodes)
        assert NodeNames(chance.sample(nodes, len(nodes))).ids == ids


def test_a_plan_keeps_to_its_people_when_a_namesake_joins(karate: networkx.Graph) -> None:
    named = networkx.relabel_nodes(karate, str)
    plan = graphveil.hide_node(named, "0", **ROAM)
    named.add_edge(0, "33")
    with pytest.warns(graphveil.DoubtWarning, match="differs from this one"):
        assert pairs(plan.apply(named).edges) == pairs_after(plan, named.edges)


def test_errors_show_the_callers_names(karate: networkx.Graph) -> None:
    with pytest.raises(graphveil.InputError, match='nobody is called "Medicci"; did you mean "Medici"'):
        graphveil.rank(networkx.florentine_families_graph(), "Medicci")
    with pytest.raises(graphveil.InputError, match=r"nobody is called '1'; did you mean 1\?"):
        graphveil.rank(karate, "1")
    assert "1" not in graphveil.rank(karate)
