import copy
import pickle
import subprocess
import sys

import pytest

from fuzzyshop import Shop

COPIERS = [copy.copy, copy.deepcopy, lambda shop: pickle.loads(pickle.dumps(shop))]


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copy_is_equal_and_shares_nothing(press_shop, copier):
    before, other = press_shop.to_dict(), copier(press_shop)
    assert other.to_dict() == before and other.clock == press_shop.clock
    other.add_operation("what if", "stamp", "press 1", 30)
    assert press_shop.to_dict() == before != other.to_dict()


@pytest.mark.parametrize("copier", COPIERS)
def test_a_copy_of_a_plant_is_replanned_as_calmly(copier):
    steps = [{"order": job, "step": 1, "machine": "saw", "duration": 11 - job} for job in (0, 1)]
    orders = [{"order": job, "due": 0} for job in (0, 1)]
    plant = copier(copier(Shop.from_tables({"routings": steps, "orders": orders})))
    earlier = [{"job": job, "operation": 1, "machine": "saw"} for job in (0, 1)]
    assert plant.solve(warm_start=earlier).moved == 0
    assert plant.solve(warm_start=earlier, move_cost=0).moved == 1


def test_ctrl_c_does_not_wait_for_a_simulation(hard_shop, tmp_path):
    hard_shop.write(tmp_path / "shop.json")
    script = f"""
import signal, threading, fuzzyshop
signal.signal(signal.SIGINT, signal.default_int_handler)
plan = fuzzyshop.read({str(tmp_path / "shop.json")!r}).solve(work_limit=2000)
threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
try:
    plan.pick(90, runs=1_000_000)
except KeyboardInterrupt:
    print(any(it.daemon for it in threading.enumerate()), plan.simulate(10).mean > 0)"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "True True\n"
