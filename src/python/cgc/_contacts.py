"""Reads a network's contacts into arrays."""

import ctypes
import os

import numpy

from ._calls import run
from ._errors import Error
from ._frames import Array
from ._library import CONTACT_ARRAYS, Handle, Status, library

BYTES_PER_CONTACT = 64


class Reader:
    def __init__(self, network: Handle) -> None:
        self._handle = Handle(library.cgc_reader_close)
        if library.cgc_reader_open(network, self._handle.pointer) != Status.OK:
            raise MemoryError

    def read(self, most: int) -> dict[str, Array]:
        """Fewer than `most` mean the end."""
        arrays = {name: numpy.empty(most, kind) for name, kind in CONTACT_ARRAYS.items()}
        count = ctypes.c_size_t()

        def call(task: Handle) -> int:
            places = (ctypes.c_void_p * len(arrays))(*(a.ctypes.data for a in arrays.values()))
            return int(library.cgc_read_arrays(task, self._handle, places, most, count))

        run(call)
        return {name: array[: count.value] for name, array in arrays.items()}


def read_all(network: Handle) -> dict[str, Array]:
    expected = library.cgc_expected_contacts(network)
    if expected * BYTES_PER_CONTACT > os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"):
        raise Error(f"about {expected:,} contacts do not fit in memory; use batches() or select()")
    # Pages that are never touched cost nothing, so there is room for a lucky draw.
    room = expected + expected // 20 + 1000
    reader = Reader(network)
    parts = [reader.read(room)]
    while len(parts[-1]["u"]) == room:
        parts.append(reader.read(room))
    if len(parts) == 1:
        return parts[0]
    return {name: numpy.concatenate([part[name] for part in parts]) for name in CONTACT_ARRAYS}
