"""A shop that stays loaded."""

from datetime import datetime, timedelta

import pytest

from fuzzyshop import Clock, InvalidError, Shop


def lids():
    shop = Shop()
    shop.add_resource("ann")
    shop.add_operation("lid", "press", "old", 40, setup=10, family="tin")
    shop.add_operation("lid", "pack", "bench", 20)
    return shop


def makespan(shop):
    return shop.solve().makespan.likely


@pytest.mark.filterwarnings("ignore:no changeover")
def test_half_done_work_and_batches():
    shop = lids()
    shop.set_send_ahead("lid", "press", 0.25)
    assert makespan(shop) == 55
    shop.set_send_ahead("lid", "press", None)
    shop.set_interrupted("lid", "press", 0.5)
    assert makespan(shop) == 50
    shop.set_interrupted("lid", "press", 0.5, machine="old", start=-5)
    assert makespan(shop) == 40
    shop.set_setting_up("lid", "press", "old", -5, 3, resources=["ann"])
    assert makespan(shop) == 63
    assert shop.to_dict()["jobs"][0]["operations"][0]["progress"]["resources"] == ["ann"]
    with pytest.raises(InvalidError, match="both machine and start"):
        shop.set_interrupted("lid", "press", 0.5, machine="old")


@pytest.mark.filterwarnings("ignore:no changeover")
def test_a_clone_is_changed_alone():
    shop = lids()
    other = shop.clone()
    other.add_operation("rush", "press", "new", 5, family="tin", send_ahead=0.5)
    other.add_mode("rush", "press", "old", 6)
    other.add_precedence(("lid", "pack"), ("rush", "press"))
    other.remove_mode("rush", "press", 0)
    assert (makespan(other), makespan(shop)) == (76, 70)
    other.remove_precedence(("lid", "pack"), ("rush", "press"))
    other.add_downtime("old", 0, 9)
    other.remove_downtime("old", 0, 9)
    assert makespan(other) == 70


def test_a_removed_job_leaves_no_record():
    monday = datetime(2027, 3, 1)
    shop = Shop(clock=Clock(monday, "hour"))
    shop.add_resource("ann")
    for job in "ab":
        shop.add_operation(job, "cut", "saw", 2, needs=["ann"])
    shop.remove_job("a")
    result = shop.solve()
    [row], [risk] = result.operations, result.simulate(20).operations(50)
    assert (row.job, row.end_likely, row.resources) == ("b", monday + timedelta(hours=2), ("ann",))
    assert (risk.job, result.critical_paths[0].operations) == ("b", [("b", "cut")])
    shop.add_job("a", due=9)
    shop.add_operation("a", "cut", "saw", 1)
    assert shop.solve(warm_start=result).makespan.likely == 3
