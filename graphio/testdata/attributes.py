"""Opens network files with NetworkX or igraph. Reads them as JSON, and prints all the values of each as Python does."""

import io
import json
import sys
import tempfile
import warnings

import igraph
import networkx as nx


def by_networkx(kind: str, text: str) -> str:
    if kind == "json":
        g = nx.node_link_graph(json.loads(text))
    else:
        g = getattr(nx, "read_" + kind)(io.BytesIO(text.encode()))
    return repr((g.graph, list(g.nodes(data=True)), list(g.edges(data=True))))


def by_igraph(kind: str, text: str) -> str:
    with tempfile.NamedTemporaryFile() as file:
        file.write(text.encode())
        file.flush()
        g = igraph.read(file.name, format=kind)
    return repr(([g[name] for name in g.attributes()], [item.attributes() for item in [*g.vs, *g.es]]))


warnings.simplefilter("ignore")
tools = {"networkx": by_networkx, "igraph": by_igraph}
json.dump([tools[file["tool"]](file["format"], file["text"]) for file in json.load(sys.stdin)], sys.stdout)
