"""Spells keyword options as the command line has them."""

import ctypes
import datetime
import os
from collections.abc import Iterable, Iterator, Mapping

import numpy
import pandas

from ._errors import Error


def _length(length: datetime.timedelta) -> str:
    """Whole days stay days, which a scenario counts on the local clock."""
    if length.microseconds:
        raise Error(f"{length} is no whole number of seconds")
    return (
        f"{length.days}d"
        if length.days and not length.seconds
        else f"{length.total_seconds():.0f}s"
    )


def _spelt(value: object) -> str:
    if isinstance(value, numpy.datetime64):
        return _spelt(pandas.Timestamp(value))
    if isinstance(value, numpy.timedelta64):
        return _spelt(pandas.Timedelta(value))
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, datetime.timedelta):
        return _length(value)
    if isinstance(value, (float, numpy.floating)):
        return numpy.format_float_positional(value, trim="-")
    if isinstance(value, range) and value and value.step == 1:
        return f"{value[0]}..{value[-1]}"
    if isinstance(value, (bytes, os.PathLike)):
        return os.fsdecode(value)
    return str(value)


def _values(name: str, value: object) -> Iterator[str]:
    if isinstance(value, (bool, numpy.bool_)):
        yield from [""] if value else []
    elif isinstance(value, Mapping):
        pairs = [f"{key}={_spelt(item)}" for key, item in value.items()]
        yield from [",".join(pairs)] if name == "columns" else pairs
    elif isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        items = [_spelt(item) for item in value]
        # No value at all would select everything.
        if not items and not name.startswith(("skip-", "allow")):
            raise Error(f"`{name}` is empty")
        yield from [",".join(items)] if name == "columns" else items
    elif value is not None:
        yield _spelt(value)


def encoded(text: str) -> bytes:
    if "\0" in text:
        raise Error(f"{text!r} holds a null character")
    return text.encode(errors="surrogateescape")


def option_list(options: Mapping[str, object]) -> "ctypes.Array[ctypes.c_char_p]":
    """`from_` stands for the keyword `from`."""
    words = []
    for keyword, value in options.items():
        name = keyword.rstrip("_").replace("_", "-")
        for text in _values(name, value):
            words += [encoded(name), encoded(text)]
    return (ctypes.c_char_p * (len(words) + 1))(*words)
