"""Solves and verifies the literature's 0/1 instances, one process each, and prints the targets beside the figures."""

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

FAMILIES = ("CCLW", "DCS", "DeNegre", "FMS", "TRS")
MOST_MEGABYTES = 2000


@dataclass
class Run:
    path: Path
    optimum: float | None  # As recorded, if it is known.
    result: str
    objective: float
    bound: float
    seconds: float  # Processor time of the whole process.
    megabytes: float
    verified: bool

    @property
    def name(self) -> str:
        return f"{self.path.parent.name}/{self.path.stem}"

    @property
    def wrong(self) -> bool:
        return not self.verified or (self.optimum is not None and not self.bound <= self.optimum <= self.objective)

    def solved_within(self, seconds: float) -> bool:
        in_limits = self.seconds <= seconds and self.megabytes <= MOST_MEGABYTES
        return in_limits and self.bound == self.objective and not self.wrong


def measure(program: str, path: Path, optimum: float | None, time_limit: float) -> Run:
    solve = [program, "solve", str(path), "--whole", "both", "--json", "--time-limit", str(time_limit)]
    with subprocess.Popen(solve, stdout=subprocess.PIPE, text=True) as process:
        assert process.stdout is not None
        text = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    if not text:
        sys.exit(f"{path}: no result")
    result = json.loads(text)
    verify = [program, "verify", str(path), "-", "--whole", "both"]
    verified = subprocess.run(verify, input=text, text=True, capture_output=True).returncode == 0
    return Run(path, optimum, text, result["objective"], result["bound"], usage.ru_utime + usage.ru_stime,
               usage.ru_maxrss * 1024 / 1e6, verified)


def literature(folder: Path) -> Iterator[tuple[Path, float | None]]:
    for path in sorted(folder.rglob("*.ki")):
        if path.parent.name.startswith(FAMILIES):
            answer = path.with_suffix(".ans")
            yield path, float(answer.read_text()) if answer.exists() else None


def listed(table: Path) -> Iterator[tuple[Path, float]]:
    for line in table.read_text().splitlines():
        name, optimum = line.split("\t")[:2]
        yield table.parent / name, float(optimum)


def summarise(title: str, runs: list[Run], seconds_each: float, total: str = "") -> bool:
    solved = sum(run.solved_within(seconds_each) for run in runs)
    print(f"\n{title}: {solved} of {len(runs)} solved within {seconds_each:g} s and {MOST_MEGABYTES} MB each")
    print(f"  {sum(run.seconds for run in runs):.1f} s in all{total}; "
          f"at most {max((run.megabytes for run in runs), default=0):.0f} MB")
    for rank, run in enumerate(sorted(runs, key=lambda run: -run.seconds)):
        if rank < 5 or run.optimum is None or not run.solved_within(seconds_each):
            print(f"  {run.name:40} {run.seconds:7.2f} s  plan {run.objective:g}, bound {run.bound:g}"
                  + ("  WRONG" if run.wrong else ""), flush=True)
    return not any(run.wrong for run in runs)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="holds a folder for each family, with NAME.ki and NAME.ans")
    parser.add_argument("--program", default="fixdim")
    parser.add_argument("--table", type=Path, default=Path(__file__).resolve().parents[3] / "shared/data/ki/whole.tsv",
                        help="further instances: a file name and its optimum on each line")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds for each instance")
    parser.add_argument("--plans", type=Path, help="a folder for the results of the instances with no known optimum")
    options = parser.parse_args()

    runs = [measure(options.program, *case, options.time_limit) for case in literature(options.folder)]
    if not runs:
        sys.exit(f"{options.folder}: holds none of the families {', '.join(FAMILIES)}")
    unknown = [run for run in runs if run.optimum is None]
    right = summarise("Known optimum", [run for run in runs if run.optimum is not None], 10, " (target 120 s)")
    right &= summarise("No known optimum", unknown, options.time_limit)
    if options.plans:
        options.plans.mkdir(parents=True, exist_ok=True)
        for run in unknown:
            (options.plans / (run.name.replace("/", "-") + ".json")).write_text(run.result)

    if options.table.exists():
        runs = [measure(options.program, *case, options.time_limit) for case in listed(options.table)]
        right &= summarise(options.table.name, runs, 60)
    else:
        print(f"\n{options.table} is missing, so its instances were skipped")
    return 0 if right else 1


if __name__ == "__main__":
    sys.exit(main())
