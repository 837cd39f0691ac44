import contextlib
import sys
from pathlib import Path

import pytest

sys.path.insert(0, str(Path(__file__).parent / "support"))


@pytest.fixture
def stack():
    with contextlib.ExitStack() as stack:
        yield stack
