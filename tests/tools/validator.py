"""The benchmarks' validator accepts a right result and refuses wrong ones: validator.py COMMAND"""

import copy
import json
import subprocess
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "benches"))
import generate  # noqa: E402
import shop  # noqa: E402

problem = generate.job_shop(4, 4, 4, seed=1)
command = [sys.argv[1], "solve", "-", "--json"]
right = json.loads(
    subprocess.run(command, input=json.dumps(problem).encode(), capture_output=True).stdout
)
operations = shop.operations_of(problem)
shop.validate(operations, right)

for spoil in (
    lambda result: result.update(expected=result["expected"] - 1, lower_bound=0),
    lambda result: result.update(lower_bound=result["expected"] + 1),
    lambda result: result["operations"].pop(),
    lambda result: result["operations"][0].update(machine="nowhere"),
    lambda result: result["operations"][0].update(end=[0, 0, 0]),
    lambda result: [row.update(position=-row["position"]) for row in result["operations"]],
):
    wrong = copy.deepcopy(right)
    spoil(wrong)
    try:
        shop.validate(operations, wrong)
    except shop.InvalidSchedule:
        continue
    sys.exit(f"accepted: {wrong}")
