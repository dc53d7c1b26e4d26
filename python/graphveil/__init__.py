"""See how exposed a person or group is in a network, and plan the few changes of ties that hide them.

    import graphveil, networkx
    G = networkx.karate_club_graph()
    graphveil.rank(G)[0]["betweenness"].rank
    plan = graphveil.hide_node(G, 0, budget=10)
    H = plan.apply(G)

A network is a NetworkX or igraph graph, a pandas table of ties, a list of pairs, or a path. Results name people by
the caller's own nodes. Each function runs one command of the graphveil program, and its keywords are that command's
flags with underscores: `python -m graphveil hide node --help` explains those of `hide_node`.
"""

from ._analyses import Communities, Concealment, Influence, Info, Ranking
from ._commands import (
    apply,
    check,
    communities,
    concealment,
    convert,
    hide_group,
    hide_link,
    hide_membership,
    hide_node,
    influence,
    info,
    rank,
    recover,
    show,
    stress,
)
from ._edits import Edit
from ._errors import DoubtWarning, GraphveilError, GraphveilWarning, InputError, ShortfallWarning, UsageError
from ._figures import Bystander, Cover, Figures, KeptShare, PartialView, Range, Reach, Round, Share, Standing
from ._names import Node
from ._plan import Plan
from ._program import find_program
from ._result import Result
from ._source import NetworkFile
from ._trials import Assessment, DetectorFragility, Fragility, PersonFragility, SkippedTrial, Trial
from ._version import __version__

load_plan = Plan.load

__all__ = [
    "Assessment",
    "Bystander",
    "Communities",
    "Concealment",
    "Cover",
    "DetectorFragility",
    "DoubtWarning",
    "Edit",
    "Figures",
    "Fragility",
    "GraphveilError",
    "GraphveilWarning",
    "Influence",
    "Info",
    "InputError",
    "KeptShare",
    "NetworkFile",
    "Node",
    "PartialView",
    "PersonFragility",
    "Plan",
    "Range",
    "Ranking",
    "Reach",
    "Result",
    "Round",
    "Share",
    "ShortfallWarning",
    "SkippedTrial",
    "Standing",
    "Trial",
    "UsageError",
    "__version__",
    "apply",
    "check",
    "communities",
    "concealment",
    "convert",
    "find_program",
    "hide_group",
    "hide_link",
    "hide_membership",
    "hide_node",
    "influence",
    "info",
    "load_plan",
    "rank",
    "recover",
    "show",
    "stress",
]
