import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
import scipy.sparse.linalg as sla
from conftest import command

import sstep

pytestmark = pytest.mark.filterwarnings("ignore:Lanczos ran on")

MASSES = 1.0 + np.arange(144) % 5


def test_modes_have_the_commands_bits_and_are_lapacks(a, tmp_path):
    mass = sp.diags(MASSES).tocsr()
    sp.save_npz(tmp_path / "K.npz", a)
    sp.save_npz(tmp_path / "M.npz", mass)
    files = [tmp_path / "K.npz", "--mass", tmp_path / "M.npz", "--vectors", tmp_path / "V.npy"]
    printed = command("eigs", *files, "--k", 4, "--which", "smallest", "--json")
    modes = sstep.eigs(a, mass=mass, k=4, which="smallest")
    assert modes.converged
    assert modes.values.tolist() == printed["eigenvalues"]
    assert np.array_equal(modes.vectors, np.load(tmp_path / "V.npy"))
    truth = scipy.linalg.eigh(a.toarray(), mass.toarray(), eigvals_only=True)
    assert modes.values == pytest.approx(truth[:4], rel=1e-8)
    assert np.array_equal(sstep.eigs(a, 4, mass=MASSES, which="smallest").values, modes.values)


def test_an_operator(a):
    modes = sstep.eigs(sla.aslinearoperator(a), k=3)
    assert modes.values == pytest.approx(np.linalg.eigvalsh(a.toarray())[-3:], rel=1e-8)
    assert modes.vectors.shape == (144, 3)


def test_a_monitor_may_stop_the_search(a):
    assert sstep.eigs(a, monitor=lambda steps, converged: False).outcome == "stopped"


def test_bad_input_is_a_value_error(a):
    with pytest.raises(ValueError, match="has only 144 eigenvalues"):
        sstep.eigs(a, k=200)
    with pytest.raises(ValueError, match="3 rows, but the matrix has 144"):
        sstep.eigs(a, mass=np.eye(3))


def test_the_commands_other_options_are_keywords(a):
    truth = np.linalg.eigvalsh(a.toarray())
    ends = ((truth[49] + truth[50]) / 2, (truth[53] + truth[54]) / 2)
    assert sstep.eigs(a, between=ends).values == pytest.approx(truth[50:54])
    assert sstep.eigs(a, k=1, near=truth[70] + 1e-6).values == pytest.approx(truth[70:71])
    loads = sstep.eigs(a, k=2, buckling=-sp.identity(144))
    assert loads.values == pytest.approx(-truth[1::-1])
    assert loads.verified_by == "inertia"
