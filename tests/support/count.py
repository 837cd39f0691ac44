"""Adds up JUnit reports, and names what failed. One that is missing or empty counts as a failure.

With --stage, it gives the sum of one report first, and then each failure in full.
"""
import sys
from collections import Counter
from pathlib import Path
from typing import NamedTuple
from xml.etree import ElementTree

LOG_LINES = 30


class Failure(NamedTuple):
    name: str
    details: str


def end_of_log(report: Path) -> str:
    log = report.with_suffix(".log")
    lines = log.read_text(errors="replace").splitlines() if log.exists() else []
    return "\n".join(lines[-LOG_LINES:])


def read_report(path: Path) -> tuple[Counter[str], list[Failure]]:
    tally: Counter[str] = Counter()
    failures: list[Failure] = []
    for suite in ElementTree.parse(path).iter("testsuite") if path.exists() else ():
        before = len(failures)
        for case in suite.iter("testcase"):
            faults = case.findall("failure") + case.findall("error")
            if faults:
                failures.append(Failure(f"{path.stem}: {case.get('name')}", faults[0].text or ""))
            else:
                tally["passed" if case.find("skipped") is None else "skipped"] += 1
        # A program that dies between two cases leaves its mark only on the suite.
        if int(suite.get("errors", "0")) > 0 and len(failures) == before:
            failures.append(Failure(f"{path.stem}: {suite.get('name')} broke off", ""))
        # That is where a sanitizer says why.
        if len(failures) > before and (errors := suite.findtext("system-err")):
            failures[-1] = Failure(failures[-1].name, f"{failures[-1].details}\n{errors}")
    if not tally and not failures:
        failures.append(Failure(f"{path.stem}: it did not run to its end", end_of_log(path)))
    return tally, failures


def main() -> int:
    is_stage = sys.argv[1] == "--stage"
    reports = [read_report(Path(name)) for name in sys.argv[2 if is_stage else 1 :]]
    total = sum((tally for tally, _ in reports), Counter[str]())
    failures = [failure for _, some in reports for failure in some]
    if is_stage:
        print(f"done, {len(failures)} of {total['passed'] + len(failures)} failing")
    for name, details in failures:
        print(f"FAILED {name}\n{details}".rstrip() if is_stage else f"FAILED {name}")
    if not is_stage:
        if total["skipped"]:
            print(f"{total['skipped']} skipped: they need AISSART_TEST_DATA")
        print(f"{total['passed']} passed, {len(failures)} failed")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
