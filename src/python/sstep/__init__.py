"""s-step Lanczos and conjugate gradients in mixed precision.

`solve`, `prepare`, `eigs` and `run` are the commands of the same names, in one JVM that stays
warm. Their keywords are the commands' options, with `_` for `-`.
"""

from ._call import ConvergenceWarning, Notice
from ._results import Modes, Solution
from ._solve import Solver, eigs, prepare, solve
from ._study import Figure, Study, run

__all__ = [
    "ConvergenceWarning",
    "Figure",
    "Modes",
    "Notice",
    "Solution",
    "Solver",
    "Study",
    "eigs",
    "prepare",
    "run",
    "solve",
]
