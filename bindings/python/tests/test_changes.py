"""What has changed since the warm start."""

from datetime import datetime, timedelta

from fuzzyshop import Change, Clock, MovedPromise, Shop


def test_a_breakdown_moves_the_lid_and_its_promise():
    monday, hour = datetime(2027, 3, 1), timedelta(hours=1)
    shop = Shop(clock=Clock(monday, "hour"))
    shop.add_resource("ann")
    shop.add_operation("gone", "cut", "bench", 1)
    shop.add_operation("lid", "cut", "saw", 4, needs=["ann"])
    shop.add_mode("lid", "cut", "spare", 9)
    first = shop.solve()
    assert first.changes == [] and first.moved_promises() == []
    shop.remove_job("gone")
    shop.add_downtime("saw", 0, 100)
    shop.add_operation("rush", "cut", "bench", 1)
    second = shop.solve(warm_start=first, move_cost="auto")
    assert second.changes == [
        Change("lid", "cut", False, "saw", "spare", ("ann",), (), monday, monday),
        Change("rush", "cut", True, None, "bench", (), (), None, monday),
    ]
    slipped = [MovedPromise("lid", monday + 4 * hour, monday + 9 * hour)]
    assert second.moved_promises() == second.moved_promises(second.simulate(10)) == slipped
