"""The fix that a beacon puts into each report: IEC 61097-14 4.1.6.3, EN 303 098 B.3."""
from random import Random
from typing import NamedTuple

from .air import BURST_SECONDS, MINUTE, Phase
from .encoding import NO_COG, NO_FIX_STAMP, NO_LATITUDE, NO_LONGITUDE, NO_SOG
from .habits import Device, Habits, Raim, chance
from .plan import Mode, Plan
from .schedule import Burst
from .track import Track


class Fix(NamedTuple):
    lon: int = NO_LONGITUDE
    lat: int = NO_LATITUDE
    sog: int = NO_SOG
    cog: int = NO_COG
    stamp: int = NO_FIX_STAMP
    accuracy: int = 0
    raim: int = 0

    def as_last_known(self) -> "Fix":
        return Fix(self.lon, self.lat, self.sog, self.cog)


NO_FIX = Fix()


class Navigator:
    """It must be asked in order of time."""

    def __init__(self, rng: Random, habits: Habits, track: Track, plan: Plan, stored: Fix) -> None:
        self._rng, self._habits, self._track, self._plan = rng, habits, track, plan
        self._second: float | None = None
        self._first_with_position: Burst | None = None
        self.fix = stored.as_last_known()

    def read(self, moment: float, burst: Burst) -> tuple[Fix, Phase]:
        plan = self._plan
        if self._is_searching(moment, burst):
            return self.fix, Phase.SEARCHING
        if self._shows_loss(moment, burst):
            self._take_last_fix(burst)
            return self.fix.as_last_known(), Phase.LOST
        available_from = plan.gnss_back if moment >= plan.gnss_back else plan.first_fix
        second = max(int(moment - self._habits.fix_age), available_from)
        if plan.gnss_lost < second < plan.gnss_back:
            self._take_last_fix(burst)
        else:
            self._take_fix(second, burst)
        self._first_with_position = self._first_with_position or burst
        if self._habits.no_first_sog and self._may_lack_sog(burst):
            return self.fix._replace(sog=NO_SOG, cog=NO_COG), Phase.FIXED
        return self.fix, Phase.FIXED

    def _is_searching(self, moment: float, burst: Burst) -> bool:
        # EN 303 098 8.7.3 wants every position on a slot.
        awaits_slots = self._habits.device is Device.MOB and not burst.is_locked
        is_early = self._second is None and awaits_slots and self._plan.mode is Mode.DISTRESS
        return moment < self._plan.first_fix or is_early

    def _shows_loss(self, moment: float, burst: Burst) -> bool:
        if moment < self._plan.gnss_lost + self._habits.loss_delay:
            return False
        return moment < self._plan.gnss_back or not burst.is_locked

    def _take_last_fix(self, burst: Burst) -> None:
        if self._habits.keeps_unsent_fix:
            self._take_fix(self._plan.gnss_lost, burst)

    def _take_fix(self, second: float, burst: Burst) -> None:
        if second == self._second:
            return
        self._second = second
        lon, lat, sog, cog = self._track.measure(self._rng, second)
        stamp = int(second + burst.utc_error) % MINUTE
        self.fix = Fix(lon, lat, sog, cog, stamp, *self._accuracy_and_raim())

    def _may_lack_sog(self, burst: Burst) -> bool:
        deadline = self._plan.activated + self._habits.device.deadline
        is_first = self._plan.mode is Mode.DISTRESS and burst is self._first_with_position
        return is_first and burst.start + BURST_SECONDS < deadline

    def _accuracy_and_raim(self) -> tuple[int, int]:
        if self._habits.raim is Raim.NONE:
            return 0, 0
        return int(self._habits.raim is Raim.ACCURATE or chance(self._rng, 0.7)), 1
