"""Receivers and their hosts: what of the air reaches a log, and with what times."""
from dataclasses import dataclass, replace
from operator import attrgetter
from random import Random
from typing import NamedTuple

from .air import CHANNELS, HOUR, MINUTE, NEVER, SLOT, Transmission
from .encoding import sentence
from .forms import WRITERS, Form
from .habits import chance
from .traffic import Originals, Repeater, draw_repeater, ships

USUAL_LOSS = 0.3
HEAVY_LOSS = 0.7
LONGEST_HOST_DELAY = 0.6
LARGEST_SKEW = 3
FADE_MINUTES = (1, 10)


@dataclass(frozen=True)
class Receiver:
    loss: float = 0
    fades: int = 0
    latency: float = 0
    jitter: float = 0
    clock_offset: float = 0


@dataclass(frozen=True)
class Recorder:
    form: Form
    receivers: tuple[Receiver, ...]
    channels: str = CHANNELS
    names_channels: bool = True
    duplicates: float = 0
    # Merged logs are sorted by their stamps, or else written as the lines arrive.
    sorts_by_stamp: bool = False
    repeater: Repeater | None = None
    hears_ships: bool = False
    ships_run_on_for: float = 0
    # The shares of the beacon's transmissions that come before and after the recording.
    misses_start: float = 0
    misses_end: float = 0
    is_reversed: bool = False

    @property
    def loses_nothing(self) -> bool:
        return (
            any(not receiver.loss and not receiver.fades for receiver in self.receivers)
            and self.channels == CHANNELS
            and (self.repeater is None or self.repeater.originals is Originals.ALL)
            and not self.misses_start
            and not self.misses_end
        )


class Line(NamedTuple):
    stamp: float
    arrival: float
    transmission: Transmission


def _on_air(rng: Random, recorder: Recorder, sent: list[Transmission]) -> list[Transmission]:
    first = int(recorder.misses_start * len(sent))
    sent = sent[first : max(first + 1, round((1 - recorder.misses_end) * len(sent)))]
    on_air = recorder.repeater.relay(rng, sent) if recorder.repeater else sent
    if recorder.hears_ships:
        run_on = 0 if recorder.misses_end else recorder.ships_run_on_for
        on_air = [*on_air, *ships(rng, sent, sent[-1].time + run_on)]
    return [each for each in on_air if each.channel in recorder.channels]


def _receive(rng: Random, receiver: Receiver, on_air: list[Transmission]) -> list[Line]:
    for _ in range(receiver.fades):
        start = rng.choice(on_air).time - rng.uniform(0, MINUTE) if on_air else NEVER
        end = start + rng.uniform(*FADE_MINUTES) * MINUTE
        on_air = [each for each in on_air if not start <= each.time < end]
    lines = []
    previous = -NEVER
    for each in sorted(on_air, key=attrgetter("time")):
        if rng.random() >= receiver.loss:
            # One receiver's lines queue, and never overtake one another.
            previous = max(previous, each.time + receiver.latency + receiver.jitter * rng.random())
            lines.append(Line(previous + receiver.clock_offset, previous, each))
    return lines


def record(rng: Random, recorder: Recorder, sent: list[Transmission]) -> list[Line]:
    on_air = _on_air(rng, recorder, sent)
    lines = [line for receiver in recorder.receivers for line in _receive(rng, receiver, on_air)]
    if recorder.duplicates:
        lines += [line for line in lines if chance(rng, recorder.duplicates)]
    lines.sort(key=attrgetter("stamp" if recorder.sorts_by_stamp else "arrival"))
    return lines[::-1] if recorder.is_reversed else lines


def write(recorder: Recorder, lines: list[Line]) -> str:
    writer, is_named = WRITERS[recorder.form], recorder.names_channels
    return "".join(
        writer(stamp, sentence(each.message, each.channel if is_named else "")) + "\n"
        for stamp, _, each in lines
    )


def draw_receiver(rng: Random, form: Form, loss: float = 0) -> Receiver:
    if form is Form.SLOT:
        return Receiver(loss)
    # A host hears of a packet only once its slot is over.
    worst = rng.choice([0.04, 0.1, 0.3, LONGEST_HOST_DELAY])
    latency = rng.uniform(SLOT, 0.9 * worst)
    return Receiver(loss, latency=latency, jitter=worst - latency)


def with_second_receiver(rng: Random, recorder: Recorder, second: Receiver) -> Recorder:
    [first] = recorder.receivers
    skew = rng.choice([0, LARGEST_SKEW, -LARGEST_SKEW, *(rng.uniform(-1, 1) * n for n in (1, 3))])
    second = replace(second, clock_offset=first.clock_offset + skew)
    return replace(recorder, receivers=(first, second), sorts_by_stamp=chance(rng, 0.5))


def _draw_poor_receiver(rng: Random, form: Form) -> Receiver:
    losses = [0, rng.uniform(0, USUAL_LOSS), USUAL_LOSS, rng.uniform(USUAL_LOSS, HEAVY_LOSS)]
    receiver = draw_receiver(rng, form, rng.choices(losses, [9, 7, 3, 1])[0])
    return replace(receiver, fades=rng.choices([0, 1, 2], [17, 2, 1])[0])


def _draw_clock_offset(rng: Random) -> float:
    time_zone = rng.choice([1, 2, 5.5, 8, 12]) * HOUR
    offsets = [0, rng.uniform(0, 5), 40, rng.uniform(1, 10) * MINUTE, time_zone]
    return rng.choice([-1, 1]) * rng.choices(offsets, [6, 1, 1, 1, 1])[0]


def draw_recorder(rng: Random, form: Form) -> Recorder:
    offset = 0 if form is Form.SLOT else _draw_clock_offset(rng)
    recorder = Recorder(
        form,
        receivers=(replace(_draw_poor_receiver(rng, form), clock_offset=offset),),
        channels=rng.choice(CHANNELS) if chance(rng, 0.1) else CHANNELS,
        names_channels=chance(rng, 0.92),
        duplicates=rng.choice([0.05, 1]) if chance(rng, 0.08) else 0,
        repeater=draw_repeater(rng) if chance(rng, 0.15) else None,
        hears_ships=chance(rng, 0.3),
        ships_run_on_for=rng.choice([0, rng.uniform(1, 20) * MINUTE]),
        misses_start=rng.uniform(0, 0.5) if chance(rng, 0.12) else 0,
        misses_end=rng.uniform(0, 0.5) if chance(rng, 0.12) else 0,
        is_reversed=chance(rng, 0.04),
    )
    if chance(rng, 0.15):
        return with_second_receiver(rng, recorder, _draw_poor_receiver(rng, form))
    return recorder
