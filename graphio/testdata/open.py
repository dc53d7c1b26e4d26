"""Opens network files with NetworkX or Graphviz. Reads them as JSON and prints what each holds."""

import html
import io
import json
import subprocess
import sys

import networkx as nx


def open_dot(text: str) -> nx.Graph:
    dot = subprocess.run(["dot", "-Tjson0"], input=text.encode(), capture_output=True, check=True)
    drawing = json.loads(dot.stdout)
    names = [node["name"].replace("\\\\", "\\") for node in drawing["objects"]]
    g = nx.DiGraph() if drawing["directed"] else nx.Graph()
    g.add_nodes_from(names)
    g.add_edges_from((names[edge["tail"]], names[edge["head"]]) for edge in drawing["edges"])
    return g


def open_network(kind: str, text: str) -> nx.Graph:
    if kind == "json":
        return nx.node_link_graph(json.loads(text))
    if kind == "dot":
        return open_dot(text)
    g = getattr(nx, "read_" + kind)(io.BytesIO(text.encode()))
    return nx.relabel_nodes(g, html.unescape) if kind == "pajek" else g


networks = [open_network(file["format"], file["text"]) for file in json.load(sys.stdin)]
json.dump([{"directed": g.is_directed(), "people": list(g), "ties": list(g.edges())} for g in networks], sys.stdout)
