"""Seeded recordings of beacons, legal and faulty, to test `aissart check` with.

It is written from the standards alone and shares nothing with the library, so that the two
cannot agree on a mistake. To see a case: PYTHONPATH=tests/support python3 -m beacons --help
"""
from .case import Case, Run
from .faults import FAULTS
from .faulty import Reception, faulty_case
from .forms import Form
from .legal import legal_case
from .plan import Mode

__all__ = ["FAULTS", "Case", "Form", "Mode", "Reception", "Run", "faulty_case", "legal_case"]
