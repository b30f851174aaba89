#!/usr/bin/env bash
# Installs the wheel in an environment of its own, checks its types, and runs the Python tests. The arguments go to
# pytest.
set -euo pipefail
source "$(dirname "$0")/python_environment.sh"

enter_environment test
mypy --config-file "$root/pyproject.toml" --package fixdim

tests=("$root/tests/python")
[[ ! -d $root/tests/peers ]] || tests+=("$root/tests/peers")
FIXDIM_COMMAND=$environment/bin/fixdim python -m pytest -q -ra -p no:cacheprovider "${tests[@]}" "$@"
