"""Temporal contact networks from scenarios and data files.

Keyword options are those of the command line, with underscores for dashes.
"""

from ._errors import Diagnostic, Error, InputWarning
from ._library import library as _library
from ._loading import from_dataframe, load, loads
from ._network import Network

__all__ = ["Diagnostic", "Error", "InputWarning", "Network", "from_dataframe", "load", "loads"]
__version__: str = _library.cgc_version().decode()
