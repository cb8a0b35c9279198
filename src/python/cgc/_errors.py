"""What cgc has to say about an input."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Diagnostic:
    """An error or a warning. Lines and columns count from 1; `text` shows the place."""

    file: str
    line: int
    column: int
    end_line: int
    end_column: int
    is_error: bool
    code: str
    message: str
    text: str

    def __str__(self) -> str:
        return self.text


class Error(ValueError):
    """A faulty input or option. A fault that has no place in a file has no diagnostic."""

    __module__ = "cgc"

    def __init__(self, message: str, diagnostics: Sequence[Diagnostic] = ()) -> None:
        super().__init__(message)
        self.diagnostics = tuple(diagnostics)


class InputWarning(UserWarning):
    """A result that may not be what was meant. A mere remark has no diagnostic."""

    __module__ = "cgc"

    def __init__(self, message: str, diagnostic: Diagnostic | None = None) -> None:
        super().__init__(message)
        self.diagnostic = diagnostic
