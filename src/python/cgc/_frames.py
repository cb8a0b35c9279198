"""From the library's arrays to pandas."""

import ctypes
import itertools
from typing import Any
from zoneinfo import ZoneInfo

import numpy
import pandas
from numpy.typing import NDArray

from ._library import ColumnType, Handle, RawColumn, decoded, library

Array = NDArray[Any]
NANOSECONDS = 10**9


def dated(seconds: Array, zone: str) -> pandas.DatetimeIndex:
    """Uses the array up. Nanoseconds are pandas' usual unit, but reach only from 1677 to 2262."""
    if len(seconds) and max(-int(seconds.min()), int(seconds.max())) >= 2**63 // NANOSECONDS:
        times = seconds.view("datetime64[s]")
    else:
        seconds *= NANOSECONDS
        times = seconds.view("datetime64[ns]")
    # By its name alone pandas may take a zone from pytz, which knows no summer after 2037.
    tz = zone if zone == "UTC" else ZoneInfo(zone)
    return pandas.DatetimeIndex(times, copy=False).tz_localize("UTC").tz_convert(tz)


def _copy(address: int, count: int, kind: str) -> Array:
    array = numpy.empty(count, kind)
    if count:
        ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array


def _values(column: RawColumn, count: int, zone: str) -> object:
    is_missing = _copy(column.is_missing, count, "bool")
    if column.type == ColumnType.REAL:
        return numpy.where(is_missing, numpy.nan, _copy(column.reals, count, "float64"))
    integers = _copy(column.integers, count, "int64")
    if column.type == ColumnType.INTEGER:
        return pandas.arrays.IntegerArray(integers, is_missing) if is_missing.any() else integers
    if column.type == ColumnType.TIME:
        return dated(integers, zone).where(~is_missing)
    texts = [*map(decoded, column.texts[: column.text_count]), None]
    integers[is_missing] = -1
    values = numpy.array(texts, object)[integers]
    return pandas.Categorical(values) if column.name == b"layer" else values


def frame_of(table: Handle, zone: str) -> pandas.DataFrame:
    count = library.cgc_row_count(table)
    found = (library.cgc_column_at(table, index) for index in itertools.count())
    columns = (pointer.contents for pointer in itertools.takewhile(bool, found))
    return pandas.DataFrame({decoded(c.name): _values(c, count, zone) for c in columns}, copy=False)
