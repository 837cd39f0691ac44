"""Where a beacon is, and what its receiver makes of that."""
import cmath
import enum
import math
from dataclasses import dataclass
from random import Random

from .air import HOUR, MINUTE
from .encoding import NO_COG, UNITS_IN_A_DEGREE

METRES_IN_A_MILE = 1852
MILES_IN_A_RADIAN = 60 * 180 / math.pi
HIGHEST_LATITUDE = 72
# The turning part of a drift, as a share of the steady part.
LARGEST_SWING = 0.4
SOG_NOISE_KNOTS = 0.1
COG_NOISE_DEGREES = 3


class CourseAtRest(enum.Enum):
    NONE = enum.auto()
    ZERO = enum.auto()
    HELD = enum.auto()
    WANDERING = enum.auto()


@dataclass(frozen=True)
class Track:
    """A steady drift plus a turning one, on a Mercator chart: north is real, east imaginary."""

    start: int
    latitude: float
    longitude: float
    knots: float
    course: float
    swing: float
    swing_period: float
    noise_metres: float
    course_at_rest: CourseAtRest

    def miles_within(self, moment: float) -> float:
        """A bound on the distance from its start."""
        return self.knots * (1 + self.swing) * (moment - self.start) / HOUR

    def measure(self, rng: Random, moment: float) -> tuple[int, int, int, int]:
        """Longitude, latitude, SOG and COG, in the protocol's units."""
        miles, velocity = self._drift(moment - self.start)
        noise = complex(rng.random() - 0.5, rng.random() - 0.5) * 2 * self.noise_metres
        origin = math.radians(self.latitude)
        on_chart = (miles + noise / METRES_IN_A_MILE) / (MILES_IN_A_RADIAN * math.cos(origin))
        latitude = math.atan(math.sinh(math.asinh(math.tan(origin)) + on_chart.real))
        longitude = (self.longitude + math.degrees(on_chart.imag) + 180) % 360 - 180
        return (
            round(longitude * UNITS_IN_A_DEGREE),
            round(math.degrees(latitude) * UNITS_IN_A_DEGREE),
            *self._sog_and_cog(rng, velocity * math.cos(latitude) / math.cos(origin)),
        )

    def _drift(self, seconds: float) -> tuple[complex, complex]:
        steady = cmath.rect(self.knots, math.radians(self.course))
        rate = 2j * math.pi / self.swing_period
        turn = cmath.exp(rate * seconds)
        miles = steady * (seconds + self.swing * (turn - 1) / rate) / HOUR
        return miles, steady * (1 + self.swing * turn)

    def _sog_and_cog(self, rng: Random, velocity: complex) -> tuple[int, int]:
        is_noisy = self.noise_metres > 0
        knots = abs(velocity) + (SOG_NOISE_KNOTS * (2 * rng.random() - 1) if is_noisy else 0)
        sog = round(abs(knots) * 10)
        if not self.knots:
            return sog, self._cog_at_rest(rng)
        error = COG_NOISE_DEGREES * (2 * rng.random() - 1) if is_noisy else 0
        return sog, round((math.degrees(cmath.phase(velocity)) + error) * 10) % NO_COG

    def _cog_at_rest(self, rng: Random) -> int:
        if self.course_at_rest is CourseAtRest.WANDERING:
            return rng.randrange(NO_COG)
        if self.course_at_rest is CourseAtRest.HELD:
            return int(self.course * 10)
        return NO_COG if self.course_at_rest is CourseAtRest.NONE else 0


def _place(rng: Random) -> tuple[float, float]:
    """Often on a line where a sign changes, but never at 0 N 0 E."""
    latitude = rng.choice([-1, 1]) * rng.uniform(5, HIGHEST_LATITUDE)
    longitude = rng.choice([-1, 1]) * rng.uniform(5, 175)
    places = [(latitude, longitude), (0.0, longitude), (latitude, 0.0), (latitude, 179.9999)]
    return rng.choices(places, [17, 1, 1, 1])[0]


def draw_track(rng: Random, start: int) -> Track:
    latitude, longitude = _place(rng)
    return Track(
        start=start,
        latitude=latitude,
        longitude=longitude,
        knots=rng.choice([0, 0, rng.uniform(0.3, 2), rng.uniform(2, 6)]),
        course=rng.uniform(0, 359.9),
        swing=rng.uniform(0, LARGEST_SWING),
        swing_period=rng.choice([-1, 1]) * rng.uniform(8, 60) * MINUTE,
        noise_metres=rng.choice([0, 1, 3, 3, 8]),
        course_at_rest=rng.choice(list(CourseAtRest)),
    )
