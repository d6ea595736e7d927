"""Runs Java's work, and turns what it says into Python's exceptions and warnings."""

import inspect
import os
import threading
import warnings
from collections.abc import Callable
from typing import Any

import jpype

from ._jvm import java

_POLL_MILLISECONDS = 50

# After Ctrl-C, a step that takes longer than this is left to end in the background.
_CANCEL_MILLISECONDS = 2000

# By the command's exit code.
_ERRORS = {2: ValueError, 3: FileNotFoundError}

# Its `calls` are those whose Python functions this thread is inside.
_inside = threading.local()


class Notice(UserWarning):
    """A guess or a substitution that sstep made, which the command prints as a notice."""


class ConvergenceWarning(Notice):
    """A solve or a search did not converge. Its result says why."""


def warn(message: str, category: type[Warning] = Notice) -> None:
    """Warns at the caller's line, outside this package."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)


class Caller:
    """Makes calls with the same Python functions. It takes the keywords `quiet` and `offline`."""

    def __init__(self, keywords: dict[str, Any]) -> None:
        self.quiet = bool(keywords.pop("quiet", False))
        self._offline = bool(keywords.pop("offline", False))
        self.temporary_folders: list[str] = []  # Messages leave them out.
        # Shared with the functions that Java holds, which must not keep this object alive.
        self._raised: list[BaseException] = []

    def callback(self, interface: str, method: str, function: Callable[..., Any]) -> Any:
        """A Java object that calls the function, whose exception `call` raises again."""
        raised = self._raised

        def guarded(*arguments: Any) -> Any:
            _inside.calls = raised
            try:
                return function(*arguments)
            except BaseException as error:
                raised.append(error)
                raise java("java.util.concurrent.CancellationException")() from None
            finally:
                _inside.calls = None

        return jpype.JProxy(java(interface), dict={method: guarded})

    def is_calling_back(self) -> bool:
        """Whether this thread is inside one of the functions."""
        return getattr(_inside, "calls", None) is self._raised

    def call(self, work: Any) -> Any:
        """Waits for the work's result."""
        call = java("sstep.cli.PythonCall")(work, self._offline)
        try:
            while not call.endsWithin(_POLL_MILLISECONDS):
                pass
        except BaseException:
            call.cancel()
            call.endsWithin(_CANCEL_MILLISECONDS)
            raise
        if not self.quiet:
            for notice in call.notices():
                warn(self._plain(notice))
        if call.exit() != 0 and self._raised:
            raise self._raised.pop()
        if call.exit() != 0:
            raise _ERRORS.get(int(call.exit()), RuntimeError)(self._plain(call.message()))
        return call.result()

    def _plain(self, message: object) -> str:
        text = str(message)
        for folder in self.temporary_folders:
            text = text.replace(folder + os.sep, "")
        return text
