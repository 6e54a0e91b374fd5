"""Each rule reaches the library as the problem JSON has it, and a refusal changes nothing."""

import copy
import json
from decimal import Decimal

import numpy
import pytest

from fuzzyshop import InvalidError, Need, Shifts, Shop

EVERY_RULE = {
    "objective": {"tardiness": 1, "setup_time": 0.5},
    "criterion": "simulated",
    "correlation": 0.4,
    "now": 30,
    "machines": [
        {
            "name": "saw",
            "shifts": {"period": 100, "open": [[0, 40], [50, 90]]},
            "downtime": [[200, 210]],
            "initial_family": "oak",
            "setups": [{"from": "oak", "to": "ash", "duration": [4, 5, 9]}],
            "setup_waits_for_part": True,
        },
        {"name": "bänk 台"},
    ],
    "resources": [
        {"name": "turner", "shifts": {"period": 100, "open": [[5, 80]]}, "downtime": [[60, 70]]},
        {"name": "fitter"},
    ],
    "pools": [{"name": "crew", "members": ["turner", "fitter"]}],
    "jobs": [
        {
            "name": "top",
            "release": 3,
            "due": 200,
            "weight": 2,
            "operations": [
                {
                    "name": "cut",
                    "family": "oak",
                    "modes": [{"machine": "saw", "duration": [20, 25, 40]}],
                    "progress": {"machine": "saw", "start": 4, "end": 9},
                },
                {
                    "name": "plane",
                    "modes": [{"machine": "saw", "duration": 7}],
                    "progress": {
                        "machine": "saw",
                        "start": 10,
                        "remaining": [2, 5, 12],
                        "resources": ["turner"],
                    },
                },
                {
                    "name": "oil",
                    "family": "ash",
                    "can_pause": False,
                    "wait_after": [50, 60, 90],
                    "not_before": 35,
                    "after": ["cut"],
                    "modes": [
                        {"machine": "saw", "duration": 15, "setup": 2, "needs": ["crew"]},
                        {
                            "machine": "bänk 台",
                            "duration": [12, 18, 20],
                            "setup": [1, 2, 3],
                            "needs": [{"name": "fitter", "during": "setup"}],
                        },
                    ],
                },
            ],
        },
        {
            "name": "leg",
            "operations": [{"name": "fit", "modes": [{"machine": "saw", "duration": 8}]}],
        },
    ],
    "precedences": [{"before": ["top", "oil"], "after": ["leg", "fit"]}],
    "frozen": [
        {"job": "top", "operation": "oil", "machine": "saw", "resources": ["fitter"], "mode": 0}
    ],
}


@pytest.fixture
def shop():
    blend = {"tardiness": 1, "setup_time": 0.5}
    shop = Shop(objective=blend, criterion="simulated", correlation=0.4, now=30)
    shop.add_machine(
        "saw",
        shifts=Shifts(100, zip([0, 50], [40, 90], strict=True)),
        downtime=iter([(200, 210)]),
        changeovers={("oak", "ash"): (4, 5, 9)},
        initial_family="oak",
        setup_waits_for_part=True,
    )
    shop.add_resource("turner", shifts=Shifts(100, [(5, 80)]), downtime=[(60, 70)])
    shop.add_resource("fitter")
    shop.add_pool("crew", ["turner", "fitter"])
    shop.add_job("top", release=3, due=200, weight=2)
    shop.add_operation("top", "cut", "saw", (20, 25, 40), family="oak")
    shop.add_operation("top", "plane", "saw", 7)
    rules = {"can_pause": False, "wait_after": (50, 60, 90), "not_before": 35, "after": ["cut"]}
    shop.add_operation("top", "oil", "saw", 15, setup=2, needs=["crew"], family="ash", **rules)
    needs = [Need("fitter", "setup")]
    shop.add_mode("top", "oil", "bänk 台", (12, 18, 20), setup=(1, 2, 3), needs=needs)
    shop.add_operation("leg", "fit", "saw", 8)
    shop.add_precedence(("top", "oil"), ("leg", "fit"))
    shop.set_finished("top", "cut", "saw", 4, 9)
    shop.set_running("top", "plane", "saw", 10, (2, 5, 12), resources=["turner"])
    shop.freeze("top", "oil", "saw", resources=["fitter"], mode=0)
    return shop


def as_read(problem):
    return Shop.from_text(json.dumps(problem)).to_dict()


def test_keywords_and_a_dict_give_every_rule(shop):
    assert shop.to_dict() == Shop.from_dict(EVERY_RULE).to_dict() == as_read(EVERY_RULE)
    shop.validate()


def test_rules_can_be_changed_and_taken_back(shop):
    problem = copy.deepcopy(EVERY_RULE)
    top, saw, turner = problem["jobs"][0], problem["machines"][0], problem["resources"][0]
    oil = top["operations"][2]
    shop.set_correlation(None)
    shop.set_due("top", None)
    shop.clear_frozen()
    shop.clear_progress("top", "plane")
    shop.set_not_before("top", "oil", None)
    shop.set_after("top", "oil", None)
    for name in ("saw", "turner"):
        shop.set_shifts(name, None)
        shop.clear_downtime(name)
    del problem["correlation"], top["due"], problem["frozen"], top["operations"][1]["progress"]
    del oil["not_before"], oil["after"], saw["shifts"], saw["downtime"]
    del turner["shifts"], turner["downtime"]
    shop.set_objective("late_jobs")
    shop.set_members("crew", ["fitter"])
    shop.set_duration("top", "oil", (1, 2, 4), mode=1)
    shop.set_needs("top", "oil", [Need("crew", "run")], mode=1)
    problem["objective"], problem["pools"][0]["members"] = "late_jobs", ["fitter"]
    oil["modes"][1] |= {"duration": [1, 2, 4], "needs": [{"name": "crew", "during": "run"}]}
    assert shop.to_dict() == as_read(problem)


def test_new_names_take_no_id_that_a_read_shop_has():
    problem = copy.deepcopy(EVERY_RULE)
    problem["families"] = [{"name": "oak", "id": 2}, {"name": "ash", "id": 0}]
    problem["pools"][0]["id"] = problem["jobs"][0]["id"] = 3
    problem["jobs"][1]["id"] = 2
    shop = Shop.from_dict(problem)
    for name in "abcd":
        shop.add_job(name)
        shop.add_resource(f"{name} tool")
        shop.add_pool(f"{name} tools", [f"{name} tool"])
        shop.add_operation(name, "1", name, 1, family=name)
    written = shop.to_dict()
    assert [job["name"] for job in written["jobs"]] == ["top", "leg", *"abcd"]
    assert [it["name"] for it in written["families"]] == ["oak", "ash", *"abcd"]
    assert len(written["pools"]) == 5 and len(written["machines"]) == 6


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda s: s.add_operation("new", "a", "mill", (3, 2, 1)), 'job "new", operation "a"'),
        (lambda s: s.add_operation("new", "a", "mill", 1, wait_after=-1), "wait"),
        (lambda s: s.add_operation("new", "a", "mill", (1, 2)), "low, likely, high"),
        (lambda s: s.add_operation("new", "a\0b", "mill", 1), "NUL"),
        (lambda s: s.add_operation("new", "\ud800", "mill", 1), "UTF-8"),
        (lambda s: s.add_operation("leg", "a", "mill", 1, needs=["crow"]), '"crow"'),
        (lambda s: s.add_operation("leg", "a", "mill", 1, needs=["crew"] * 17), "needs"),
        (lambda s: s.add_operation("leg", "a", "mill", 1, after=["cut"]), '"cut"'),
        (lambda s: s.add_operation("leg", "fit", "mill", 1), "already"),
        (lambda s: s.add_mode("leg", "fit", "mill", 1, setup=float("nan")), "setup"),
        (lambda s: s.add_machine("mill", downtime=[(1, 2), (5, 3)]), '"mill"'),
        (lambda s: s.add_machine("saw"), "already"),
        (lambda s: s.add_resource("crew"), "already has a pool"),
        (lambda s: s.add_pool("more", ["nobody"]), '"nobody"'),
        (lambda s: s.add_job("new", weight=-1), "weight"),
        (lambda s: s.add_downtime("Saw", 1, 2), 'no machine or resource named "Saw"'),
        (lambda s: s.set_due("tpo", 5), 'no job named "tpo"'),
        (lambda s: s.set_running("leg", "fit", "saw", 1, 1, resources=["x"]), '"x"'),
        (lambda s: s.set_duration("leg", "fit", 1, mode=2**32), "32 bits"),
        (lambda s: s.set_objective("lateness"), "one of makespan, tardiness"),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(shop, change, message):
    before = shop.to_dict()
    with pytest.raises(InvalidError, match=message):
        change(shop)
    assert shop.to_dict() == before


@pytest.mark.parametrize(
    "change",
    [
        lambda s: s.add_operation("leg", "a", "saw", "123"),
        lambda s: s.add_operation("leg", "a", "saw", 1, needs="crew"),
        lambda s: s.add_operation("leg", "a", "saw", numpy.timedelta64(5, "ns")),
        lambda s: s.set_duration("leg", "fit", 1, mode=0.5),
        lambda s: s.set_weight("leg", "2"),
    ],
)
def test_wrong_types_are_not_converted(shop, change):
    before = shop.to_dict()
    with pytest.raises(TypeError):
        change(shop)
    assert shop.to_dict() == before


def test_a_name_of_both_a_machine_and_a_resource_needs_its_kind(shop):
    shop.add_resource("saw")
    with pytest.raises(InvalidError, match="both"):
        shop.add_downtime("saw", 1, 2)
    shop.add_downtime("saw", 1, 2, kind="resource")
    assert shop.to_dict()["resources"][2]["downtime"] == [[1, 2]]


def test_numbers_may_come_from_numpy_or_a_database():
    shop = Shop()
    shop.add_operation("a", "1", "saw", numpy.array([1, 2, 4]))
    shop.add_operation("a", "2", "saw", Decimal("10.5"))
    shop.spread(0, 1)
    assert shop.solve(seed=numpy.int64(3)).makespan == (11.5, 12.5, 25)
    mode = {"machine": "saw", "duration": numpy.array([1, 2, 4])}
    step = {"modes": [mode], "can_pause": numpy.False_, "wait_after": Decimal("0.5")}
    problem = {"jobs": [{"name": "a", "id": numpy.int64(7), "operations": [step]}]}
    assert Shop.from_dict(problem).solve().makespan == (1.5, 2.5, 4.5)
