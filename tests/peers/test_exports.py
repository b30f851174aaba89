"""What modelling tools export gives those tools' own optima. FIXDIM_COMMAND is the path of the command."""

import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from random import Random

import pytest

from models import FAMILIES, Model
from tools import TOOLS, Export

SEEDS = range(int(os.environ.get("FIXDIM_PEER_SEEDS", "2")))


def fixdim(*words: str, given: str = "") -> str:
    command = os.environ.get("FIXDIM_COMMAND") or pytest.skip("FIXDIM_COMMAND is not set")
    run = subprocess.run([command, *words], input=given, capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, (words, run.stdout[:500], run.stderr)
    return run.stdout


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("family", FAMILIES)
@pytest.mark.parametrize("tool", TOOLS)
def test_an_export_has_the_tools_optimum(
        tool: Callable[[Model, Path], list[Export]], family: Callable[[Random], Model], seed: int,
        tmp_path: Path) -> None:
    mode = ("--exact",) if seed % 2 else ()
    for export in tool(family(Random(f"{tool.__name__} {seed}")), tmp_path):
        printed = fixdim("lp", str(export.path), "--json", *mode, *export.flags)
        result = json.loads(printed)
        assert result["status"] == "optimal", export
        assert result["objective"] == pytest.approx(export.optimum, rel=1e-8), export
        fixdim("verify", str(export.path), "-", *export.flags, given=printed)
