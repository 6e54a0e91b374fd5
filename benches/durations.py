"""What can be made of a duration's range: a certain value, a draw, or what is left of it."""

import copy
import math
import random
import statistics
from collections.abc import Callable

from shop import Json, Triple, as_triple

CORRELATION = 0.25
NORMAL = statistics.NormalDist()

# Gives a duration its real length. The text says which duration it is.
Truth = Callable[[str, Triple], float]


def made_certain(problem: Json, value: Callable[[Triple], float]) -> Json:
    """Replaces the range of every mode, setup, wait and remaining time."""
    certain = copy.deepcopy(problem)
    operations = [operation for job in certain["jobs"] for operation in job["operations"]]
    modes = [mode for operation in operations for mode in operation["modes"]]
    setups = [s for machine in certain.get("machines", []) for s in machine.get("setups", [])]
    facts = [operation["progress"] for operation in operations if "progress" in operation]
    places = [(modes + setups, "duration"), (operations, "wait_after")]
    for owners, field in [*places, (facts, "remaining"), (facts, "setup_remaining")]:
        for owner in owners:
            if field in owner:
                owner[field] = value(as_triple(owner[field]))
    return certain


def left_after(duration: Triple, done: float) -> Triple:
    """The range of the rest, for one who knows only that `done` was not enough."""
    return as_triple([max(0, part - done) for part in duration])


def drawn_truth(seed: int, common_quantile: float, has_tails: bool = False) -> Truth:
    """Draws in whole units, which depend on a duration's name and not on its turn."""
    common = math.sqrt(CORRELATION) * NORMAL.inv_cdf(common_quantile)

    def real(name: str, duration: Triple) -> float:
        own = random.Random(f"{seed} {name}").gauss(0, math.sqrt(1 - CORRELATION))
        if has_tails:
            return round(_lognormal(duration, common + own))
        return round(_quantile(duration, NORMAL.cdf(common + own)))

    return real


def _lognormal(duration: Triple, score: float) -> float:
    low, likely, high = duration
    steps = max(-3, min(3, score)) / NORMAL.inv_cdf(0.9)
    if likely == 0:
        return high * max(0, steps)
    return likely * math.pow((high if steps > 0 else low) / likely, abs(steps))


def _quantile(duration: Triple, probability: float) -> float:
    low, likely, high = duration
    if low == high:
        return low
    peak = (likely - low) / (high - low)
    if probability <= peak:
        return low + (high - low) * math.sqrt(probability * peak)
    return high - (high - low) * math.sqrt((1 - probability) * (1 - peak))


def good_to_bad_weeks(count: int, has_tails: bool = False) -> list[Truth]:
    """Their common factors are spread evenly."""
    return [drawn_truth(week + 1, (week + 0.5) / count, has_tails) for week in range(count)]
