import json
import os
import subprocess
import sys

import pytest
import scipy.sparse as sp

# For short commands, which end before the optimising compiler would pay.
BRIEF = {**os.environ, "SSTEP_JAVA_OPTS": "-XX:TieredStopAtLevel=1"}


def laplacian(m):
    """The five-point Laplacian on an m by m grid."""
    line = sp.diags([-1.0, 2.0, -1.0], [-1, 0, 1], (m, m))
    return sp.kronsum(line, line).tocsr()


@pytest.fixture
def a():
    """Its entries are not round, so that equal bits mean something."""
    scale = sp.diags([1 + 0.37 * (k % 7) for k in range(144)])
    matrix = scale @ laplacian(12) @ scale
    return ((matrix + matrix.T) / 2).tocsr()


def python(code, *arguments, **keywords):
    return subprocess.run(
        [sys.executable, "-c", code, *map(str, arguments)],
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
        **keywords,
    )


def command(*arguments):
    """What the command `sstep` prints, as JSON if that is asked for."""
    environment = os.environ if arguments[0] in ("solve", "eigs") else BRIEF
    done = python("import _sstep_launcher; _sstep_launcher.main()", *arguments, env=environment)
    assert done.returncode == 0, done.stdout + done.stderr
    return json.loads(done.stdout) if "--json" in arguments else done.stdout
