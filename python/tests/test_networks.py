"""Each kind of network is read as its own library reads it, and comes back as it was but for the edits."""

import copy
import datetime
from pathlib import Path
from typing import Any

import igraph
import networkx
import pandas
import pytest
from helpers import ROAM, edited, pairs, pairs_after

import graphveil


class Club(networkx.Graph):
    def __init__(self, ties: Any, founded: int) -> None:
        super().__init__(ties)
        self.founded = founded


def scores(ranking: graphveil.Ranking, measure: str) -> dict[Any, float]:
    return {node: standings[measure].score for node, standings in ranking.items()}


def test_direction_carries_over() -> None:
    graph = networkx.gnp_random_graph(30, 0.1, seed=1, directed=True)
    in_igraph = igraph.Graph.from_networkx(graph)
    for network in graph, in_igraph:
        found = scores(graphveil.rank(network), "betweenness")
        assert found == pytest.approx(networkx.betweenness_centrality(graph))
    found = scores(graphveil.rank(graph, directed=False), "betweenness")
    assert found == pytest.approx(networkx.betweenness_centrality(graph.to_undirected()))


def test_weights_carry_over(karate: networkx.Graph) -> None:
    expected = pytest.approx(networkx.betweenness_centrality(karate, weight=lambda _, __, tie: 60 / tie["weight"]))
    table = networkx.to_pandas_edgelist(karate)
    repeated = [(a, b) for a, b, weight in karate.edges(data="weight") for _ in range(weight)]
    calls = networkx.Graph((a, b, {"calls": weight, "weight": 1}) for a, b, weight in karate.edges(data="weight"))
    for network, weight in (
        (karate, None),
        (igraph.Graph.from_networkx(karate), None),
        (table, None),
        (table.set_axis(["who", "whom", "calls"], axis=1), None),
        (table.set_axis([0, 1, 2], axis=1), None),
        (list(karate.edges(data="weight")), None),
        (networkx.MultiGraph(repeated), None),
        (calls, "calls"),
    ):
        assert scores(graphveil.rank(network, weighted=True, weight=weight), "betweenness") == expected
    with pytest.warns(graphveil.DoubtWarning, match="weighted=True"):
        graphveil.rank(calls, weight="calls")
    with pytest.raises(graphveil.InputError, match="calls"):
        graphveil.rank(calls, weight="cals", weighted=True)


def test_attributes_do_not_change_the_ties() -> None:
    graph = networkx.cycle_graph(5)
    graph.add_edge(0, 2, weight=0, direction="directed", source=4, pet=object(), text="x" * 70_000)
    graph.add_edge(0, 3, weight=None, value=0)
    for network in graph, graphveil.convert(graph):
        read = graphveil.info(network)
        assert (read.nodes, read.edges, read.directed) == (5, 7, False)


@pytest.mark.parametrize("kind", [networkx.Graph, networkx.DiGraph, networkx.MultiGraph, networkx.MultiDiGraph])
@pytest.mark.parametrize("weighted", [False, True])
def test_networkx_comes_back_whole(karate: networkx.Graph, kind: Any, weighted: bool) -> None:
    graph = kind(karate)
    graph.add_node("alone", age=3)
    networkx.set_edge_attributes(graph, "007", "code")
    untouched = copy.deepcopy(graph)
    plan = graphveil.hide_node(graph, 0, weighted=weighted, **ROAM)
    after = plan.apply(graph)

    assert type(after) is kind
    assert networkx.utils.graphs_equal(graph, untouched)
    assert after.number_of_edges() == graph.number_of_edges() + sum(1 if e.op == "add" else -1 for e in plan.edits)
    assert graphveil.rank(after, weighted=weighted)[0]["closeness"].rank == plan.after.closeness.rank
    assert after.size("weight") == graph.size("weight") + sum(
        (edit.weight or 1) if edit.op == "add" else -edit.was["weight"] for edit in plan.edits
    )
    assert networkx.utils.graphs_equal(plan.apply(after, undo=True), graph)
    with pytest.raises(graphveil.InputError, match="already carried out"):
        plan.apply(after)


def test_subclasses_views_and_parallel_ties(karate: networkx.Graph) -> None:
    plan = graphveil.hide_node(karate, 0, **ROAM)
    doubled = networkx.MultiGraph([*karate.edges, *karate.edges])
    for graph in doubled, karate.subgraph(karate), Club(karate, 1970):
        after = plan.apply(graph)
        assert type(after) is type(graph)
        assert pairs(after.edges) == pairs_after(plan, karate.edges)
    assert after.founded == 1970


def test_a_plan_without_direction_acts_on_both_directions(karate: networkx.Graph) -> None:
    graph = karate.to_directed()
    plan = graphveil.hide_node(graph, 0, undirected=True, weighted=True, **ROAM)
    after = plan.apply(graph)
    assert networkx.reciprocity(after) == 1
    assert after.degree(0, "weight") == plan.after.strength
    added = next(edit for edit in plan.edits if edit.op == "add")
    assert after.edges[added.source, added.target]["weight"] == added.weight / 2


def test_hidden_ties_can_be_left_out_and_directions_restored(karate: networkx.Graph) -> None:
    graph = networkx.DiGraph(list(karate.edges(data=True)))
    plan = graphveil.hide_link(graph, [(1, 0)], strategy="ctr", budget=3)
    with pytest.warns(graphveil.DoubtWarning, match="still holds 1 hidden tie"):
        assert networkx.utils.graphs_equal(plan.apply(plan.apply(graph), undo=True), graph)
    assert not plan.apply(graph, without_hidden=True).has_edge(0, 1)


@pytest.mark.parametrize("named", [False, True])
def test_igraph_comes_back_whole(named: bool) -> None:
    graph = igraph.Graph.Famous("Zachary")
    graph["place"] = "a university"
    graph.es["code"] = range(graph.ecount())
    nodes = [f"p{index}" if named else index for index in range(graph.vcount())]
    graph.vs["name" if named else "number"] = nodes
    before = graph.get_edgelist()
    for target in nodes[0], 0, graph.vs[0]:
        plan = graphveil.hide_node(graph, target, never_remove=graph.es[:2], leave_out=graph.vs[4:6], **ROAM)
        assert plan.targets == [nodes[0]]
    after = plan.apply(graph)

    assert graph.get_edgelist() == before
    ties = [[(nodes[a], nodes[b]) for a, b in each.get_edgelist()] for each in (graph, after)]
    assert pairs(ties[1]) == pairs_after(plan, ties[0])
    assert after["place"] == "a university"
    assert all(before[edge["code"]] == edge.tuple for edge in after.es if edge["code"] is not None)
    clustering = graph.community_fastgreedy().as_clustering()
    assert graphveil.concealment(graph, clustering[0], partition=clustering).mean_found == 1


def test_igraph_with_one_name_twice_goes_by_index() -> None:
    graph = igraph.Graph([(0, 1), (1, 2)], vertex_attrs={"name": ["Ann", "Bo", "Ann"]})
    with pytest.warns(graphveil.DoubtWarning, match="index"):
        assert set(graphveil.rank(graph)) == {0, 1, 2}


def test_a_table_comes_back_whole(karate: networkx.Graph) -> None:
    table = networkx.to_pandas_edgelist(karate).assign(serial=lambda rows: rows.index + 2**60)
    table = table.astype({"source": "category"}).set_axis(range(100, 178))
    untouched = table.copy()
    plan = graphveil.hide_node(table, 0, **ROAM)
    after = plan.apply(table)

    pandas.testing.assert_frame_equal(table, untouched)
    assert pairs(zip(after.source, after.target, strict=True)) == pairs_after(plan, karate.edges)
    kept = after.index.intersection(table.index)
    assert len(kept) == len(table) - len(edited(plan, "remove"))
    assert after.loc[kept].to_dict() == table.loc[kept].to_dict()
    assert list(map(str, after.dtypes)) == ["category", "int64", "int64", "Int64"]


def test_a_log_is_read_by_the_programs_rules(karate: networkx.Graph) -> None:
    days = pandas.date_range("2024-01-01", periods=karate.number_of_edges())
    rows = [(day, f"p{a}", f"p{b}") for day, (a, b) in zip(days, karate.edges, strict=True)]
    log = pandas.DataFrame(rows, columns=["date", "sender", "recipient"])
    assert graphveil.info(log, directed=True).first_ties[0] == ("p0", "p1")
    assert graphveil.info(log, directed=True, columns=("recipient", "sender")).first_ties[0] == ("p1", "p0")
    assert graphveil.info(log, until=datetime.date(2024, 1, 11)).edges == 10
    assert graphveil.info(log.assign(Type="Directed")).directed
    with pytest.warns(graphveil.DoubtWarning, match="mixes"):
        graphveil.info(log.assign(Type=["Directed", "Undirected"] * 39))


def test_a_row_with_one_end_is_a_person_alone() -> None:
    table = pandas.DataFrame({"source": [1, 2, 4], "target": [2, 3, None]})
    assert scores(graphveil.rank(table), "degree") == pytest.approx({1: 1 / 3, 2: 2 / 3, 3: 1 / 3, 4: 0})


def test_what_is_no_network_is_refused(karate: networkx.Graph) -> None:
    with pytest.raises(graphveil.InputError, match="matrix"):
        graphveil.rank(networkx.to_pandas_adjacency(karate))
    with pytest.raises(graphveil.InputError, match="no people"):
        graphveil.rank(networkx.Graph())
    for network in None, 3, [1, 2], {1: [2]}:
        with pytest.raises(TypeError):
            graphveil.rank(network)


def test_a_file_is_read_as_for_its_plan_and_left_alone(karate: networkx.Graph, tmp_path: Path) -> None:
    path = tmp_path / "-calls.csv"
    text = "x,y,a,b\n" + "".join(f"{a % 3},{b % 5},{a},{b}\n" for a, b in karate.edges)
    path.write_text(text)
    plan = graphveil.hide_node(path, 0, columns=["a", "b"], **ROAM)

    assert plan.targets == ["0"]
    for after in plan.apply(path), plan.apply(str(path), out=tmp_path / "after.gexf"):
        assert graphveil.rank(after)[0]["closeness"].rank == plan.after.closeness.rank
    with pytest.raises(graphveil.InputError, match="overwrite the input"):
        plan.apply(path, out=path)
    assert path.read_text() == text
