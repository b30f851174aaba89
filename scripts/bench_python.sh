#!/usr/bin/env bash
# Times the wheel beside the C++ calls, SciPy, highspy, scikit-learn and statsmodels, and prints the table of ratios.
#
#   scripts/bench_python.sh [FILTER]
set -euo pipefail
source "$(dirname "$0")/python_environment.sh"

install_packages "${product_packages[@]}" "${test_packages[@]}"
build_target fixdim_yardsticks -DBUILD_TESTING=ON -DCMAKE_BUILD_TYPE=Release
yardsticks=$(realpath "$build/tests/python/libfixdim_yardsticks.so")
enter_environment bench
PYTHONPATH=$root/tests/bench python "$root/tests/python/bench/compare.py" --yardsticks "$yardsticks" "$@"
