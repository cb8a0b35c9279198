"""The declarations of cgc.h."""

import ctypes
from collections.abc import Callable
from ctypes import POINTER, c_char_p, c_int, c_size_t, c_uint64, c_void_p
from enum import IntEnum
from pathlib import Path


class Status(IntEnum):
    OK = 0
    BAD_INPUT = 1
    BAD_ARGUMENT = 2
    IO_ERROR = 3
    NO_MEMORY = 4
    CANCELLED = 5


class ColumnType(IntEnum):
    INTEGER = 0
    REAL = 1
    TIME = 2
    TEXT = 3


class RawDiagnostic(ctypes.Structure):
    _fields_ = [
        ("file", c_char_p),
        ("line", c_size_t),
        ("column", c_size_t),
        ("end_line", c_size_t),
        ("end_column", c_size_t),
        ("is_error", c_int),
        ("code", c_char_p),
        ("message", c_char_p),
        ("text", c_char_p),
    ]


class RawColumn(ctypes.Structure):
    _fields_ = [
        ("name", c_char_p),
        ("type", c_int),
        ("is_missing", c_void_p),
        ("integers", c_void_p),
        ("reals", c_void_p),
        ("texts", POINTER(c_char_p)),
        ("text_count", c_size_t),
    ]


# The fields of cgc_contact_arrays, with the types of their items.
CONTACT_ARRAYS = {
    "start": "int64",
    "end": "int64",
    "u": "uint32",
    "v": "uint32",
    "value": "float64",
    "layer": "uint32",
    "directed": "bool",
}

_POINTERS = POINTER(c_void_p)
_OPTIONS = POINTER(c_char_p)
_SIGNATURES: dict[str, tuple[type | None, list[type]]] = {
    "version": (c_char_p, []),
    "task_new": (c_void_p, []),
    "task_free": (None, [c_void_p]),
    "task_cancel": (None, [c_void_p]),
    "task_message": (c_char_p, [c_void_p]),
    "task_diagnostic_at": (POINTER(RawDiagnostic), [c_void_p, c_size_t]),
    "load": (c_int, [c_void_p, c_char_p, c_char_p, c_size_t, _OPTIONS, _POINTERS]),
    "select": (c_int, [c_void_p, c_void_p, _OPTIONS, _POINTERS]),
    "save": (c_int, [c_void_p, c_void_p, c_char_p, _OPTIONS]),
    "free": (None, [c_void_p]),
    "node_count": (c_size_t, [c_void_p]),
    "layer_at": (c_char_p, [c_void_p, c_size_t]),
    "time_zone": (c_char_p, [c_void_p]),
    "expected_contacts": (c_uint64, [c_void_p]),
    "reader_open": (c_int, [c_void_p, _POINTERS]),
    "read_arrays": (c_int, [c_void_p, c_void_p, _POINTERS, c_size_t, POINTER(c_size_t)]),
    "reader_close": (None, [c_void_p]),
    "analyse": (c_int, [c_void_p, c_char_p, _POINTERS, c_size_t, _OPTIONS, _POINTERS]),
    "row_count": (c_size_t, [c_void_p]),
    "column_at": (POINTER(RawColumn), [c_void_p, c_size_t]),
    "table_free": (None, [c_void_p]),
}

# ctypes releases the GIL during each call.
library = ctypes.CDLL(str(Path(__file__).with_name("libcgc.so.0")), use_errno=True)
for _name, (_result, _arguments) in _SIGNATURES.items():
    _function = getattr(library, f"cgc_{_name}")
    _function.restype, _function.argtypes = _result, _arguments


class Handle:
    """Owns a pointer. It is passed to the library as it is, and filled in through `pointer`."""

    def __init__(self, free: Callable[[c_void_p], object], address: int | None = None) -> None:
        self._free = free
        self.pointer = self._as_parameter_ = c_void_p(address)

    def __del__(self) -> None:
        self._free(self.pointer)


def decoded(text: bytes) -> str:
    """A file's name need not be UTF-8."""
    return text.decode(errors="replace")
