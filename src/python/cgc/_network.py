"""A network, and all that can be asked of it."""

import ctypes
import itertools
import os
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NoReturn

import numpy
import pandas

from ._calls import run
from ._contacts import Reader, read_all
from ._errors import Error
from ._frames import Array, dated, frame_of
from ._graphs import graph_of
from ._library import Handle, decoded, library
from ._options import encoded, option_list

if TYPE_CHECKING:
    import networkx

NodesBy = Literal["name", "id", "index"]


class Network:
    """Comes from `load`, `loads` or `from_dataframe`. It never changes, so threads may share it.

    Each analysis gives the table of the command of its name, and takes that command's own options
    and those of `select`.
    """

    __module__ = "cgc"

    def __init__(self, handle: Handle, whole: "Network | None" = None) -> None:
        self._handle = handle
        self._whole = whole  # from which it was first selected

    def __repr__(self) -> str:
        contacts = library.cgc_expected_contacts(self._handle)
        return f"<cgc.Network of {self.node_count:,} nodes and about {contacts:,} contacts>"

    def __reduce__(self) -> NoReturn:
        raise TypeError("a network cannot be pickled or copied; share it between threads")

    @property
    def node_count(self) -> int:
        return int(library.cgc_node_count(self._handle))

    @property
    def timezone(self) -> str | None:
        """None if the times are plain numbers."""
        zone = library.cgc_time_zone(self._handle)
        return decoded(zone) if zone else None

    @property
    def layers(self) -> list[str]:
        """All that the input names, whatever has been selected."""
        found = (library.cgc_layer_at(self._handle, index) for index in itertools.count(1))
        return [decoded(name) for name in itertools.takewhile(bool, found)]

    def select(self, **options: object) -> "Network":
        """A new network, by from_, to, window, at, nodes, skip_nodes, touching, layer, skip_layer
        and merge."""
        words, selected = option_list(options), Handle(library.cgc_free)
        run(lambda task: int(library.cgc_select(task, self._handle, words, selected.pointer)))
        return Network(selected, self._whole or self)

    def write(self, path: str | os.PathLike[str], **options: object) -> None:
        """Writes the file whole or not at all. Without `format` it goes by the extension."""
        name, words = encoded(os.path.expanduser(path)), option_list(options)
        run(lambda task: int(library.cgc_save(task, self._handle, name, words)))

    def attributes(self) -> pandas.DataFrame:
        """The ID, label and attributes of each node. The row's number is the node's index."""
        return self.nodes(attributes_only=True, max_contacts=2**63 - 1)

    @cached_property
    def _keys(self) -> tuple[Array, pandas.Index | None]:
        """The IDs, and the names if labels tell the nodes apart."""
        nodes = self.attributes()
        names = pandas.Index(nodes["label"].fillna(nodes["id"].astype(str)).to_numpy())
        if self._whole:
            is_named = self._whole._keys[1] is not None
        else:
            is_named = nodes["label"].notna().any() and names.is_unique
        return nodes["id"].to_numpy("int64"), names if is_named else None

    def _ends(self, indexes: Array, by: NodesBy) -> object:
        if by == "index":
            return indexes.view("int32")
        ids, names = self._keys
        if by == "id" or names is None:
            return ids[indexes]
        return pandas.Categorical.from_codes(indexes.view("int32"), names)

    def _frame(self, arrays: dict[str, Array], by: NodesBy) -> pandas.DataFrame:
        if by not in ("name", "id", "index"):
            raise Error(f"`by` takes name, id or index, not `{by}`")
        zone = self.timezone
        columns = {end: self._ends(arrays[end], by) for end in ("u", "v")}
        columns |= {t: dated(arrays[t], zone) if zone else arrays[t] for t in ("start", "end")}
        layers = numpy.subtract(arrays["layer"].view("int32"), 1)
        columns["value"] = arrays["value"]
        columns["layer"] = pandas.Categorical.from_codes(layers, self.layers)
        columns["directed"] = arrays["directed"]
        return pandas.DataFrame(columns, copy=False)

    def contacts(self, *, by: NodesBy = "name") -> pandas.DataFrame:
        """The columns u, v, start, end, value, layer and directed, in order of the start.

        A node's name is its label, if labels tell the nodes apart, or else its ID.
        """
        return self._frame(read_all(self._handle), by)

    def batches(self, size: int = 1_000_000, *, by: NodesBy = "name") -> Iterator[pandas.DataFrame]:
        """The rows of `contacts`, so many at a time."""
        reader, done = Reader(self._handle), 0
        while len(batch := self._frame(reader.read(size), by)):
            batch.index = pandas.RangeIndex(done, done + len(batch))
            done += len(batch)
            yield batch

    def to_networkx(self) -> "networkx.Graph":
        """A graph without time, whose edges have `contacts` and the `weight` of `--static`.

        It is a DiGraph if there are arcs, and an edge then goes both ways.
        """
        ids, names = self._keys
        keys = (ids if names is None else names).tolist()
        return graph_of(keys, self.attributes(), self.batches(by="index"))

    def analyse(self, name: str, /, *others: "Network", **options: object) -> pandas.DataFrame:
        """Runs any analysis by its name."""
        networks, words, table = (
            (self, *others),
            option_list(options),
            Handle(library.cgc_table_free),
        )
        if not all(isinstance(other, Network) for other in others):
            raise TypeError("give options by keyword, and further inputs as networks")

        def call(task: Handle) -> int:
            inputs = (ctypes.c_void_p * len(networks))(*(n._handle.pointer for n in networks))
            return int(
                library.cgc_analyse(task, encoded(name), inputs, len(inputs), words, table.pointer)
            )

        run(call)
        return frame_of(table, self.timezone or "UTC")

    def outbreak(self, *others: "Network", **options: object) -> pandas.DataFrame:
        """Simulates an epidemic, and compares any other networks with this one run by run."""
        return self.analyse("outbreak", *others, **options)

    def diff(self, other: "Network", **options: object) -> pandas.DataFrame:
        """What only one of the two has, and where they part."""
        return self.analyse("diff", other, **options)

    def stats(self, **options: object) -> pandas.DataFrame:
        """Nodes, pairs, contacts and seconds, in all and by layer."""
        return self.analyse("stats", **options)

    def nodes(self, **options: object) -> pandas.DataFrame:
        """Each node's attributes, partners, contacts and burstiness."""
        return self.analyse("nodes", **options)

    def groups(self, **options: object) -> pandas.DataFrame:
        """The parts of each group, with their sizes, or with `members=True` who is in them."""
        return self.analyse("groups", **options)

    def matrix(self, by: str, **options: object) -> pandas.DataFrame:
        """Who meets whom, by an attribute or a group."""
        return self.analyse("matrix", by=by, **options)

    def degree(self, **options: object) -> pandas.DataFrame:
        """Each node's degree over time."""
        return self.analyse("degree", **options)

    def foremost(self, root: object, **options: object) -> pandas.DataFrame:
        """When each node is first reached from the root, and through whom."""
        return self.analyse("foremost", root=root, **options)

    def sources(self, target: object, **options: object) -> pandas.DataFrame:
        """Who could have reached the target, and when they had to leave at the latest."""
        return self.analyse("sources", target=target, **options)

    def reach(self, **options: object) -> pandas.DataFrame:
        """How many nodes each node can reach."""
        return self.analyse("reach", **options)

    def distance(self, root: object, **options: object) -> pandas.DataFrame:
        """The fewest hops and the shortest time from the root to each node."""
        return self.analyse("distance", root=root, **options)

    def centrality(
        self, measure: Literal["closeness", "betweenness"], **options: object
    ) -> pandas.DataFrame:
        """Each node's closeness or betweenness."""
        return self.analyse("centrality", measure=measure, **options)
