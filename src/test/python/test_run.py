import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from conftest import command

import sstep


def test_tables_have_the_commands_bits_and_nothing_is_written(a, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    study = sstep.run(method="cg", matrix=a, s=[2, 4], iterations=30, rhs="ones")
    assert not list(tmp_path.iterdir())
    sp.save_npz("A.npz", a)
    options = "--method cg --matrix A.npz --s 2,4 --iterations 30 --rhs ones --name x --only *.csv"
    command("run", *options.split())
    for name in ("history", "summary"):
        saved = pd.read_csv(f"results/x/{name}.csv", float_precision="round_trip")
        pd.testing.assert_frame_equal(getattr(study, name), saved, check_exact=True)
    assert "mixed" in repr(study)


def test_a_saved_folder_outlives_its_arrays_and_passes_check(a, tmp_path):
    study = sstep.run(
        method="cg",
        matrix={"K": a, "-dense": a.toarray()},
        rhs=np.arange(144),
        initial=np.ones(144),
        s=2,
        iterations=5,
        name="mine",
    )
    assert set(study.summary.matrix) == {"K", "-dense"}
    folder = study.save(tmp_path, only="*.csv")
    with pytest.warns(sstep.Notice, match="mine_earlier"):
        assert study.save(tmp_path, only="*.csv") == folder == tmp_path / "mine"
    del study
    assert "2 of 2" in command("check", tmp_path)


def test_a_sweep_is_resumed(tmp_path):
    keys = {"method": "cg", "matrix": "strakos", "name": "x", "out": tmp_path, "only": "*.csv"}
    assert sstep.run(s=2, iterations=5, **keys).folder == tmp_path / "x"
    with pytest.warns(sstep.Notice) as caught:
        assert len(sstep.run(s=[2, 3], iterations=5, resume=True, **keys).summary) == 5
    assert "3 of 5 runs were reused" in [str(notice.message) for notice in caught]


def test_a_descriptor_takes_keywords_and_figures_are_drawn_on_demand(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text("method: lanczos\nmatrix: strakos\niterations: 50\n")
    study = sstep.run(path, iterations=8, s=np.array([2, 3]), interval=(0, 100), no_title=True)
    assert study.history.iteration.max() == 8
    assert study.figure()._repr_png_().startswith(b"\x89PNG")
    assert study.figure(y="normality").name == "custom"
    study.figure("gamma").save(tmp_path / "gamma.svg")
    assert "<svg" in (tmp_path / "gamma.svg").read_text()


def test_a_matrix_that_fails_is_a_warning_unless_all_do(a):
    with pytest.warns(sstep.Notice, match="some runs are missing"):
        study = sstep.run(method="cg", matrix=[a, "missing.mtx"], iterations=2)
    assert set(study.summary.matrix) == {"A1"}
    with pytest.raises(ValueError, match="missing.mtx"):
        sstep.run(method="cg", matrix="missing.mtx")


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"iteration": 5}, "did you mean 'iterations'"),
        ({"s": 99}, "from 1 to 64"),
        ({"matrix": {"../a": np.eye(2)}}, "cannot have /"),
        ({"matrix": np.array([[1, 2], [3, 4]])}, "^A.npz.*not symmetric"),
        ({"rhs": [1, 2, 3]}, "3"),
    ],
)
def test_bad_input_is_a_value_error(keys, message):
    with pytest.raises(ValueError, match=message):
        sstep.run(**{"method": "cg", "matrix": "strakos", **keys})


def test_a_method_files_text_runs_as_its_file_does(tmp_path):
    text = """x = x0;  r = b - A*x;
    for i = 1:iterations
        r = r - omega*(A*r);  x = x + omega*(b - A*x);  step(x, r);
    end
    """
    (tmp_path / "richardson.m").write_text(text)
    keys = {"method": "cg", "matrix": np.diag([1, 2]), "rhs": [1, 0], "s": "none", "iterations": 3}
    keys |= {"parameters": {"omega": 0.5}, "precision": "uniform", "classical": False}
    history = sstep.run(methods={"richardson": text}, **keys).history
    assert history.a_norm_error.tolist() == pytest.approx([1, 0.5, 0.25, 0.125], rel=1e-15)
    pd.testing.assert_frame_equal(
        history, sstep.run(methods=tmp_path / "richardson.m", **keys).history
    )
