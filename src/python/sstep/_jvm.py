"""Starts the one JVM of this process."""

import os
import re
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import jpype

import _sstep_launcher

_OLDEST_JAVA = 17
_INSTALL = (
    f"install Java {_OLDEST_JAVA} or newer, as with 'apt install default-jre' or "
    "'conda install openjdk', or set JAVA_HOME to one"
)

_lock = threading.Lock()
_started_in: int | None = None


def java(name: str) -> Any:
    """The Java class of this name."""
    global _started_in
    with _lock:
        if _started_in is None:
            _start()
            _started_in = os.getpid()
    if _started_in != os.getpid():
        raise RuntimeError(
            "a JVM does not survive a fork; use multiprocessing.get_context('spawn'), or threads"
        )
    return _class(name)


@cache
def _class(name: str) -> Any:
    return jpype.JClass(name)


def _start() -> None:
    if jpype.isJVMStarted():
        jpype.addClassPath(_sstep_launcher.options_and_jar()[1])
        return
    library = _library()
    options, jar = _sstep_launcher.options_and_jar()
    with _without_incubator_warning():
        # With -Xrs and `interrupt`, neither Java nor JPype takes any signal from Python.
        jpype.startJVM(
            str(library),
            "-Xrs",
            "-Djava.awt.headless=true",
            "--enable-native-access=ALL-UNNAMED",
            *options,
            classpath=[jar],
            interrupt=True,
        )


def _library() -> Path:
    """The JVM's shared library, from the Java that the command would use."""
    program = _sstep_launcher.java()
    if program is None:
        raise RuntimeError(f"sstep found no Java; {_INSTALL}")
    home = Path(program).resolve().parents[1]
    if sys.platform == "darwin" and home == Path("/usr"):  # There, java is only a stub.
        home = Path(jpype.getDefaultJVMPath()).parents[1]
    for release in (home / "release", home.parent / "release"):  # Java 8's is above its jre.
        found = release.is_file() and re.search(
            r'JAVA_VERSION="(?:1\.)?(\d+)', release.read_text(errors="replace")
        )
        if found and int(found[1]) < _OLDEST_JAVA:
            raise RuntimeError(f"sstep found Java {found[1]} in {home}; {_INSTALL}")
    for name in ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll"):
        if (home / name).is_file():
            return home / name
    raise RuntimeError(f"sstep found no JVM library beside {program}; {_INSTALL}")


@contextmanager
def _without_incubator_warning() -> Iterator[None]:
    """Drops the line that Java prints for its Vector API, which no flag turns off."""
    with tempfile.TemporaryFile() as captured:
        stderr = os.dup(2)
        os.dup2(captured.fileno(), 2)
        try:
            yield
        finally:
            os.dup2(stderr, 2)
            os.close(stderr)
            captured.seek(0)
            os.write(2, b"".join(line for line in captured if b"incubator modules" not in line))
