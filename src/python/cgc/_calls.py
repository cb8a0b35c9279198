"""Makes a call of the library so that Ctrl-C stops it, and turns its outcome into Python's."""

import ctypes
import inspect
import itertools
import threading
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import Future

from ._errors import Diagnostic, Error, InputWarning
from ._library import Handle, Status, decoded, library

Call = Callable[[Handle], int]


def _outcome(call: Call, task: Handle) -> tuple[int, int]:
    return call(task), ctypes.get_errno()


def _interruptibly(call: Call, task: Handle) -> tuple[int, int]:
    """Python handles signals only in the main thread, and only outside C, so that one waits."""
    outcome: Future[tuple[int, int]] = Future()

    def work() -> None:
        try:
            outcome.set_result(_outcome(call, task))
        except Exception as error:
            outcome.set_exception(error)

    worker = threading.Thread(target=work, name="cgc")
    try:
        worker.start()
        return outcome.result()
    except BaseException:
        library.cgc_task_cancel(task)
        raise
    finally:
        if worker.is_alive():
            worker.join()


def _diagnostics(task: Handle) -> Iterator[Diagnostic]:
    for index in itertools.count():
        if not (found := library.cgc_task_diagnostic_at(task, index)):
            return
        raw = found.contents
        yield Diagnostic(
            decoded(raw.file),
            raw.line,
            raw.column,
            raw.end_line,
            raw.end_column,
            bool(raw.is_error),
            decoded(raw.code),
            decoded(raw.message),
            decoded(raw.text).rstrip(),
        )


def _warn(warning: InputWarning) -> None:
    """At the line of the first caller outside this package."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def run(call: Call, despite_errors: Callable[[], bool] = lambda: False) -> None:
    """`call` gets a task, and must hold on to all else that it passes."""
    task = Handle(library.cgc_task_free, library.cgc_task_new())
    if not task.pointer:
        raise MemoryError
    is_main = threading.current_thread() is threading.main_thread()
    status, errno = (_interruptibly if is_main else _outcome)(call, task)
    message = decoded(library.cgc_task_message(task))
    diagnostics = list(_diagnostics(task))
    if status == Status.NO_MEMORY:
        raise MemoryError
    if status == Status.IO_ERROR:
        raise OSError(errno, message)
    if status != Status.OK and not despite_errors():
        raise Error("\n".join(filter(None, [*map(str, diagnostics), message])), diagnostics)
    for diagnostic in diagnostics:
        _warn(InputWarning(diagnostic.text, diagnostic))
    if message:
        _warn(InputWarning(message))
