"""Opens a plan's workbook in LibreOffice, edits it and hands it back: spreadsheet.py COMMAND"""

import json
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def convert(name, ending):
    profile = f"-env:UserInstallation={Path('profile').resolve().as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", ending, name]
    subprocess.run(command, capture_output=True, check=True, timeout=300)


def run(*arguments):
    done = subprocess.run([sys.argv[1], *arguments, "--json"], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def cells(row):
    """Each cell's type and value, as LibreOffice holds them."""
    for cell in row:
        kind = cell.get(f"{OFFICE}value-type")
        value = cell.get(f"{OFFICE}date-value") or "".join(cell.itertext()).strip()
        yield from [(kind, value)] * min(int(cell.get(f"{TABLE}number-columns-repeated", 1)), 20)


def order_on_saw(result):
    operations = sorted(result["operations"], key=lambda operation: operation["position"])
    return [operation["job"] for operation in operations if operation["machine"] == "saw"]


for old in [*Path().glob("plan.*"), *Path().glob("edited.*")]:
    old.unlink()
names = ["007", "=1+1", "1.3.2027"]
mode = {"machine": "saw", "duration": [50, 60, 80], "needs": ["Zoë"]}
problem = {
    "objective": "tardiness",
    "now": 480,
    "clock": {"origin": "2027-03-01", "unit": "minute"},
    "resources": [{"name": "Zoë"}],
    "jobs": [
        {"name": name, "due": 540 + 60 * index, "operations": [{"modes": [mode]}]}
        for index, name in enumerate(names)
    ],
}
Path("shop.json").write_text(json.dumps(problem))
assert order_on_saw(run("solve", "shop.json", "-o", "plan.xlsx")) == names

convert("plan.xlsx", "fods")
sheets = {
    table.get(f"{TABLE}name"): [list(cells(row)) for row in table.iter(f"{TABLE}table-row")]
    for table in ElementTree.parse("plan.fods").iter(f"{TABLE}table")
}
expected = ["Summary", "Orders", "Machines", "Workers and tools", "Loads", "Progress"]
assert list(sheets) == expected, list(sheets)
orders = {row[0]: row for row in sheets["Orders"][2:5]}
for index, name in enumerate(names):
    _, due, promise, chance, *_ = orders["string", name]
    assert due == ("date", f"2027-03-01T{9 + index:02}:00:00"), due
    assert (promise[0], chance[0]) == ("date", "percentage"), (promise, chance)
    assert sheets["Machines"][2 + index][5] == ("date", f"2027-03-01T{8 + index:02}:00:00")

# The first cell that holds 3 on the machines' sheet is the last order's position.
before, sheet, after = Path("plan.fods").read_text().partition('table:name="Machines"')
after = after.replace('office:value="3"', 'office:value="0.5"', 1)
Path("edited.fods").write_text(before + sheet + after)
for ending in ("xlsx", "ods"):
    convert("edited.fods", ending)
    assert order_on_saw(run("evaluate", "shop.json", f"edited.{ending}")) == [names[2], *names[:2]]
replan = run("solve", "shop.json", "--warm-start", "edited.xlsx", "--freeze-until", "510")
frozen = [operation["job"] for operation in replan["operations"] if operation.get("frozen")]
assert frozen == [names[2]], frozen
