"""Packets in white noise, framed here and modulated by liquid-dsp, without the library."""
import binascii
import ctypes
import functools
from dataclasses import dataclass

import numpy as np
import numpy.typing as npt

Samples = npt.NDArray[np.complex64]
BIT_RATE = 9600
FINE = 16  # Samples a bit that liquid-dsp makes. The phase is taken between them.
DELAY_BITS = 3
RAMP_BITS = 8
SETTLING_BITS = 10  # The time constant of a slow synthesiser.
SPACING_BITS = 330  # A slot, and noise enough to tell one packet from the next.
CHANNEL_HZ = {"A": 161_975_000, "B": 162_025_000}
FLAG = "01111110"


@dataclass
class Sent:
    time: float  # Of its slot, from the first sample.
    channel: str
    payload: str  # As in its sentence.


@dataclass
class Air:
    eb_n0_db: float = 30
    largest_error_hz: float = 600
    least_error_hz: float = 0
    indexes: tuple[float, float] = (0.485, 0.515)
    bt: float = 0.4
    rate: int = 96000
    centre_hz: int = 162_000_000
    channels: str = "AB"
    message_bits: int = 168
    training: str = "01" * 12
    polarity: int = 1
    settling_hz: float = 0  # The carrier's further error at the start of the slot.
    rise_bits: float = 6
    line_width_hz: float = 0  # Of an oscillator whose phase wanders.
    stations: int = 10000
    spacing_bits: int = SPACING_BITS


def random_message(chance: np.random.Generator, bit_count: int, stations: int) -> str:
    """Message 1 of a SART with maker code 00, and chance for its other fields."""
    head = f"{1:06b}00{970000000 + int(chance.integers(stations)):030b}"
    return head + "".join(map(str, chance.integers(2, size=bit_count - len(head))))


def payload_of(message: str) -> str:
    values = [int(message[i : i + 6].ljust(6, "0"), 2) for i in range(0, len(message), 6)]
    return "".join(chr(value + (48 if value < 40 else 56)) for value in values)


def levels_of(message: str, training: str) -> list[int]:
    data = "".join(message[i : i + 8][::-1] for i in range(0, len(message), 8))
    fcs = binascii.crc_hqx(int(data, 2).to_bytes(len(data) // 8, "big"), 0xFFFF) ^ 0xFFFF
    levels = [1]
    for bit in training + FLAG + f"{data}{fcs:016b}".replace("11111", "111110") + FLAG:
        levels.append(levels[-1] if bit == "1" else 1 - levels[-1])
    return levels[1:]


@functools.cache
def pulse_of(bt: float) -> npt.NDArray[np.float64]:
    """The turn that one bit gives each sample, from what gmskmod makes of a lone high level."""
    liquid = ctypes.CDLL("libliquid.so.1")
    liquid.gmskmod_create.restype = ctypes.c_void_p
    turns = []
    for first in 1, 0:
        modulator = ctypes.c_void_p(liquid.gmskmod_create(FINE, DELAY_BITS, ctypes.c_float(bt)))
        samples = np.zeros((2 * DELAY_BITS + 1, FINE), np.complex64)
        for bit, row in enumerate(samples):
            liquid.gmskmod_modulate(modulator, first * (bit == 0), ctypes.c_void_p(row.ctypes.data))
        liquid.gmskmod_destroy(modulator)
        turns.append(np.diff(np.unwrap(np.angle(samples.ravel().astype(complex))), prepend=0))
    return np.array((turns[0] - turns[1]) / 2)


def phase_of(
    levels: list[int], bt: float, bits: npt.NDArray[np.float64]
) -> npt.NDArray[np.float64]:
    """For an index of 0.5, at these times from the start of the first bit."""
    impulses = np.zeros(len(levels) * FINE)
    impulses[::FINE] = 2 * np.array(levels) - 1
    phase = np.cumsum(np.convolve(impulses, pulse_of(bt)))
    return np.array(np.interp(bits, (np.arange(len(phase)) + 0.5) / FINE - DELAY_BITS + 0.5, phase))


def payload_in(sentences: str) -> str:
    return "".join(line.split(",")[5] for line in sentences.splitlines())


def white_noise(chance: np.random.Generator, count: int, power: float) -> Samples:
    noise = chance.standard_normal(2 * count, np.float32)
    noise *= np.float32(np.sqrt(power / 2))
    return noise.view(np.complex64)


def record(air: Air, count: int, seed: int) -> tuple[Samples, list[Sent]]:
    """Packets of power 1, each at its own time, frequency, phase and index."""
    chance = np.random.default_rng(seed)
    per_bit = air.rate / BIT_RATE
    spacing = air.spacing_bits + (air.message_bits - 168) * 6 // 5
    samples = white_noise(
        chance, int((count + 1) * spacing * per_bit), per_bit / 10 ** (air.eb_n0_db / 10)
    )
    sent = []
    for number in range(count):
        message = random_message(chance, air.message_bits, air.stations)
        levels = levels_of(message, air.training)
        channel = air.channels[number % len(air.channels)]
        slot = number * spacing + chance.uniform(40, 60)
        places = np.arange(int(slot * per_bit), int((slot + len(levels) + 16) * per_bit))
        bits = places / per_bit - slot - RAMP_BITS
        error_hz = chance.uniform(air.least_error_hz, air.largest_error_hz) * chance.choice([-1, 1])
        carrier = (CHANNEL_HZ[channel] - air.centre_hz + error_hz) * bits / BIT_RATE
        settled = 1 - np.exp(-(bits + RAMP_BITS) / SETTLING_BITS)
        carrier += air.settling_hz * settled * SETTLING_BITS / BIT_RATE
        swing = 2 * chance.uniform(*air.indexes) * air.polarity * phase_of(levels, air.bt, bits)
        if air.line_width_hz > 0:
            step = np.sqrt(2 * np.pi * air.line_width_hz / air.rate)
            swing += np.cumsum(chance.normal(0, step, len(bits)))
        corners = [-RAMP_BITS, air.rise_bits - RAMP_BITS, len(levels) + 1, len(levels) + 6]
        size = np.interp(bits, corners, [0, 1, 1, 0])
        samples[places] += size * np.exp(1j * (swing + 2 * np.pi * (carrier + chance.random())))
        sent.append(Sent(slot / BIT_RATE, channel, payload_of(message)))
    return samples, sent
