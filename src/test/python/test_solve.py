from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.sparse.linalg as sla
from conftest import command, laplacian

import sstep

B = np.sin(np.arange(144.0))


def residual(a, x, b):
    return np.linalg.norm(b - a @ x) / np.linalg.norm(b)


def test_a_solve_has_the_commands_bits(a, tmp_path):
    sp.save_npz(tmp_path / "A.npz", a)
    np.save(tmp_path / "b.npy", B)
    files = [tmp_path / "A.npz", "--rhs", tmp_path / "b.npy", "--solution", tmp_path / "x.npy"]
    printed = command("solve", *files, "--s", 4, "--tolerance", "1e-10", "--json")
    result = sstep.solve(a, B, s=4, tolerance=1e-10)
    assert result.x.tobytes() == np.load(tmp_path / "x.npy").tobytes()
    assert (result.iterations, result.true_residual) == (
        printed["iterations"],
        printed["true_residual"],
    )
    assert set(printed) <= set(vars(result))
    assert result.converged
    assert "true residual" in repr(result)


@pytest.mark.parametrize("form", ["csr", "csc", "coo", "lil", "dok", "dia", "bsr", "dense"])
@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.int8, np.longdouble])
def test_every_format_and_real_type_is_the_same_matrix(form, dtype):
    exact = laplacian(5)
    given = exact.astype(dtype)
    given = given.toarray() if form == "dense" else sp.csr_array(given).asformat(form)
    b = np.arange(25).astype(dtype)
    assert np.array_equal(sstep.solve(given, b).x, sstep.solve(exact, np.arange(25.0)).x)


def test_repeated_entries_are_summed_in_fp64_and_the_input_is_kept():
    a = sp.coo_matrix((np.array([100, 100, 1], dtype=np.int8), ([0, 0, 1], [0, 0, 1])))
    with pytest.warns(sstep.Notice, match="summed"):
        assert sstep.solve(a, [200, 3]).x == pytest.approx([1, 3])
    assert a.nnz == 3


def test_x_has_the_shape_of_b(a):
    columns = np.asfortranarray(np.column_stack([B, 2 - B])[::-1])
    x = sstep.solve(a, columns).x
    assert x.shape == (144, 2)
    assert residual(a, x, columns) < 1e-8
    assert sstep.solve(a, B[:, None]).x.shape == (144, 1)
    assert residual(a, sstep.solve(a).x, np.ones(144)) < 1e-8


def test_a_matrix_may_be_named():
    assert residual(laplacian(12), sstep.solve("poisson2d:grid=12", B).x, B) < 1e-8


def test_operators_and_preconditioners_in_python(a):
    plain = sstep.solve(sla.aslinearoperator(a), B)
    assert residual(a, plain.x, B) < 1e-8
    factor = sla.splu(a.tocsc())
    for inverse in (factor, factor.solve, sla.LinearOperator(a.shape, factor.solve)):
        assert sstep.solve(a, B, preconditioner=inverse).iterations <= 2
    scaled = sstep.solve(sla.aslinearoperator(a), B, preconditioner=sp.diags(1 / a.diagonal()))
    assert scaled.iterations < plain.iterations


def test_a_monitor_sees_each_step_and_may_stop(a):
    seen = []
    result = sstep.solve(a, B, preconditioner="jacobi", monitor=lambda k, r: seen.append(k))
    assert seen == list(range(1, result.iterations + 1))
    stopped = sstep.solve(a, B, preconditioner="jacobi", monitor=lambda k, r: k < 5)
    assert (stopped.outcome, stopped.iterations) == ("stopped", 5)


def test_an_exception_reaches_the_caller_and_the_solver_goes_on(a):
    def fail(iteration, residual):
        raise ZeroDivisionError("mine")

    with sstep.prepare(a) as solver:
        with pytest.raises(ZeroDivisionError, match="mine"):
            solver.solve(B, monitor=fail)
        with pytest.raises(RuntimeError, match="its own solver"):
            solver.solve(B, monitor=lambda k, r: solver.solve(B))
        assert solver.solve(B).converged


def test_a_prepared_solver_repeats_a_single_solve(a):
    x = sstep.solve(a, B, preconditioner="ic").x
    with sstep.prepare(a, preconditioner="ic") as solver:
        with ThreadPoolExecutor(3) as pool:
            assert all(np.array_equal(r.x, x) for r in pool.map(solver.solve, [B] * 6))
        assert solver.solve(B, initial=x).iterations == 0
        with pytest.raises(ValueError, match="give it to prepare"):
            solver.solve(B, tolerance=1e-3)
    with pytest.raises(ValueError, match="closed"):
        solver.solve(B)


def test_coordinates_in_memory_serve_multigrid(tmp_path):
    bar = "elasticity3d:grid=3,length=8"
    command("matrix", "export", bar, tmp_path / "K.npz", "--coordinates", tmp_path / "x.npy")
    k, nodes = sp.load_npz(tmp_path / "K.npz"), np.load(tmp_path / "x.npy")
    own = sstep.solve(k, preconditioner="amg", coordinates=nodes)
    assert np.array_equal(own.x, sstep.solve(bar, preconditioner="amg").x)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"tolerence": 1e-3}, "did you mean 'tolerance'"),
        ({"s": 65}, "from 1 to 64"),
        ({"variant": "mixd"}, "did you mean 'mixed'"),
        ({"b": B[:5]}, "b has 5 entries, but the matrix has 144 rows"),
        ({"b": B * np.nan}, "must be finite"),
        ({"b": B * 1j}, "real numbers"),
        ({"a": np.ones((2, 3))}, "square"),
        ({"a": sp.csr_matrix([[2, 1], [-1, 2]]), "b": [1, 1]}, "not symmetric"),
        ({"a": sla.aslinearoperator(laplacian(12)), "preconditioner": "ic"}, "entries"),
        ({"preconditioner": lambda r: r[:3]}, r"shape \(3,\)"),
        ({"preconditioner": np.eye(3)}, "has 3 rows"),
    ],
)
def test_bad_input_is_a_value_error(a, arguments, message):
    with pytest.raises(ValueError, match=message):
        sstep.solve(**{"a": a, "b": B, **arguments})


def test_notices_and_failures_are_warnings_at_the_callers_line(a):
    with pytest.warns(sstep.Notice, match="mirrored") as caught:
        sstep.solve(sp.tril(a), B)
    assert caught[0].filename == __file__
    with pytest.warns(sstep.ConvergenceWarning, match="iteration-limit"):
        assert not sstep.solve(a, B, preconditioner="none", iterations=2).converged
    assert not sstep.solve(a, B, preconditioner="none", iterations=2, quiet=True).converged
