"""The tests run against an installed fixdim. `scripts/test_python.sh` makes one."""
import os
import signal
import sysconfig
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(autouse=True, scope="session")
def hear_ctrl_c():
    """A shell starts its background jobs deaf to it, and Python leaves them so."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def shared_data():
    folder = Path(os.environ.get("FIXDIM_SHARED_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip(f"{folder} is absent")
    return folder


@pytest.fixture
def command():
    return os.environ.get("FIXDIM_COMMAND", os.path.join(sysconfig.get_path("scripts"), "fixdim"))
