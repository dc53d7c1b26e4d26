"""Plans pass between Python and the command, and show themselves."""

import dataclasses
import json
import pickle
from html.parser import HTMLParser
from pathlib import Path

import networkx
import pytest
from helpers import QUICK, REPOSITORY, ROAM, command, pairs, pairs_after

import graphveil


def test_python_and_the_command_make_and_read_the_same_plan(tmp_path: Path) -> None:
    graph = networkx.les_miserables_graph()
    file, saved, made = (tmp_path / name for name in ("net.graphml", "saved.json", "made.json"))
    networkx.write_graphml(graph, file)
    plan = graphveil.hide_node(graph, "Valjean", budget=4, seed=5, **QUICK)
    plan.save(saved)
    shown = command("hide", "node", file, "--node=Valjean", "--budget=4", "--seed=5", "--effort=0.02", "--out", made)

    assert saved.read_bytes() == made.read_bytes()
    assert graphveil.load_plan(made, graph) == plan
    assert str(plan).startswith(shown)
    command("apply", file, saved, "--out", tmp_path / "after.graphml")
    assert networkx.utils.edges_equal(
        networkx.read_graphml(tmp_path / "after.graphml").edges(data=True), plan.apply(graph).edges(data=True)
    )


def test_a_search_starts_from_a_plan_or_its_file(karate: networkx.Graph, tmp_path: Path) -> None:
    earlier = graphveil.hide_membership(karate, 3, budget=5, against="louvain", effort=0.1)
    earlier.save(tmp_path / "plan.json")
    for start in (earlier, tmp_path / "plan.json"):
        plan = graphveil.hide_membership(karate, 3, budget=5, against="louvain", effort=0.1, start_from=start)
        assert any("starts from the steps" in note for note in plan.notes)


def test_plans_of_the_first_release_open() -> None:
    samples = sorted((REPOSITORY / "hide" / "testdata").glob("v1-*.json"))
    assert samples
    for path in samples:
        plan = graphveil.Plan.load(path)
        assert plan.edits
        assert plan.to_dict() == json.loads(path.read_text())
        assert plan.edits[0].source in plan._repr_html_()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "cut off"),
        ("[]", "not a plan"),
        ('{"version": 1}', "not a plan"),
        ('{"version": 1, "edits": [3]}', "not a plan"),
        ('{"version": 2, "edits": []}', "newer"),
        ('{"version": 1, "edits": [{"op": "add", "from": "0", "to": "Zed"}]}', "nobody is called 'Zed'"),
    ],
)
def test_a_bad_plan_is_refused(karate: networkx.Graph, text: str, cause: str) -> None:
    with pytest.raises(graphveil.InputError, match=cause):
        graphveil.Plan.from_json(text, karate)


def test_a_missed_goal_returns_the_plan_and_warns_the_caller(karate: networkx.Graph) -> None:
    with pytest.warns(graphveil.ShortfallWarning) as caught:
        plan = graphveil.hide_node(karate, 0, until_rank=30, budget=2, **QUICK)
    assert "rank 30" in plan.shortfall
    assert [(str(each.message), each.filename) for each in caught] == [(plan.shortfall, __file__)]
    assert plan.shortfall in str(plan)
    assert plan.shortfall in Page(plan._repr_html_()).texts


def test_recovery_continues_a_plan(karate: networkx.Graph) -> None:
    plan = graphveil.hide_node(karate, 0, **ROAM | {"per_round": 1})
    both = graphveil.recover(karate, plan=plan, model="ic", **QUICK)
    assert both.edits[: len(plan.edits)] == plan.edits
    assert {edit.op for edit in both.edits[len(plan.edits) :]} == {"add"}


def test_a_shortened_plan_is_the_one_that_is_checked(karate: networkx.Graph) -> None:
    plan = graphveil.hide_node(karate, 0, **ROAM)
    nothing = dataclasses.replace(plan, edits=[])
    assert pairs(nothing.apply(karate).edges) == pairs(karate.edges)
    assert graphveil.check(karate, nothing, effort=0.1).verdict == "fails"
    assert "from 1.3 to 1.3" in str(nothing)


def test_a_plan_can_be_pickled(karate: networkx.Graph) -> None:
    plan = pickle.loads(pickle.dumps(graphveil.hide_node(karate, 0, **ROAM)))
    assert pairs(plan.apply(karate).edges) == pairs_after(plan, karate.edges)


def test_a_report_can_be_written_then_or_later(karate: networkx.Graph, tmp_path: Path) -> None:
    plan = graphveil.hide_node(karate, 0, report=tmp_path / "then.html", out=tmp_path / "plan.json", **ROAM)
    title = graphveil.show(karate, tmp_path / "plan.json", report=tmp_path / "later.html").splitlines()[0]
    assert title == str(plan).splitlines()[0]
    assert all(title in (tmp_path / name).read_text(encoding="utf-8") for name in ("then.html", "later.html"))


class Page(HTMLParser):
    def __init__(self, html: str) -> None:
        super().__init__()
        self.tags: list[str] = []
        self.texts: list[str] = []
        self.feed(html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.tags += [tag, *(name for name, _ in attrs)]

    def handle_data(self, data: str) -> None:
        self.texts.append(data)


def test_a_notebook_shows_steps_and_drawing_with_names_as_text(karate: networkx.Graph) -> None:
    graph = networkx.relabel_nodes(karate, lambda node: f'"></svg><script onload="{node}">&amp;')
    target = next(iter(graph))
    plan = graphveil.hide_node(graph, target, **ROAM)
    results = [plan, graphveil.rank(graph), graphveil.Plan.from_json(plan.to_json())]
    graph.clear()  # the plan shows the network that it was made for
    pages = [Page(result._repr_html_()) for result in results]

    assert pages[0].tags.count("li") == len(plan.edits)
    assert pages[0].tags.count("circle") == len(karate) + 1  # and one in the legend
    for page in pages:
        assert {"script", "onload"}.isdisjoint(page.tags)
        assert target in page.texts
