"""Checks the rules of docs/architecture.md: what a part may include, and that its folders form no cycle."""

import graphlib
import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# Each part, and the others whose public headers it may include.
MAY_USE = {
    "base": set[str](),
    "lp": {"base"},
    "knapsack": {"base", "lp"},
    "bilevel": {"base", "lp", "knapsack"},
    "regression": {"base", "lp"},
    "polytope": {"base", "lp"},
    "io": {"base", "lp", "knapsack", "bilevel", "regression", "polytope"},
    "cli": {"base", "lp", "knapsack", "bilevel", "regression", "polytope", "io"},
}
INCLUDE = re.compile(r'^#include (?:"([^"]+)"|<(fixdim/[^>]+|fmt/core\.h)>)', re.MULTILINE)


def resolve(name: str, file: Path, part: str) -> Path | None:
    """Looks where the build lets this part look."""
    folders = [file.parent, ROOT / part / "src", *(ROOT / other / "include" for other in MAY_USE[part] | {part})]
    if name.startswith("base/"):
        folders = [ROOT]
    return next((folder / name for folder in folders if ".." not in name and (folder / name).is_file()), None)


def folder_of(file: Path, part: str) -> str | None:
    """The folder right under src. The files beside those folders are the part's front, which may use them all."""
    source = ROOT / part / "src"
    return file.relative_to(source).parts[0] if file.is_relative_to(source) and file.parent != source else None


def faults(part: str) -> Iterator[str]:
    uses: dict[str, set[str]] = defaultdict(set)
    for file in sorted((ROOT / part).rglob("*.[ch]pp")):
        for quoted, bracketed in INCLUDE.findall(file.read_text(encoding="utf-8")):
            header = resolve(quoted or bracketed, file, part)
            if header is None:
                yield f"{file.relative_to(ROOT)} may not include {quoted or bracketed}"
                continue
            user, used = folder_of(file, part), folder_of(header, part)
            if user and used and user != used:
                uses[user].add(used)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as cycle:
        yield f"{part}/src has a cycle of folders: {' <- '.join(cycle.args[1])}"


if __name__ == "__main__":
    sys.exit("\n".join(fault for part in MAY_USE for fault in faults(part)) or None)
