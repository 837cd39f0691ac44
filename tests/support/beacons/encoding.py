"""Messages 1 and 14 of ITU-R M.1371-5 annex 8, as bits and as sentences."""
import base64
import functools
import operator
import string
from typing import NamedTuple

REPORT_BITS = 168
TEXT_HEADER_BITS = 40
CHARACTERS_IN_A_SLOT = 16

UNITS_IN_A_DEGREE = 600_000
NO_LONGITUDE = 181 * UNITS_IN_A_DEGREE
NO_LATITUDE = 91 * UNITS_IN_A_DEGREE
NO_SOG = 1023
NO_COG = 3600
NO_HEADING = 511
NO_TURN = -128
NO_FIX_STAMP = 63

STATUS_ACTIVE = 14
STATUS_TEST = 15
SYNC_UTC = 0
SYNC_NONE = 3

# A payload is base 64 in another alphabet, so the standard library can do the cutting.
_ARMOUR = bytes.maketrans(
    (string.ascii_uppercase + string.ascii_lowercase + string.digits + "+/").encode(),
    bytes([*range(48, 88), *range(96, 120)]),
)


class Report(NamedTuple):
    """Message 1, in the protocol's units. The defaults are those of a beacon with no fix."""

    mmsi: int
    status: int = STATUS_ACTIVE
    sync: int = SYNC_NONE
    timeout: int = 0
    sub: int = 0
    spare: int = 0
    lon: int = NO_LONGITUDE
    lat: int = NO_LATITUDE
    sog: int = NO_SOG
    cog: int = NO_COG
    stamp: int = NO_FIX_STAMP
    accuracy: int = 0
    raim: int = 0
    turn: int = NO_TURN
    heading: int = NO_HEADING
    manoeuvre: int = 0
    repeat: int = 0
    message_id: int = 1
    length: int = REPORT_BITS


class Text(NamedTuple):
    """Message 14."""

    mmsi: int
    text: str
    fills_last_byte: bool = True
    repeat: int = 0
    message_id: int = 14


Message = Report | Text


def _report_bits(report: Report) -> tuple[int, int]:
    bits = (report.message_id << 2 | report.repeat) << 30 | report.mmsi
    bits = (bits << 4 | report.status) << 8 | report.turn & 0xFF
    bits = (bits << 10 | report.sog) << 1 | report.accuracy
    bits = (bits << 28 | report.lon & 0xFFFFFFF) << 27 | report.lat & 0x7FFFFFF
    bits = ((bits << 12 | report.cog) << 9 | report.heading) << 6 | report.stamp
    bits = ((bits << 2 | report.manoeuvre) << 3 | report.spare) << 1 | report.raim
    bits = ((bits << 2 | report.sync) << 3 | report.timeout) << 14 | report.sub
    return bits << report.length >> REPORT_BITS, report.length


def _text_bits(text: Text) -> tuple[int, int]:
    bits = ((text.message_id << 2 | text.repeat) << 30 | text.mmsi) << 2
    for character in text.text:
        bits = bits << 6 | ord(character) & 63
    length = TEXT_HEADER_BITS + 6 * len(text.text)
    padding = -length % 8 if text.fills_last_byte else 0
    return bits << padding, length + padding


@functools.lru_cache(maxsize=4096)
def _payload_and_fill(message: Message) -> str:
    bits, length = _report_bits(message) if isinstance(message, Report) else _text_bits(message)
    padding = -length % 24
    octets = (bits << padding).to_bytes((length + padding) // 8, "big")
    fill = -length % 6
    payload = base64.b64encode(octets).translate(_ARMOUR)[: (length + fill) // 6]
    return f"{payload.decode()},{fill}"


def with_checksum(body: str) -> str:
    return f"{body}*{functools.reduce(operator.xor, body.encode()):02X}"


@functools.lru_cache(maxsize=4096)
def sentence(message: Message, channel: str) -> str:
    return "!" + with_checksum(f"AIVDM,1,1,,{channel},{_payload_and_fill(message)}")
