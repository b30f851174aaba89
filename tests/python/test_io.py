import subprocess
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from fixdim import bilevel, io, lp
from fixdim.polytope import Polytope


@pytest.mark.parametrize("name", ["items.ki", "items.json", "items.csv", "ïtems.json.gz"])
def test_an_instance_comes_back_as_it_was_written(tmp_path, name):
    instance = io.generate(30, family="weakly_correlated", seed=3)
    io.write_instance(tmp_path / name, instance)
    back = io.read_instance(tmp_path / name)
    for key in instance:
        assert_array_equal(back[key], instance[key])


def test_decimals_are_exact_on_request(tmp_path):
    (tmp_path / "items.csv").write_text("name,profit,weight,interdiction_cost\nFuel,0.1,3,1\nTents,2,4,1\n")
    instance = io.read_instance(tmp_path / "items.csv", exact=True, capacity=Fraction(1, 3), budget=1)
    assert (instance.names, instance.profit[0]) == (["Fuel", "Tents"], Fraction(1, 10))
    assert bilevel.solve(**instance).objective == Fraction(1, 90)
    (tmp_path / "plan.csv").write_text("name,x\nTents,0.1\nFuel,1\n")
    assert list(io.read_plan(tmp_path / "plan.csv", instance)) == [1, Fraction(1, 10)]


def test_a_table_has_numbers_and_text(tmp_path):
    (tmp_path / "table.csv").write_text("price;cut\n1,5;fair\nNA;good\n3;good\n")
    table = io.read_table(tmp_path / "table.csv", decimal_mark="comma")
    assert_array_equal(table["price"], [1.5, np.nan, 3])
    assert list(table["cut"]) == ["fair", "good", "good"]


@pytest.mark.parametrize("limit", [0.1, Fraction(1, 3)])
def test_a_polyhedron_comes_back_as_it_was_written(tmp_path, limit):
    io.write_ine(tmp_path / "ray.ine", [[1, 2], [0, -1]], [limit, 0], equalities=[1])
    ray = Polytope(**io.read_ine(tmp_path / "ray.ine"))
    assert (ray.matrix.tolist(), list(ray.limits), list(ray.equalities())) == ([[1, 2], [0, -1]], [limit, 0], [1])


def test_faults_and_guesses_are_told(tmp_path):
    with pytest.raises(FileNotFoundError):
        io.read_lp(tmp_path / "absent.mps")
    (tmp_path / "bad.mps").write_text("NAME\nROWS\n N cost\nCOLUMNS\n x cost one\nENDATA\n")
    with pytest.raises(ValueError, match="bad.mps.*5"):
        io.read_lp(tmp_path / "bad.mps")
    (tmp_path / "binary.mps").write_text("NAME\nROWS\n N cost\nCOLUMNS\n x cost -1\nBOUNDS\n BV set x\nENDATA\n")
    with pytest.warns(io.Notice, match="relaxed"):
        assert lp.solve(**io.read_lp(tmp_path / "binary.mps")).objective == -1


@pytest.mark.filterwarnings("ignore::fixdim.io.Notice")
@pytest.mark.parametrize("verb, name, flags, read, solver, options", [
    ("lp", "workshop.mps", [], io.read_lp, lp, {}),
    ("lp", "workshop.mps", ["--exact"], lambda path: io.read_lp(path, exact=True), lp, {}),
    ("solve", "convoy.csv", [], io.read_instance, bilevel, {}),
    ("solve", "convoy.csv", ["--whole", "both"], io.read_instance, bilevel, {"whole": "both"})])
def test_the_commands_results_are_ours(command, root, tmp_path, verb, name, flags, read, solver, options):
    path = root / "docs" / "examples" / name
    (tmp_path / "result.json").write_bytes(subprocess.check_output([command, verb, path, "--json", *flags]))
    [result], problem = io.read_results(tmp_path / "result.json", **options), read(path)
    assert result.objective == pytest.approx(solver.solve(**problem, **options).objective, rel=1e-12)
    assert solver.verify(result, **problem, **options)
