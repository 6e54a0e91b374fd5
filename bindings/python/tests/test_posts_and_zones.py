"""Posts, latest starts and time zones."""

from datetime import datetime, timedelta, timezone
from zoneinfo import ZoneInfo

import pytest

from fuzzyshop import Clock, InvalidError, Shifts, Shop

BERLIN = ZoneInfo("Europe/Berlin")


def test_a_post_works_through_two_shifts():
    shop = Shop()
    shop.add_resource("kim", shifts=Shifts(24, [(6, 14)]))
    shop.add_resource("lee", shifts=Shifts(24, [(14, 22)]))
    shop.add_post("operator", ["kim", "lee"])
    shop.add_operation("shaft", "turn", "lathe", 12, needs=["operator"])
    plan = shop.solve()
    assert (plan.makespan.likely, plan.start_by) == (18, {})
    assert [plan.on_duty("operator", time) for time in (7, 15, 23)] == ["kim", "lee", None]
    shop.set_due("shaft", 34)
    assert shop.solve().start_by == {("shaft", "turn"): 14}


@pytest.mark.parametrize(
    "clock",
    [
        Clock(datetime(2027, 3, 27), "hour", "Europe/Berlin"),
        Clock(datetime(2027, 3, 27, tzinfo=BERLIN), "hour"),
    ],
)
def test_real_hours_count_when_the_clocks_change(clock):
    shop = Shop(clock=clock, now=datetime(2027, 3, 27, 21, tzinfo=timezone.utc))
    shop.add_operation("pot", "fire", "kiln", timedelta(hours=10))
    for same in (shop, Shop.from_dict(shop.to_dict())):
        assert same.solve().jobs[0].completion_likely == datetime(2027, 3, 28, 9, tzinfo=BERLIN)
    assert clock.time(datetime(2027, 3, 28, 9)) == 32


def test_without_a_zone_all_dates_need_one_offset():
    utc = Clock(datetime(2027, 3, 1, tzinfo=timezone.utc), "hour")
    assert Shop(clock=utc, now=datetime(2027, 3, 1, 8, tzinfo=timezone.utc)).to_dict()["now"] == 8
    with pytest.raises(InvalidError, match="time_zone"):
        utc.time(datetime(2027, 3, 1, 8))
    with pytest.raises(InvalidError, match="Europe/Bern"):
        Clock(datetime(2027, 3, 1), "hour", "Europe/Bern")
