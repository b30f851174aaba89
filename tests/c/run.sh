#!/usr/bin/env bash
# Installs a build, moves the install, and builds and runs the C programs with what pkg-config says and no more.
#
#   tests/c/run.sh BUILD_FOLDER [LIBDIR]
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for part in lp knapsack bilevel bindings/c; do
  "${CMAKE:-cmake}" --install "$1/$part" --prefix "$work/installed" > /dev/null
done
mv "$work/installed" "$work/prefix"
libraries=$work/prefix/${2:-lib}
export PKG_CONFIG_PATH=$libraries/pkgconfig

build() {
  ${CC:-cc} -x c -std=c99 -pedantic -Wall -Wextra -Wconversion -Werror -c "$root/$1" -o "$work/program.o" \
    $(pkg-config --cflags "$2")
  ${CC:-cc} "$work/program.o" -o "$work/program" $(pkg-config --libs "$2")
}

for source in tests/c/interface_test.c docs/examples/from_c.c; do
  build $source fixdim
  LD_LIBRARY_PATH=$libraries "$work/program"
done

if nm -D --defined-only "$libraries/libfixdim.so" | grep -v ' fixdim_'; then
  echo "The shared library exports more than fixdim.h declares." >&2
  exit 1
fi

rm "$libraries"/libfixdim.so*
build tests/c/interface_test.c fixdim-static
"$work/program"
