"""Time on the VHF data link, and what is sent in it. Times are true UTC, in Unix seconds."""
import enum
import math
import time
from typing import NamedTuple

from .encoding import Message

MINUTE = 60
HOUR = 3600
DAY = 86400
NEVER = math.inf

SLOTS_IN_A_FRAME = 2250
SLOT = MINUTE / SLOTS_IN_A_FRAME
CHANNELS = "AB"

# IEC 61097-14 4.3.4
MESSAGES_IN_A_BURST = 8
SLOTS_BETWEEN_MESSAGES = 75
BURST_SECONDS = 14
INCREMENTS = range(2025, 2476)


class Phase(enum.Enum):
    """What the beacon says of its GNSS."""

    SEARCHING = enum.auto()
    FIXED = enum.auto()
    LOST = enum.auto()


class Transmission(NamedTuple):
    time: float
    channel: str
    message: Message
    burst: int = 0
    place: int = 0
    phase: Phase = Phase.FIXED


def nearest_slot(moment: float) -> int:
    """Slots count from 1970, so that one is its number in the frame modulo 2250."""
    return round(moment / SLOT)


def sub_message(timeout: int, slot: int, offset: int) -> int:
    if timeout == 0:
        return offset
    if timeout == 1:
        hour, minute = divmod(slot // SLOTS_IN_A_FRAME % (DAY // MINUTE), 60)
        return hour << 9 | minute << 2
    return 0 if timeout % 2 else slot % SLOTS_IN_A_FRAME


def iso(moment: float) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(moment))
