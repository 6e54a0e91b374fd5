from datetime import datetime

import pandas as pd
import pytest

from fuzzyshop import InvalidError, Shop

MONDAY = datetime(2027, 3, 1)


def tables():
    orders = {"order": [4711, 4712], "product": "pin", "quantity": [30, 10]}
    orders |= {"due": pd.to_datetime(["2027-03-02", None]), "weight": pd.array([pd.NA, 2])}
    routings = {"product": "pin", "step": [10, 20], "machine": ["saw", "drill"]}
    routings |= {"piece time": pd.to_timedelta([2, 1], unit="min"), "wait (min)": [None, 1.5]}
    return {"orders": pd.DataFrame(orders).set_index("order"), "routings": pd.DataFrame(routings)}


def test_a_plant_comes_as_data_frames():
    first, second = Shop.from_tables(tables(), now=MONDAY).to_dict()["jobs"]
    assert [first["name"], first["due"], second["weight"]] == ["4711", 2 * 1440, 2]
    assert "due" not in second and "weight" not in first
    cut, drill = first["operations"]
    assert [cut["modes"][0]["duration"], drill["name"], drill["wait_after"]] == [60, "20", 1.5]


def test_a_fault_names_its_table_and_no_folder():
    given = tables()
    given["orders"]["product"] = "pen"
    with pytest.raises(InvalidError, match=r'(?s)^[^/]*orders\.csv.*"pen"'):
        Shop.from_tables(given, now=MONDAY)
    with pytest.raises(InvalidError, match="cannot name a table"):
        Shop.from_tables({"../orders": given["orders"]})


def test_orders_come_as_a_data_frame_with_missing_values_and_numbers_for_names():
    shop = Shop(objective="flow_time")
    shop.add_operation(1, 10, 7, 4)
    shop.add_operation(2, 10, "7", 1)
    shop.set_weight("1", 1)
    orders = pd.DataFrame({"job": [1, 2], "operation": 10.0, "machine": 7, "mode": pd.NA})
    assert shop.evaluate(orders).expected == 9
    assert shop.solve(warm_start=orders.to_dict("records"), move_cost=5).expected == 9
    plan = pd.DataFrame(shop.solve().operations).convert_dtypes()
    assert shop.solve(warm_start=plan).moved == 0
    with pytest.raises(TypeError, match="whole number"):
        shop.add_job(1.5)
