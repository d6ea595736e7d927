"""The process around the calls, and the examples as a user runs them."""

import os
import subprocess
import sysconfig
from pathlib import Path

import nbclient
import nbformat
from conftest import BRIEF, python

DOCS = Path(__file__).parents[3] / "docs"

INTERRUPTED = """
import os, signal, threading, sstep

# A shell starts a background job with SIGINT ignored, and Python would keep that.
signal.signal(signal.SIGINT, signal.default_int_handler)

def interrupt_soon():
    threading.Timer(1, os.kill, (os.getpid(), signal.SIGINT)).start()

sstep.solve("strakos")
endless = [
    lambda: sstep.solve("poisson2d:grid=1500", preconditioner="none", tolerance=1e-40),
    lambda: sstep.eigs("poisson2d:grid=600", inverse=False, k=20),
    lambda: sstep.run(method="cg", matrix="poisson2d:grid=40", rhs="ones", interval=(0, 8),
                      precision="fp64/digits:60", s=16, repeats=500),
]
for call in endless:
    interrupt_soon()
    try:
        call()
    except KeyboardInterrupt:
        print(sstep.solve([[2.0]], [3.0]).x)
left_open = sstep.prepare("poisson2d:grid=100", monitor=lambda k, r: True)
left_open.solve()
"""


def test_ctrl_c_ends_a_long_call_and_leaves_the_interpreter_usable():
    done = python(INTERRUPTED)
    assert (done.stdout, done.stderr, done.returncode) == ("[1.5]\n" * 3, "", 0)


def test_a_missing_or_old_java_gets_one_sentence(tmp_path):
    def last_line():
        environment = {**os.environ, "JAVA_HOME": str(tmp_path)}
        return python("import sstep; sstep.solve([[1]])", env=environment).stderr.splitlines()[-1]

    assert "found no Java; install Java 17 or newer" in last_line()
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/java").touch(0o755)
    (tmp_path / "release").write_text('JAVA_VERSION="11.0.2"\n')
    assert "found Java 11" in last_line()


def test_the_manuals_example_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = (DOCS / "python.md").read_text().split("```python\n")[1].split("```")[0]
    exec(example, {})
    assert (tmp_path / "cg.pdf").read_bytes().startswith(b"%PDF")


def test_the_notebook_runs_and_shows_its_figures(tmp_path):
    notebook = nbformat.read(DOCS / "example.ipynb", as_version=4)
    nbclient.execute(notebook, cwd=tmp_path, timeout=300)
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 2
    assert [output for output in outputs if output.get("name") == "stderr"] == []


def test_the_command_is_installed_and_draws_the_papers_figure(tmp_path):
    program = Path(sysconfig.get_path("scripts"), "sstep")
    subprocess.run([program, "run", "fig5.1"], cwd=tmp_path, env=BRIEF, check=True)
    assert (tmp_path / "results/fig5.1/figure.png").read_bytes().startswith(b"\x89PNG")
