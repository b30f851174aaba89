"""The package as it is installed: its examples, its types, its command and what it needs."""
import ast
import doctest
import importlib
import pkgutil
import subprocess
import sys
from pathlib import Path

import pytest

import fixdim

MODULES = ["fixdim", *(module.name for module in pkgutil.walk_packages(fixdim.__path__, "fixdim."))]


def test_the_docstrings_examples_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    results = [doctest.testmod(importlib.import_module(name)) for name in MODULES]
    assert sum(result.failed for result in results) == 0 and sum(result.attempted for result in results) > 50


def test_the_manuals_examples_run(root, monkeypatch):
    monkeypatch.chdir(root)
    page = (root / "docs" / "python.md").read_text(encoding="utf-8").replace("```", "\n")
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(page, {}, "python.md", "python.md", 0))
    assert result.failed == 0 and result.attempted > 20


def test_the_outside_program_passes(shared_data):
    program = shared_data.parent / "consumer" / "from_python.py"
    assert "checks pass" in subprocess.check_output([sys.executable, program], text=True)


def test_only_numpy_is_imported():
    program = ("import sys, numpy; known = set(sys.modules); import fixdim; fixdim.linprog([1], [[1]], [1]);"
               "print(*{name.partition('.')[0] for name in set(sys.modules) - known} - sys.stdlib_module_names)")
    assert set(subprocess.check_output([sys.executable, "-c", program], text=True).split()) <= {"fixdim", "numpy"}


def test_the_command_comes_along(command):
    assert fixdim.__version__ in subprocess.check_output([command, "--version"], text=True)


def test_the_stub_declares_what_the_module_has():
    folder = Path(fixdim.__file__).parent
    nodes = ast.parse((folder / "_core.pyi").read_text()).body
    declared = {node.target.id if isinstance(node, ast.AnnAssign) else getattr(node, "name", "_") for node in nodes}
    assert {name for name in declared ^ set(dir(fixdim._core)) if not name.startswith("_")} == set()
    assert (folder / "py.typed").exists()


@pytest.mark.skipif(not sys.platform.startswith("linux"), reason="reads /proc")
def test_a_wheel_uses_no_library_of_the_builders_system():
    if not (Path(fixdim.__file__).parents[1] / "fixdim.libs").exists():
        pytest.skip("not installed from scripts/wheel.sh")
    loaded = {line.split()[-1] for line in open("/proc/self/maps") if "libhwy" in line or "libfmt" in line}
    assert loaded and all("fixdim.libs" in path for path in loaded)
