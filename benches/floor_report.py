"""What a planner knows of a floor at one moment, as a problem."""

from collections.abc import Container

from durations import left_after
from floor import Floor, Work
from shop import Json, Key, as_triple


def known_problem(floor: Floor, rush_orders: Container[str] = ()) -> Json:
    """Rush orders are unknown until their release."""
    jobs = {name: job | {"operations": []} for name, job in floor.jobs.items()}
    last = (machine.setup for machine in floor.machines.values() if machine.setup)
    made = sorted(last, key=lambda it: it[0].start)
    setups = {key: setup for setup, key in made if key not in floor.runs}
    for key, operation in floor.operations.items():
        news = _setup_news(floor, setups[key]) if key in setups else _news_of(floor, key)
        jobs[key[0]]["operations"].append(operation | news)
    known = [
        it for name, it in jobs.items() if name not in rush_orders or it["release"] <= floor.now
    ]
    machines = [_machine_now(floor, name, setups) for name in floor.machines]
    return floor.problem | {"now": floor.now, "machines": machines, "jobs": known}


def _news_of(floor: Floor, key: Key) -> Json:
    if not (run := floor.runs.get(key)):
        return {}
    news: Json = {"progress": _progress(floor, run)}
    if floor.leaves[key] <= floor.now:
        news["wait_after"] = floor.leaves[key] - run.end
    elif run.end <= floor.now:
        wait = as_triple(floor.operations[key]["wait_after"])
        news["wait_after"] = [max(part, floor.now - run.end) for part in wait]
    return news


def _progress(floor: Floor, work: Work) -> Json:
    fact: Json = {"machine": work.machine, "start": work.start}
    if work.end <= floor.now:
        return fact | {"end": work.end}
    done = floor.calendar(work.machine, work.resources).open_time(work.since, floor.now)
    held = {"resources": list(work.resources)} if work.resources else {}
    return fact | {"remaining": left_after(work.duration, done)} | held


def _setup_news(floor: Floor, setup: Work) -> Json:
    """The machine stays set up for the operation, whether or not that setup has ended."""
    names = {"remaining": "setup_remaining"}
    fact = _progress(floor, setup).items()
    return {"progress": {names.get(name, name): value for name, value in fact if name != "end"}}


def _machine_now(floor: Floor, name: str, told: dict[Key, Work]) -> Json:
    """A setup whose operation has gone elsewhere can only be told as the machine's state."""
    machine, known = floor.machines[name], floor.machine_at(name, floor.now)
    if not machine.setup or told.get(machine.setup[1]) is machine.setup[0]:
        return known
    setup = machine.setup[0]
    busy = [[floor.now, setup.end]] if setup.end > floor.now else []
    state = {"initial_family": machine.family, "last_set_up": setup.start}
    return known | state | {"downtime": [*known["downtime"], *busy]}
