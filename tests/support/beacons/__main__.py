"""Print one case: its log on standard output, and the rest on standard error."""
import argparse
import sys

from . import FAULTS, Case, Form, Reception, faulty_case, legal_case


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="python3 -m beacons", description=__doc__)
    parser.add_argument("what", help="'legal', the name of a fault, or 'faults' to list those")
    parser.add_argument("seed", type=int, nargs="?", default=0)
    parser.add_argument("--form", choices=[each.value for each in Form])
    parser.add_argument(
        "--reception",
        choices=[each.value for each in Reception],
        default=Reception.LOSSLESS.value,
        help="for a fault",
    )
    return parser


def _list_faults() -> None:
    for name, fault in FAULTS.items():
        print(name, ", ".join(fault.iec), ", ".join(fault.en), fault.needs.name, sep="\t")


def _print(case: Case) -> None:
    sys.stdout.write(case.log)
    print(case.description, file=sys.stderr)
    if case.clauses:
        print("clauses:", ", ".join(case.clauses), file=sys.stderr)
    print("options:", *case.options, file=sys.stderr)


def main() -> None:
    parser = _parser()
    arguments = parser.parse_args()
    form = Form(arguments.form) if arguments.form else None
    if arguments.what == "faults":
        _list_faults()
    elif arguments.what == "legal":
        _print(legal_case(arguments.seed, form))
    elif arguments.what in FAULTS:
        reception = Reception(arguments.reception)
        _print(faulty_case(arguments.what, form or Form.SLOT, arguments.seed, reception))
    else:
        parser.error(f"no fault is named {arguments.what}")


if __name__ == "__main__":
    main()
