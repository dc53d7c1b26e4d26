"""A function for each command."""

import dataclasses
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar, Unpack

from . import _keywords
from ._analyses import Communities, Concealment, Influence, Info, Ranking, read_standings
from ._call import call
from ._decode import decode
from ._errors import ShortfallWarning, UsageError, warn
from ._keywords import FilePath, People, Ties, spelled_out
from ._names import Node
from ._plan import AnyPlan, Plan, as_plan, open_for, sent, write_network
from ._program import Reply
from ._result import Result
from ._source import NetworkFile, Source, open_network
from ._trials import Assessment, Fragility

AnyResult = TypeVar("AnyResult", bound=Result)


@spelled_out
def info(network: object, **keywords: Unpack[_keywords.Common]) -> Info:
    """Say how a network is read. Look at this first: a misread file gives a confident, wrong plan."""
    return _analyse(Info, "info", network, keywords)


@spelled_out
def rank(network: object, node: Node | None = None, **keywords: Unpack[_keywords.Rank]) -> Ranking:
    """Rank everyone by centrality, or only `node`: `rank(G)[node]["betweenness"].rank`."""
    source, _ = open_network(network, keywords)
    reply = call("rank", source, {**keywords, "node": node})
    document = json.loads(reply.output)
    standings = read_standings(document["nodes"], source.names)
    return decode(Ranking, document, source.names, **_shared_fields(reply), nodes=standings, _names=source.names)


@spelled_out
def influence(network: object, node: Node, **keywords: Unpack[_keywords.Influence]) -> Influence:
    """Estimate how many others become active if this person alone starts active."""
    return _analyse(Influence, "influence", network, {**keywords, "node": node})


@spelled_out
def communities(network: object, detector: str | None = None, **keywords: Unpack[_keywords.Communities]) -> Communities:
    """Find who belongs together."""
    return _analyse(Communities, "communities", network, {**keywords, "detector": detector})


@spelled_out
def concealment(
    network: object, members: People | None = None, **keywords: Unpack[_keywords.Concealment]
) -> Concealment:
    """Measure how well a group escapes each detector, or a `partition` that another tool made."""
    return _analyse(Concealment, "concealment", network, {**keywords, "members": members})


@spelled_out
def stress(network: object, **keywords: Unpack[_keywords.Stress]) -> Fragility:
    """Find how few edits take the top people out of the top, and hide communities from their detector."""
    source, _ = open_network(network, keywords)
    found = _result(Fragility, call("stress", source, keywords), source)
    for person in found.people:
        person.plans.update({name: dataclasses.replace(p, _source=source) for name, p in person.plans.items() if p})
    for detector in found.detectors.values():
        detector.plans[:] = [dataclasses.replace(plan, _source=source) for plan in detector.plans]
    return found


@spelled_out
def hide_node(network: object, node: Node | None = None, **keywords: Unpack[_keywords.HideNode]) -> Plan:
    """Plan the edits that lower a person's centrality and keep their influence. Without one, take the most exposed."""
    return _make_plan("hide node", network, {**keywords, "node": node})


@spelled_out
def hide_group(network: object, members: People | None = None, **keywords: Unpack[_keywords.HideGroup]) -> Plan:
    """Plan the edits that hide a group from community detectors. Without one, take the community of median size."""
    return _make_plan("hide group", network, {**keywords, "members": members})


@spelled_out
def hide_membership(network: object, node: Node, **keywords: Unpack[_keywords.HideMembership]) -> Plan:
    """Plan the edits at one person after which detectors put them among other people."""
    return _make_plan("hide membership", network, {**keywords, "node": node})


@spelled_out
def hide_link(network: object, links: Ties | None = None, **keywords: Unpack[_keywords.HideLink]) -> Plan:
    """Plan the edits that keep some ties from being predicted. The network may hold them or not."""
    if links is None:
        return _make_plan("hide link", network, keywords)
    if keywords.get("links_file") is not None:
        raise UsageError("links and links_file are the same; give one")
    return _make_plan("hide link", network, {**keywords, "links_file": links})


@spelled_out
def recover(
    network: object,
    node: Node | Plan | None = None,
    *,
    plan: AnyPlan | None = None,
    **keywords: Unpack[_keywords.Recover],
) -> Plan:
    """Plan the fewest additions that give a person some influence under a `model`.

    That is a `total`, a chance on `each` of some people, or what an earlier `plan` lost. With a plan, the network is
    the one before it, and the result is that plan followed by the additions.
    """
    if isinstance(node, Plan) and plan is None:
        return _make_plan("recover", network, {**keywords, "plan": node})
    return _make_plan("recover", network, {**keywords, "node": node, "plan": None if plan is None else as_plan(plan)})


@spelled_out
def check(network: object, plan: AnyPlan, **keywords: Unpack[_keywords.Check]) -> Assessment:
    """Try a plan against what it was not made for. The network is the one before the plan."""
    plan = as_plan(plan)
    source, _ = open_for(plan, network, keywords)
    return _result(Assessment, call("check", source, keywords, plan=sent(plan)), source)


@spelled_out
def show(network: object, plan: AnyPlan, **keywords: Unpack[_keywords.Show]) -> str:
    """Return a plan's steps and figures as text. With `report`, also write the page."""
    plan = as_plan(plan)
    source, _ = open_for(plan, network, keywords)
    return call("show", source, keywords, plan=sent(plan), as_json=False).output.decode()


@spelled_out
def apply(network: object, plan: AnyPlan, out: FilePath | None = None, **keywords: Unpack[_keywords.Apply]) -> Any:
    """Do the same as `Plan.apply`."""
    return as_plan(plan).apply(network, out, **keywords)


@spelled_out
def convert(network: object, out: FilePath | None = None, **keywords: Unpack[_keywords.Convert]) -> Path | NetworkFile:
    """Write a network to a file, or without `out` into memory. Of a graph, only the ties keep their attributes."""
    source, _ = open_network(network, keywords, all_attributes=True)
    return write_network("convert", source, out, keywords)


def _analyse(kind: type[AnyResult], command: str, network: object, keywords: Mapping[str, Any]) -> AnyResult:
    source, _ = open_network(network, keywords)
    return _result(kind, call(command, source, keywords), source)


def _make_plan(command: str, network: object, keywords: Mapping[str, Any]) -> Plan:
    """Run a command that plans. A keyword whose value is a plan is sent as a file, and settles the people's ids."""
    if keywords.get("start_from") is not None:
        keywords = {**keywords, "start_from": as_plan(keywords["start_from"])}
    plans = {name: value for name, value in keywords.items() if isinstance(value, Plan)}
    # A plan records the attributes of the ties that it removes.
    if plans:
        source, _ = open_for(next(iter(plans.values())), network, keywords, all_attributes=True)
    else:
        source, _ = open_network(network, keywords, all_attributes=True)
    reply = call(command, source, {**keywords, **{name: sent(earlier) for name, earlier in plans.items()}})
    plan = _result(Plan, reply, source, _source=source)
    if plan.shortfall:
        warn(plan.shortfall, ShortfallWarning)
    return plan


def _result(kind: type[AnyResult], reply: Reply, source: Source, **given: Any) -> AnyResult:
    return decode(kind, json.loads(reply.output), source.names, **_shared_fields(reply), **given)


def _shared_fields(reply: Reply) -> dict[str, Any]:
    return {"notes": reply.notes, "timings": reply.timings, "_json": reply.output.decode()}
