"""Seeded shops whose jobs have nearly one route, and a textbook plan for them."""

import random
from collections import Counter

import numpy
import shop
from generate import Problem


def flow_shop(jobs: int, machines: int, seed: int, skipped: float = 0) -> Problem:
    """Each step is left out with the chance `skipped`. Most due dates cannot all be kept."""
    rng, span = random.Random(seed), 50 * (jobs + machines)

    def job(number: int) -> Problem:
        route = [it for it in range(machines) if it == 0 or rng.random() >= skipped]
        steps = [{"modes": [{"machine": f"M{it}", "duration": rng.randint(1, 99)}]} for it in route]
        due = rng.randint(span * 3 // 10, span)
        return {"name": f"J{number}", "due": due, "operations": steps}

    return {"objective": "tardiness", "jobs": [job(number) for number in range(jobs)]}


def with_like_machines(problem: Problem, count: int) -> Problem:
    """Each machine becomes `count` like ones, and the objective is the makespan."""

    def widened(step: Problem) -> Problem:
        (mode,) = step["modes"]
        return {"modes": [mode | {"machine": f"{mode['machine']}-{it}"} for it in range(count)]}

    jobs = problem["jobs"]
    return {
        "jobs": [
            {"name": it["name"], "operations": [*map(widened, it["operations"])]} for it in jobs
        ]
    }


def in_shifts(problem: Problem) -> Problem:
    """All work eight hours a day, and due dates are as many working hours away as before."""
    modes = (step["modes"][0] for job in problem["jobs"] for step in job["operations"])
    shifts = {"period": 1440, "open": [[0, 480]]}
    machines = [{"name": it, "shifts": shifts} for it in sorted({it["machine"] for it in modes})]
    jobs = [job | {"due": job["due"] + 960 * (job["due"] // 480)} for job in problem["jobs"]]
    return problem | {"machines": machines, "jobs": jobs}


def plan_by_insertion(problem: Problem) -> Problem:
    """Nawaz, Enscore and Ham's rule: by due date, each job goes to its best place in one sequence.

    Without due dates the longest job comes first for the makespan, and the shortest for the flow
    time. It sees no shifts and no workers, so give it the shop without them."""
    jobs, sequence = problem["jobs"], list[int]()
    routes = [[step["modes"][0] for step in job["operations"]] for job in jobs]
    is_makespan = problem.get("objective", "makespan") == "makespan"
    work = [
        sum(mode["duration"] for mode in route) * (-1 if is_makespan else 1) for route in routes
    ]
    for new in sorted(range(len(jobs)), key=lambda it: jobs[it].get("due", work[it])):
        places = numpy.arange(len(sequence) + 1)
        free: dict[str, numpy.ndarray] = {}
        late = numpy.zeros(len(places))
        for place in places:
            for job, is_in in [
                (new, places == place),
                *((it, True) for it in sequence[place:][:1]),
            ]:
                time = numpy.zeros(len(places))
                for mode in routes[job]:
                    before = free.get(mode["machine"], 0 * time)
                    time = numpy.maximum(time, before) + mode["duration"]
                    free[mode["machine"]] = numpy.where(is_in, time, before)
                cost = is_in * numpy.maximum(time - jobs[job].get("due", 0), 0)
                late = numpy.maximum(late, cost) if is_makespan else late + cost
        # Most places tie at first. The one that keeps the machines least busy leaves most room.
        busy = numpy.sum(list(free.values()), axis=0)
        sequence.insert(int(numpy.lexsort((busy, late))[0]), new)
    rows, counts = [], Counter[str]()
    ordered = shop.named_operations(problem | {"jobs": [jobs[it] for it in sequence]})
    for (job_name, name), step in ordered.items():
        machine = step["modes"][0]["machine"]
        rows.append(
            {"job": job_name, "operation": name, "machine": machine, "position": counts[machine]}
        )
        counts[machine] += 1
    return {"operations": rows}
