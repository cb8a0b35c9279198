"""From contacts to networkx."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import pandas

if TYPE_CHECKING:
    import networkx


def _edges(batches: Iterable[pandas.DataFrame]) -> pandas.DataFrame:
    """The sums for each pair and direction."""
    sums = pandas.DataFrame()
    for batch in batches:
        length = batch["end"] - batch["start"]
        seconds = length if length.dtype.kind == "i" else length.dt.total_seconds().round()
        batch = batch[["u", "v", "directed"]].assign(
            weight=seconds.clip(lower=1) * batch["value"], contacts=1
        )
        sums = pandas.concat([sums, batch]) if len(sums) else batch
        sums = sums.groupby(["u", "v", "directed"], as_index=False).sum()
    return sums


def graph_of(
    names: list[object], nodes: pandas.DataFrame, batches: Iterable[pandas.DataFrame]
) -> "networkx.Graph":
    """The batches know nodes by their index."""
    import networkx

    edges = _edges(batches)
    has_arcs = len(edges) > 0 and edges["directed"].any()
    if has_arcs:
        turned = edges[~edges["directed"] & (edges["u"] != edges["v"])]
        edges = pandas.concat([edges, turned.rename(columns={"u": "v", "v": "u"})])
        edges = edges.drop(columns="directed").groupby(["u", "v"], as_index=False).sum()
    graph = networkx.DiGraph() if has_arcs else networkx.Graph()
    graph.add_nodes_from(
        (name, {key: value for key, value in row.items() if not pandas.isna(value)})
        for name, row in zip(names, nodes.to_dict("records"))
    )
    graph.add_edges_from(
        (names[edge.u], names[edge.v], {"weight": edge.weight, "contacts": edge.contacts})
        for edge in edges.itertuples()
    )
    return graph
