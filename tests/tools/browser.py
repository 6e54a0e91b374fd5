"""Opens reports in headless Chromium and measures what it draws: browser.py COMMAND"""

import bisect
import html
import itertools
import json
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "benches"))
import generate  # noqa: E402

# The report runs no script, so a page around it does the measuring.
PROBE = """<!DOCTYPE html><meta charset="utf-8">
<body><iframe src="%s" width="1300" height="3000"></iframe><pre></pre>
<script>onload = () => {
  const page = frames[0].document, all = selector => [...page.querySelectorAll(selector)];
  const shown = selector => all(selector).filter(node => node.getBoundingClientRect().width > 0);
  const found = {
    bars: all('.operation:has(.bar, .critical)').map(group => {
      const box = group.querySelector('.bar, .critical').getBoundingClientRect();
      const top = page.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2);
      return {title: group.querySelector('title').textContent, left: box.left, right: box.right,
              lanes: group.querySelectorAll('.lane').length, hit: group.contains(top)};
    }),
    folds: all('.fold').map(node => node.getBoundingClientRect()).map(box => [box.left, box.right]),
    dues: shown('.due text').filter(node => !/^[▼◀▶]$/.test(node.textContent))
      .map(node => node.getBoundingClientRect())
      .map(box => [box.left, box.right, box.top + 2, box.bottom - 2]),
    counts: Object.fromEntries(['script', 'img', 'parsererror'].map(tag => [tag, all(tag).length])),
    shown: Object.fromEntries(['.operation .critical', '.operation .setup', '.closed', '.due',
                               '.count', '.name', '.operation .frozen', '.paused']
                              .map(part => [part, shown(part).length])),
    requests: frames[0].performance.getEntriesByType('resource').length,
  };
  page.getElementById('zoom16')?.click();
  found.zoomed = shown('.name').length;
  document.querySelector('pre').textContent = JSON.stringify(found);
}</script>"""


# What a planner does with a week's report, in a window of a laptop's size.
VISIT = """<!DOCTYPE html><body><iframe src="%s" width="1300" height="700"></iframe><pre></pre>
<script>onload = () => {
  const page = frames[0].document, all = selector => [...page.querySelectorAll(selector)];
  const box = node => node.getBoundingClientRect(), one = selector => page.querySelector(selector);
  const shown = selector => all(selector).filter(node => box(node).width + box(node).height > 0);
  const texts = nodes => nodes.map(node => node.textContent);
  const strong = () => all('.plot .operation')
    .filter(node => getComputedStyle(node.closest('.job')).opacity == 1)
    .map(node => node.querySelector('title').textContent.split(',')[0]);
  const found = {
    top: [...page.body.children].slice(0, 2).map(node => node.textContent),
    first_screen: all('.at-risk td a').filter(node => box(node).bottom < 700).length,
    at_risk: texts(all('table.at-risk td a')),
    days: texts(all('.loads th')).slice(4),
    ruler: texts(shown('.ruler .day')),
    shifts: shown('.ruler .shift').map(node => box(node).left),
    bars: all('.plot .operation').map(node => [node.querySelector('title').textContent,
                                               box(node.querySelector('.bar, .critical')).left]),
    folds: all('.plot .fold').map(node => [box(node).left, box(node).right]),
    before: [strong().length, shown('.route').length, shown('.card').length],
  };
  one('table.at-risk td a').click();
  found.picked = strong();
  found.cards = shown('.card').map(node => [node.querySelector('b').textContent, box(node).top]);
  found.route = shown('.route line').length;
  found.deadlines = shown('.deadline').length;
  one('#zoom4').click();
  const chart = one('.gantt');
  chart.scrollTo(1500, 60);
  found.scrolled = [chart.scrollLeft, chart.scrollTop];
  const [frame, labels, ruler, plot] = ['.gantt', '.labels', '.ruler', '.plot'].map(one).map(box);
  found.drift = [labels.left - frame.left, ruler.top - frame.top,
                 ruler.left - plot.left, labels.top - plot.top];
  one('.card:target > a').click();
  found.after = [strong().length, shown('.route').length, shown('.card').length];
  document.querySelector('pre').textContent = JSON.stringify(found);
}</script>"""


def probe(name, around=PROBE):
    Path("probe.html").write_text(around % name, "utf-8")
    flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync --dump-dom"
    flags += " --disable-background-networking --disable-component-update"
    flags += " --allow-file-access-from-files" + " --no-sandbox" * (os.geteuid() == 0)
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        address = Path("probe.html").resolve().as_uri()
        command = ["chromium", *flags.split(), f"--user-data-dir={profile}", address]
        page = subprocess.run(command, capture_output=True, text=True, timeout=300).stdout
    return json.loads(html.unescape(re.search("<pre>(.*)</pre>", page, re.S)[1]))


def assert_one_scale(edges, folds):
    """Pairs of a time and a pixel rise together, and at one pace wherever no fold lies between."""
    edges = sorted(edges)
    assert edges[-1][1] - edges[0][1] > 500
    assert all(later[1] > earlier[1] - 2.5 for earlier, later in itertools.pairwise(edges))
    middles = sorted((left + right) / 2 for left, right in folds)
    groups = itertools.groupby(edges, lambda edge: bisect.bisect(middles, edge[1]))
    stretches = [list(group) for _, group in groups]
    widest = max(stretches, key=lambda stretch: stretch[-1][1] - stretch[0][1])
    pace = (widest[-1][1] - widest[0][1]) / (widest[-1][0] - widest[0][0])
    for (first, left), *others in stretches:
        for time, pixel in others:
            assert abs(pixel - left - (time - first) * pace) < 2.5, (time, pixel)


def draw(problem):
    """Checks what holds for every chart, and returns what was seen in the report."""
    Path("shop.json").write_text(json.dumps(problem))
    flags = "--json --work-limit 500 --runs 500 -o report.html -o chart.svg".split()
    solved = subprocess.run([sys.argv[1], "solve", "shop.json", *flags], capture_output=True)
    now = problem.get("now", 0)
    # The chart begins at now.
    operations = [o for o in json.loads(solved.stdout)["operations"] if o["end"][1] > now]
    times = {f"{o['job']}, operation {o['operation']}, on {o['machine']}": o for o in operations}
    # A resource's row repeats each run that it is needed for.
    for title, operation in list(times.items()):
        needed = (held for held in operation.get("resources", []) if held["during"] != "setup")
        times |= {f"{held['name']}: {title}": operation for held in needed}
    for name in ("chart.svg", "report.html"):
        seen = probe(name)
        bars = {bar["title"].split("\n")[0]: bar for bar in seen["bars"]}
        assert bars.keys() == times.keys(), name
        assert not any(seen["counts"].values()) and seen["requests"] == 0, name
        assert seen["shown"][".operation .critical"] > 0, name
        edges = [
            (max(now, times[title][time][1]), bar[edge])
            for title, bar in bars.items()
            for edge, time in (("left", "start"), ("right", "end"))
        ]
        assert_one_scale(edges, seen["folds"])
        for one, other in itertools.combinations(seen["dues"], 2):
            assert any(one[n] >= other[n + 1] or other[n] >= one[n + 1] for n in (0, 2)), name
        for title, bar in bars.items():
            assert bar["lanes"] == 2 and "start [" in bar["title"], (name, title)
        assert sum(bar["hit"] for bar in bars.values()) > 0.8 * len(bars), name
    assert seen["shown"][".count"] > 5
    return seen


def visit_week():
    week = generate.factory_week("tardiness", seed=1)
    week["clock"] = {"origin": "2027-03-01T00:00", "unit": "minute"}
    week["jobs"][0]["operations"][0]["family"] = "Steel"
    Path("week.json").write_text(json.dumps(week))
    flags = "--json --algorithm dispatch --runs 100 -o week.html".split()
    solved = subprocess.run([sys.argv[1], "solve", "week.json", *flags], capture_output=True)
    result, seen = json.loads(solved.stdout), probe("week.html", VISIT)
    operations = [o for o in result["operations"] if o["end"][1] > week["now"]]
    weights = {job["name"]: job.get("weight", 1) for job in week["jobs"]}
    at_risk = [job for job in result["jobs"] if job["on_time"] < 0.9]
    worst = max(at_risk, key=lambda job: weights[job["name"]] * job["mean_tardiness"])["name"]

    assert seen["top"][0].startswith("Warning: ") and "Steel" in seen["top"][0], seen["top"]
    assert seen["first_screen"] >= 10 and seen["at_risk"][0] == worst, seen["at_risk"]
    assert sorted(seen["at_risk"]) == sorted(job["name"] for job in at_risk)
    assert seen["days"][:2] == ["Mon 1 Mar", "Tue 2 Mar"], seen["days"]
    assert len(seen["days"]) == result["makespan"][1] // 1440 + 1, seen["days"]
    assert "Wed 3 Mar" in seen["ruler"], seen["ruler"]
    # Tuesday's first shift begins at 06:00, which is minute 1800.
    starts = {f"{o['job']}, operation {o['operation']}": o["start"][1] for o in operations}
    edges = [
        (max(week["now"], starts[title.split(", on ")[0]]), left) for title, left in seen["bars"]
    ]
    assert_one_scale([*edges, (1800, seen["shifts"][2])], seen["folds"])

    steps = sum(operation["job"] == worst for operation in operations)
    assert seen["before"] == seen["after"] == [len(operations), 0, 0], seen["before"]
    assert seen["picked"] == [worst] * steps and seen["deadlines"] == 1, seen["picked"]
    assert 1 <= seen["route"] and [name for name, top in seen["cards"] if 0 <= top < 20] == [worst]
    assert seen["scrolled"] == [1500, 60] and seen["drift"] == [0] * 4, seen["drift"]


visit_week()

tiny = generate.job_shop(2, 3, 3, seed=1)
tiny["jobs"][0]["name"] = "<script>alert(1)</script>"
tiny["jobs"][1]["name"] = '"><img src=x>&amp;'
draw(tiny)

shown = draw(json.loads((ROOT / "examples/workshop.json").read_text()))["shown"]
assert shown[".due"] == 4 and shown[".closed"] > 6 and shown[".operation .setup"] >= 3, shown
assert shown[".name"] == 16, shown

shown = draw(json.loads((ROOT / "examples/press-shop.json").read_text()))["shown"]
assert shown[".operation .frozen"] == 2 and shown[".closed"] > 2, shown

seen = draw(generate.job_shop(100, 20, 20, seed=1))
assert seen["shown"][".name"] < 100 and seen["zoomed"] > 1200, seen["zoomed"]

# The template's plant is closed for two thirds of each day, and its past is not shown.
Path("plant.xlsx").unlink(missing_ok=True)
for command in ("template -o plant.xlsx", "convert plant.xlsx -o plant.json"):
    subprocess.run([sys.argv[1], *command.split()], capture_output=True, check=True)
seen = draw(json.loads(Path("plant.json").read_text()))
assert 0 < sum(right - left for left, right in seen["folds"]) < 100, seen["folds"]
assert len(seen["dues"]) == 6 and seen["shown"][".paused"] > 0, seen["shown"]
assert seen["shown"][".name"] >= 10, seen["shown"]
