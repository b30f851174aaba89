#!/usr/bin/env bash
# Installs the last commit with pip, as users do: from a clone, from an sdist and from a git URL.
#
# Each is built in full. The three lie at the same depth and share a compiler cache with the ordinary build, so that
# what was compiled once is not compiled again.
set -euo pipefail
source "$(dirname "$0")/../../scripts/common.sh"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
export PIP_DISABLE_PIP_VERSION_CHECK=1 CMAKE_BUILD_PARALLEL_LEVEL=$jobs TMPDIR=$work CCACHE_BASEDIR=$work
setting() { sed -n "s/^$1:[A-Z]*=//p" "$build/CMakeCache.txt"; }
export CMAKE_GENERATOR=$(setting CMAKE_GENERATOR) CXX=$(setting CMAKE_CXX_COMPILER)
like_the_ordinary_build=(-C build-dir=build -C cmake.define.FIXDIM_WERROR="$(setting FIXDIM_WERROR)")

git init -q clone
git -C clone fetch -q --update-shallow "$root" HEAD
git -C clone checkout -q -b installed FETCH_HEAD
python3 -m venv venv
PATH=$work/venv/bin:$PATH
pip install -q build
python -m build --sdist --outdir . clone > /dev/null 2>&1

if pip install -q ./*.tar.gz -C cmake.define.CMAKE_DISABLE_FIND_PACKAGE_hwy=ON > missing.log 2>&1 ||
  ! tr -s ' \n' ' ' < missing.log | grep -q 'apt install libhwy-dev'; then
  cat missing.log
  echo "A missing system package is not named." >&2
  exit 1
fi

for source in ./*.tar.gz "git+file://$work/clone" ./clone; do
  pip install -q --no-cache-dir "${like_the_ordinary_build[@]}" "$source"
  python -c 'import fixdim; assert fixdim.linprog([-1, -2], [[1, 1]], [4], bounds=(0, 3)).fun == -7'
  echo "$source: $(venv/bin/fixdim --version)"
  pip uninstall -q -y fixdim
done
