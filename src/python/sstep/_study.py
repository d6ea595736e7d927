"""`run`: experiments, their tables and their figures."""

import io
import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy.sparse

from . import _arrays
from ._call import Caller
from ._jvm import java

if TYPE_CHECKING:
    from pandas import DataFrame

FileName = str | os.PathLike[str]
Patterns = str | list[str] | tuple[str, ...]


def run(experiment: FileName | None = None, /, **keys: Any) -> "Study":
    """Runs an experiment: a descriptor's path, a bundled id, a result folder, or keywords alone.

    The keywords are the keys and figure options of `sstep run --help`. `matrix` may be in memory:
    one matrix, a list, or a dict by name; so may vectors. `methods` may hold a method file's text,
    or a dict of texts by name. With `out`, and perhaps `only`, it also does `Study.save`.
    """
    caller = Caller(keys)
    out, only, resume = keys.pop("out", None), keys.pop("only", ()), keys.pop("resume", False)
    inputs = _Inputs(caller)
    given = {key: inputs.described(key, value) for key, value in keys.items() if value is not None}
    named = None if experiment is None else os.fspath(experiment)
    at_once = out is not None and inputs.folder is None
    if resume and not at_once:
        raise ValueError("resume needs out, and inputs that are files or names, not arrays")
    destination = _destination(out, only, resume) if at_once else None
    work = java("sstep.cli.PythonStudy").run(named, _json(given), destination)
    study = Study(caller.call(work), inputs, caller)
    if out is not None and not at_once:
        study.save(out, only)
    return study


def _destination(out: FileName, only: Patterns, resume: bool = False) -> Any:
    patterns = java("java.util.ArrayList")(only.split(",") if isinstance(only, str) else list(only))
    return java("sstep.cli.PythonStudy$Destination")(os.fspath(out), patterns, bool(resume))


class Figure:
    """A figure, which Jupyter shows. It is drawn when it is shown or saved."""

    def __init__(self, page: Any, caller: Caller) -> None:
        self.name = str(page.sheet().name())
        self._page = page
        self._caller = caller

    def render(self, format: str = "png") -> bytes:
        """The content of a png, svg, pdf or tex file."""
        return bytes(memoryview(self._caller.call(self._page.render(format))))

    def save(self, path: FileName) -> None:
        """Writes the file, in the format of its name's ending."""
        content = self.render(Path(path).suffix.removeprefix("."))
        Path(path).write_bytes(content)

    def _repr_png_(self) -> bytes:
        return self.render()

    def __repr__(self) -> str:
        return f"<sstep.Figure {self.name!r}>"


class Study:
    """An experiment's results. Each table is an attribute: `summary`, `history`, `ritz`, ..."""

    summary: "DataFrame"
    history: "DataFrame"

    def __init__(self, study: Any, inputs: "_Inputs", caller: Caller) -> None:
        self.name = str(study.descriptor().name())
        self.tables = tuple(str(name) for name in study.results().tables().keySet())
        self.folder = None if study.folder() is None else Path(str(study.folder()))
        self._java = study
        self._inputs = inputs
        self._caller = caller

    def __getattr__(self, name: str) -> "DataFrame":
        tables = vars(self).get("tables", ())
        if name not in tables:
            raise AttributeError(f"the study has no {name!r}; its tables are {', '.join(tables)}")
        import pandas as pd  # It takes longer to import than a small experiment to run.

        text = io.BytesIO(memoryview(self._java.csv(name)))
        table = pd.read_csv(text, float_precision="round_trip", low_memory=False)
        for column in table.select_dtypes(exclude=["number", "bool"]):
            # The file has an apostrophe before text that a spreadsheet could mistake.
            if any(str(cell).startswith("'") for cell in table[column].unique()):
                table[column] = table[column].str.removeprefix("'")
        vars(self)[name] = table
        return table

    def figures(self, **options: Any) -> dict[str, Figure]:
        """What `sstep plot` would draw with these options, by the files' names."""
        given = {option: value for option, value in options.items() if value is not None}
        pages = self._caller.call(self._java.pages(_json(given)))
        return {figure.name: figure for figure in (Figure(page, self._caller) for page in pages)}

    def figure(self, name: str | None = None, **options: Any) -> Figure:
        """The first of `figures`, or the one of this name, such as "gamma"."""
        figures = self.figures(**options)
        if not figures:
            raise ValueError("there is nothing to draw")
        if name is not None and name not in figures:
            raise ValueError(f"there is no figure {name!r}; there are {', '.join(figures)}")
        return figures[name or next(iter(figures))]

    def save(self, out: FileName = "results", only: Patterns = ()) -> Path:
        """Writes the result folder `out/<name>`, with the inputs that were given in memory."""
        scratch = self._inputs.folder and tempfile.mkdtemp(dir=self._inputs.folder.name)
        work = self._java.save(_destination(out, only), scratch)
        self.folder = Path(str(self._caller.call(work)))
        return self.folder

    def __repr__(self) -> str:
        return str(self._java.text())


class _Inputs:
    """Arrays become temporary files, since a descriptor names its inputs. They last as it does."""

    def __init__(self, caller: Caller) -> None:
        self._caller = caller
        self.folder: tempfile.TemporaryDirectory[str] | None = None

    def described(self, key: str, value: Any) -> Any:
        """The value as a descriptor would have it."""
        if key == "methods":
            return _methods(value)
        kind = str(java("sstep.experiment.descriptor.Keywords").placeholder(key))
        if kind.startswith("MATRIX"):
            return [self._matrix(name, item) for name, item in _named(value, "A")]
        if kind.startswith(("VECTOR", "FILE")):
            return [self._vectors(name, item) for name, item in _named(value, key)]
        return value

    def _matrix(self, name: str, value: Any) -> Any:
        if hasattr(value, "matvec"):
            raise ValueError("an experiment needs a matrix's entries, not a LinearOperator")
        if not _is_array(value):
            return value
        path = self._path(name + ".npz")
        scipy.sparse.save_npz(path, _arrays.entries(value, "matrix"), compressed=False)
        return path

    def _vectors(self, name: str, value: Any) -> Any:
        if not _is_array(value):
            return value
        path = self._path(name + ".npy")
        np.save(path, _arrays.columns(value, name).T)
        return path

    def _path(self, name: str) -> Path:
        if Path(name).name != name or any(mark in name for mark in ":\\{"):
            raise ValueError(f"{Path(name).stem!r} names an input, and cannot have / \\ : or {{")
        self.folder = self.folder or tempfile.TemporaryDirectory(prefix="sstep-")
        own = tempfile.mkdtemp(dir=self.folder.name)
        self._caller.temporary_folders.append(own)
        return Path(own, name)


def _is_array(value: Any) -> bool:
    """Whether it is an array, or a list of numbers or of lists of them."""
    while isinstance(value, list | tuple) and value:
        value = value[0]
        if isinstance(value, int | float | np.number):
            return True
        if not isinstance(value, list | tuple):
            return False
    return scipy.sparse.issparse(value) or hasattr(value, "__array__")


def _named(value: Any, stem: str) -> list[tuple[str, Any]]:
    """One input or several, each with the name that it would have in the tables."""
    if isinstance(value, Mapping):
        return [
            (str(name), item if _is_array(item) else {name: item}) for name, item in value.items()
        ]
    if isinstance(value, list | tuple) and not _is_array(value):
        return [(f"{stem}{k}", item) for k, item in enumerate(value, 1)]
    return [(stem, value)]


def _methods(value: Any) -> list[Any]:
    """A string of several lines is a method file's text."""
    if isinstance(value, Mapping):
        return [{"name": name, "text": text} for name, text in value.items()]
    return [
        {"name": name, "text": item} if isinstance(item, str) and "\n" in item else item
        for name, item in _named(value, "mine")
    ]


def _json(keywords: dict[str, Any]) -> str:
    def plain(value: Any) -> Any:
        if isinstance(value, os.PathLike):
            return os.path.abspath(value)
        if hasattr(value, "tolist"):
            return value.tolist()
        if isinstance(value, range | set):
            return sorted(value)
        raise ValueError(f"{value!r} is no number, text, list or dict, as a key's value must be")

    return json.dumps(keywords, default=plain)
