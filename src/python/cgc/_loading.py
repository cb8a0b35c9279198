"""The ways to a network."""

import csv
import os

import pandas

from ._calls import run
from ._errors import Error
from ._library import Handle, library
from ._network import Network
from ._options import encoded, option_list


def _load(name: str, content: bytes | None, options: dict[str, object]) -> Network:
    path, words, handle = encoded(name), option_list(options), Handle(library.cgc_free)
    size = len(content or b"")
    run(
        lambda task: int(library.cgc_load(task, path, content, size, words, handle.pointer)),
        despite_errors=lambda: bool(handle.pointer),
    )
    return Network(handle)


def load(path: str | os.PathLike[str], **options: object) -> Network:
    """Reads a scenario or a data file, with options such as seed, set, columns or date.

    With `keep_going=True`, faulty lines are left out and become warnings.
    """
    return _load(os.path.expanduser(path), None, options)


def loads(text: str | bytes, *, name: str = "<text>", **options: object) -> Network:
    """Likewise for what a file would hold. Messages and relative paths go by `name`."""
    return _load(name, text.encode() if isinstance(text, str) else bytes(text), options)


def from_dataframe(frame: pandas.DataFrame, **options: object) -> Network:
    """Reads contacts or visits from the columns, as from a CSV file with a header."""
    frame = frame.copy(deep=False)
    for name, column in frame.items():
        if column.dtype.kind == "m":
            if options.get("time_unit"):
                raise Error(f"`{name}` holds timedeltas, so give it as numbers or drop `time_unit`")
            frame[name] = column.dt.total_seconds()
        elif zone := getattr(column.dtype, "tz", None):
            # A fixed offset is no zone, and each time carries its own.
            known = getattr(zone, "key", None) or getattr(zone, "zone", None)
            options = {"timezone": known, **options}
    has_header = not isinstance(frame.columns, pandas.RangeIndex)
    text = frame.to_csv(index=False, header=has_header, quoting=csv.QUOTE_NONNUMERIC)
    return _load("<dataframe>", text.encode(), {"input_format": "csv", **options})
