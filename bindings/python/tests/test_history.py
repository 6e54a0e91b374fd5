import pytest

from fuzzyshop import Breakdowns, Error, History, InvalidError, Shop


def test_a_history_gives_a_shop_its_times_and_breakdowns():
    history = History()
    with pytest.raises(Error, match="no such activity"):
        history.estimate("pin", "cut", "saw")
    for order in range(200):
        history.add(f"A{order}", "pin", "cut", "saw", [10, 20, 40][order % 3], quantity=10)
    history.add("", "", "", "saw", 60, activity="breakdown")
    with pytest.raises(InvalidError, match="duration"):
        history.add("B", "pin", "cut", "saw", -1)
    time = history.estimate("pin", "cut", "saw", quantity=10)
    assert time == pytest.approx((10, 20, 40), rel=0.1)
    assert history.breakdowns("saw") == (4650, (60, 60, 60))


def test_a_simulation_draws_as_the_shop_says():
    shop = Shop()
    shop.add_operation("pin", "cut", "saw", (10, 20, 40))
    shop.set_distribution("lognormal")
    shop.set_job_correlation(0.5)
    assert shop.solve().simulate().makespan(90) == pytest.approx(40, rel=0.03)
    shop.set_breakdowns("saw", Breakdowns(10, 5))
    assert shop.to_dict()["machines"][0]["breakdowns"] == {"between": 10, "repair": 5}
    mean = shop.solve().simulate(distribution="triangular").mean
    assert mean == pytest.approx(70 / 3 * 1.5, rel=0.03)
    shop.set_breakdowns("saw", None)
    assert "breakdowns" not in shop.to_dict()["machines"][0]
