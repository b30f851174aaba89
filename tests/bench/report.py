"""Runs the benchmarks behind the goals, and prints the ratios as Markdown. Progress goes to standard error."""

import argparse
import itertools
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import plot
from goals import NEW_PROCESS, Goal, all_goals, fastest

SECONDS_IN = {"ns": 1e-9, "us": 1e-6, "ms": 1e-3, "s": 1.0}
PROCESSES = 5


class Suite:
    """The benchmark program, and what its cases have reported."""

    def __init__(self, program: str) -> None:
        self.program = program
        self.results: dict[str, dict[str, float]] = {}
        self.errors: dict[str, str] = {}
        self.instruction_set = ""

    def run(self, cases: set[str]) -> None:
        apart = {case for case in cases if case.startswith(NEW_PROCESS)}
        for case in sorted(apart):
            self.run_in_new_processes(case)
        if cases - apart:
            self.run_in_one_process(cases - apart, "")

    def run_in_new_processes(self, case: str) -> None:
        """A process has only one first solve, so the median is taken over several processes."""
        runs = []
        for _ in range(PROCESSES):
            self.run_in_one_process({case.removeprefix(NEW_PROCESS)}, NEW_PROCESS)
            if case not in self.results:
                return
            runs.append(self.results.pop(case))
        runs.sort(key=lambda run: run["first_seconds"])
        self.results[case] = runs[len(runs) // 2] | {"slowest_first_seconds": runs[-1]["first_seconds"]}

    def run_in_one_process(self, cases: set[str], prefix: str) -> None:
        with tempfile.NamedTemporaryFile("r") as output:
            subprocess.run([self.program, f"--benchmark_filter=^({'|'.join(cases)})/iterations:",
                            f"--benchmark_out={output.name}"], stdout=sys.stderr, check=True)
            report = json.loads(output.read() or "{}")
        self.instruction_set = report.get("context", {}).get("instruction_set", self.instruction_set)
        for run in report.get("benchmarks", []):
            case = prefix + run["name"].partition("/iterations:")[0]
            if run.get("error_occurred"):
                self.errors[case] = run["error_message"]
            else:
                self.results[case] = run


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def duration(seconds: float) -> str:
    unit = next((unit for unit in ("s", "ms", "us") if seconds >= SECONDS_IN[unit]), "ns")
    return f"{figure(seconds / SECONDS_IN[unit])} {unit.replace('u', 'µ')}"


def row(goal: Goal, suite: Suite) -> list[str]:
    target = f"≤ {goal.at_most:g}" if goal.at_most is not None else f"≥ {goal.at_least:g}" if goal.at_least else ""
    for case in (goal.case, *goal.yardsticks):
        if case not in suite.results:
            verdict = f"**failed**: {case}: {suite.errors[case]}" if case in suite.errors else "not run"
            return [f"`{goal.case}`", "", "", "", target, verdict]
    value = goal.measure(suite.results)
    return [f"`{goal.case}`", duration(suite.results[goal.case]["seconds"]),
            duration(fastest(suite.results, goal.yardsticks)) if goal.shows_yardstick else "",
            f"{figure(value)} {goal.unit}", target, {True: "met", False: "**missed**", None: ""}[goal.met(value)]]


def print_table(goals: list[Goal], suite: Suite) -> None:
    print(f"Best instruction set: {suite.instruction_set}")
    for section, members in itertools.groupby(goals, lambda goal: goal.section):
        print(f"\n### {section}\n")
        print("| Case | Time | Yardstick | Result | Target | |\n| --- | ---: | ---: | --- | --- | --- |")
        for goal in members:
            print("| " + " | ".join(row(goal, suite)) + " |")


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/bench.sh", description=__doc__)
    parser.add_argument("--program", required=True, help=argparse.SUPPRESS)
    parser.add_argument("filter", nargs="?", default="",
                        help="a regular expression for the goals' sections or cases, like '^wide/3' or 'Hard input'")
    parser.add_argument("--plot", type=Path, metavar="FILE.svg", help="also measure and draw time against size")
    arguments = parser.parse_args()

    wanted = re.compile(arguments.filter)
    goals = [goal for goal in all_goals() if wanted.search(goal.section) or wanted.search(goal.case)]
    if not goals and not arguments.plot:
        parser.error(f"no goal matches '{arguments.filter}'")
    suite = Suite(arguments.program)
    cases = {case for goal in goals for case in (goal.case, *goal.yardsticks)}
    suite.run(cases | plot.cases() if arguments.plot else cases)
    print_table(goals, suite)
    if arguments.plot and not suite.errors:
        arguments.plot.parent.mkdir(parents=True, exist_ok=True)
        arguments.plot.write_text(plot.draw(suite.results), encoding="utf-8")
    return 1 if suite.errors else 0


if __name__ == "__main__":
    sys.exit(main())
