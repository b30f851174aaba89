#!/usr/bin/env bash
# Builds a wheel that holds the Python package, the fixdim command and the libraries that they need. Prints its path.
#
#   scripts/wheel.sh [OUTPUT_FOLDER]
#
# PYTHON chooses the interpreter. The C++ libraries come from the ordinary build folder, so nothing is compiled twice.
set -euo pipefail
source "$(dirname "$0")/common.sh"

python=${PYTHON:-python3}
output=${1:-$build/dist}

install_packages "${product_packages[@]}" python3-dev python3-venv
work=$build/wheel/$("$python" -c 'import sys; print(sys.implementation.cache_tag)')

# A folder that has its tests keeps them, and a new one needs none of their packages.
[[ -f $build/CMakeCache.txt ]] || first=(-DBUILD_TESTING=OFF)
build_target fixdim_installed "${first[@]}"
cmake --install "$build" --prefix "$work/prefix" > /dev/null

# The tools stay in one place, where the module's build finds the same headers again.
if [[ ! $work/tools/bin/auditwheel -nt $root/pyproject.toml ]]; then
  "$python" -m venv --clear "$work/tools"
  mapfile -t requirements < <(grep '^requires = ' "$root/pyproject.toml" | grep -o '"[^"]*"' | tr -d '"')
  "$work/tools/bin/pip" install -q --disable-pip-version-check --no-compile "${requirements[@]}" patchelf auditwheel >&2
fi
PATH=$work/tools/bin:$PATH

rm -rf "$work/plain" "$work/repaired"
CMAKE_BUILD_PARALLEL_LEVEL=$jobs \
  pip wheel -q --disable-pip-version-check --no-deps --no-build-isolation --wheel-dir "$work/plain" "$root" \
  -C build-dir="$work/module" -C cmake.source-dir=bindings/python -C cmake.define.fixdim_ROOT="$work/prefix" \
  -C cmake.define.CMAKE_EXPORT_COMPILE_COMMANDS=ON \
  -C cmake.define.FIXDIM_WERROR="$(sed -n 's/^FIXDIM_WERROR:BOOL=//p' "$build/CMakeCache.txt")" >&2
auditwheel repair --wheel-dir "$work/repaired" "$work"/plain/*.whl 2> "$work/repair.log" ||
  { cat "$work/repair.log" >&2; exit 1; }

mkdir -p "$output"
wheel=$(basename "$work"/repaired/*.whl)
mv "$work/repaired/$wheel" "$output"
realpath "$output/$wheel"
