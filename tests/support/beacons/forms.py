"""The forms in which a log gives a sentence and its time."""
import enum
import json
import time
from collections.abc import Callable

from .encoding import with_checksum


class Form(enum.Enum):
    SLOT = "slot"
    TAG_MICROSECONDS = "tag-us"
    TAG_MILLISECONDS = "tag-ms"
    TAG_SECONDS = "tag-s"
    UNIX = "unix"
    ISO = "iso"
    CATCHER = "catcher"
    CATCHER_JSON = "catcher-json"
    BARE = "bare"


def _tagged(stamp: str, sentence: str) -> str:
    return f"\\{with_checksum(f'c:{stamp}')}\\{sentence}"


def _digits(moment: float) -> str:
    return time.strftime("%Y%m%d%H%M%S", time.gmtime(moment))


def _iso(moment: float, sentence: str) -> str:
    second = time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(moment))
    return f"{second}.{int(moment % 1 * 1000):03}Z {sentence}"


def _catcher(moment: float, sentence: str) -> str:
    return f"{sentence} ( signalpower: -21.4, ppm: 0.6, timestamp: {_digits(moment)})"


def _catcher_json(moment: float, sentence: str) -> str:
    return f'{{"class":"AIS","rxtime":"{_digits(moment)}","nmea":[{json.dumps(sentence)}]}}'


WRITERS: dict[Form, Callable[[float, str], str]] = {
    Form.SLOT: lambda moment, sentence: _tagged(f"{moment:.6f}", sentence),
    Form.TAG_MICROSECONDS: lambda moment, sentence: _tagged(f"{moment:.6f}", sentence),
    Form.TAG_MILLISECONDS: lambda moment, sentence: _tagged(str(int(moment * 1000)), sentence),
    Form.TAG_SECONDS: lambda moment, sentence: _tagged(str(int(moment)), sentence),
    Form.UNIX: lambda moment, sentence: f"{moment:.3f} {sentence}",
    Form.ISO: _iso,
    Form.CATCHER: _catcher,
    Form.CATCHER_JSON: _catcher_json,
    Form.BARE: lambda moment, sentence: sentence,
}
