"""Adds up JUnit reports. One that is missing or empty counts as a failure."""
import sys
from collections import Counter
from pathlib import Path
from xml.etree import ElementTree


def count(path: Path) -> Counter[str]:
    tally: Counter[str] = Counter()
    cases = ElementTree.parse(path).iter("testcase") if path.exists() else iter(())
    for case in cases:
        faults = case.findall("failure") + case.findall("error")
        if faults:
            print(f"FAILED {path.stem}: {case.get('name')}\n{faults[0].text or ''}")
        skipped = case.find("skipped") is not None
        tally["failed" if faults else "skipped" if skipped else "passed"] += 1
    # A program that dies between two cases leaves its mark only on the suite.
    suites = ElementTree.parse(path).iter("testsuite") if tally else iter(())
    is_broken = any(int(suite.get("errors", "0")) > 0 for suite in suites)
    if not tally or (is_broken and not tally["failed"]):
        print(f"FAILED {path.stem}: it did not run to its end; see its log")
        tally["failed"] += 1
    return tally


def main() -> int:
    total = sum((count(Path(name)) for name in sys.argv[1:]), Counter[str]())
    if total["skipped"]:
        print(f"{total['skipped']} skipped: they need AISSART_TEST_DATA")
    print(f"{total['passed']} passed, {total['failed']} failed")
    return 1 if total["failed"] else 0


if __name__ == "__main__":
    sys.exit(main())
