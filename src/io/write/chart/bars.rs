//! The operations and their setups, on their machines and on their resources.

use std::collections::HashSet;

use super::axis::Share;
use super::closed::closed_stretches;
use super::{Chart, FEW_OPERATIONS, LETTER_WIDTH, PLOT_WIDTH, colour};
use crate::io::write::markup::{Escaped, put};
use crate::io::write::measure::percent;
use crate::model::OperationId;
use crate::sort::Sort;
use crate::{During, Fuzzy};

/// Keeps work of no length visible.
const THINNEST: f64 = 0.0002;

/// Of the stripe along the foot of frozen work.
const FROZEN_HEIGHT: f64 = 4.0;

const PAUSED_HEIGHT: f64 = 4.0;
const MOST_PAUSES: usize = 50;
/// The share of the width that the narrow beginning of interrupted work takes.
const STUB: f64 = 0.008;

/// An operation in one row.
struct Bar<'a> {
    number: usize,
    row: usize,
    /// The row's resource, unless it is the machine's.
    resource: Option<&'a str>,
    during: During,
    is_critical: bool,
}

impl Chart<'_> {
    /// Each scenario's offset in a row, and its height.
    pub(super) fn lanes(&self) -> [(f64, f64); 3] {
        if self.row_height > 50.0 {
            [(5.0, 6.0), (18.0, 22.0), (47.0, 6.0)]
        } else if self.row_height > 30.0 {
            [(3.0, 4.0), (10.0, 18.0), (31.0, 4.0)]
        } else {
            [(0.0, 2.0), (3.0, 14.0), (18.0, 2.0)]
        }
    }

    pub(super) fn draw_operations(&self, svg: &mut String, zooms: &[u32]) {
        let paths = &self.schedule.critical_paths().paths;
        let critical: HashSet<_> = paths.iter().take(1).flat_map(|path| &path.operations).collect();
        let mut numbers: Vec<_> = (0..self.operations.len()).filter(|&it| self.shows(it)).collect();
        // Drawn last, so that no neighbour covers their outline.
        numbers.arrange_by_key(|number| critical.contains(number));
        put!(
            *svg,
            r#"<g class="{}">"#,
            if numbers.len() > FEW_OPERATIONS { "dense" } else { "sparse" }
        );
        let job_of = |number: usize| self.schedule.instance().operations[number].job;
        for numbers in numbers.chunk_by(|&one, &other| job_of(one) == job_of(other)) {
            let job = job_of(numbers[0]);
            self.linked(svg, job, |svg| {
                put!(*svg, r#"<g class="work" fill="{}">"#, colour(job));
                numbers
                    .iter()
                    .for_each(|it| self.draw_in_its_rows(svg, *it, critical.contains(it), zooms));
                svg.push_str("</g>");
            });
        }
        svg.push_str("</g>");
    }

    fn draw_in_its_rows(&self, svg: &mut String, number: usize, is_critical: bool, zooms: &[u32]) {
        let row = self.rows.of_machine(self.operations[number].machine);
        let bar = Bar { number, row, resource: None, during: During::Both, is_critical };
        self.draw_bar(svg, &bar, zooms);
        for (name, held) in self.crews.named(number).filter(|(_, held)| held.span.is_some()) {
            let row = self.rows.of_resource(held.resource);
            self.draw_bar(
                svg,
                &Bar { row, resource: Some(name), during: held.during, ..bar },
                zooms,
            );
        }
    }

    fn draw_bar(&self, svg: &mut String, bar: &Bar<'_>, zooms: &[u32]) {
        let timed = &self.operations[bar.number];
        let operation = &self.schedule.instance().operations[bar.number];
        put!(
            *svg,
            "\n<g class=\"operation{}\">",
            if operation.is_finished() { " finished" } else { "" }
        );
        self.describe(svg, bar);
        if let Some(setup) = timed.setup.filter(|_| bar.during.covers_setup()) {
            self.draw_lanes(
                svg,
                bar.row,
                (setup.start, setup.end),
                ["setup outer", "setup", "setup outer"],
            );
            // A resource that both phases need is not free between them.
            if bar.resource.is_some() && bar.during.covers_run() && setup.end != timed.start {
                self.draw_lanes(
                    svg,
                    bar.row,
                    (setup.end, timed.start),
                    ["waiting outer", "waiting", "waiting outer"],
                );
            }
        }
        if bar.during.covers_run() {
            self.draw_run(svg, bar);
            let longest = self.draw_pauses(svg, bar);
            self.draw_name(svg, bar, longest, zooms);
        }
        svg.push_str("</g>");
    }

    fn draw_lanes(
        &self,
        svg: &mut String,
        row: usize,
        (start, end): (Fuzzy, Fuzzy),
        classes: [&str; 3],
    ) {
        let lanes = self.lanes().into_iter().enumerate();
        for (scenario, (offset, height)) in lanes.filter(|it| it.0 == 1 || !self.is_compact) {
            let times = (start.parts()[scenario], end.parts()[scenario]);
            self.draw_box(svg, classes[scenario], times, self.top_of(row) + offset, height);
        }
    }

    fn draw_box(&self, svg: &mut String, class: &str, (from, to): (f64, f64), y: f64, height: f64) {
        let (x, width) = (self.axis.at(from), Share(self.axis.length(from, to).0.max(THINNEST)));
        put!(*svg, r#"<rect class="{class}" x="{x}" y="{y}" width="{width}" height="{height}"/>"#);
    }

    fn draw_run(&self, svg: &mut String, bar: &Bar<'_>) {
        let (timed, top, lanes) =
            (&self.operations[bar.number], self.top_of(bar.row), self.lanes());
        let likely = if bar.is_critical { "critical" } else { "bar" };
        self.draw_lanes(svg, bar.row, (timed.start, timed.end), ["lane", likely, "lane"]);
        if let Some(first) = self.first_batch(bar.number) {
            let (x, y) = (self.axis.at(first.likely), top + lanes[1].0);
            let foot = y + lanes[1].1;
            put!(*svg, r#"<line class="batch" x1="{x}" y1="{y}" x2="{x}" y2="{foot}"/>"#);
        }
        if timed.is_frozen {
            let y = top + lanes[1].0 + lanes[1].1 - FROZEN_HEIGHT;
            self.draw_box(svg, "frozen", (timed.start.likely, timed.end.likely), y, FROZEN_HEIGHT);
        }
        for upper in [0, 1].into_iter().filter(|_| !self.is_compact) {
            let [from, to] =
                [upper, upper + 1].map(|scenario| self.axis.at(timed.end.parts()[scenario]));
            let (y1, y2) = (top + lanes[upper].0 + lanes[upper].1, top + lanes[upper + 1].0);
            put!(*svg, r#"<line class="link" x1="{from}" y1="{y1}" x2="{to}" y2="{y2}"/>"#);
        }
    }

    /// Where the run pauses, its bar narrows. Interrupted work begins so. Returns the longest spell.
    fn draw_pauses(&self, svg: &mut String, bar: &Bar<'_>) -> (f64, f64) {
        let (timed, shop, id) =
            (&self.operations[bar.number], self.schedule.shop(), bar.number.into());
        let (plan, (start, end)) = (
            &self.schedule.ranked().plan,
            (timed.start.likely.max(self.axis.first), timed.end.likely),
        );
        let calendar = shop.calendars(plan.modes[id], plan.crew(shop, id))[1];
        let pauses = calendar.into_iter().flat_map(|it| closed_stretches(shop, it, (start, end)));
        let (offset, height) = self.lanes()[1];
        let (top, mut resumes, mut spells) = (self.top_of(bar.row) + offset, start, Vec::new());
        let waist = top + (height - PAUSED_HEIGHT) / 2.0;
        if self.schedule.instance().interruption(bar.number).is_some_and(|it| it.left < 1.0) {
            let (x, width) = (Share(self.axis.at(start).0 - STUB), Share(STUB));
            put!(
                *svg,
                r#"<rect class="paused" x="{x}" y="{waist}" width="{width}" height="{PAUSED_HEIGHT}"/>"#
            );
        }
        for pause in pauses.take(if self.is_compact { 0 } else { MOST_PAUSES }) {
            self.draw_box(svg, "pause", pause, top - 1.0, height + 2.0);
            self.draw_box(svg, "paused", pause, waist, PAUSED_HEIGHT);
            spells.push((std::mem::replace(&mut resumes, pause.1), pause.0));
        }
        let longer = |one: (f64, f64), other: (f64, f64)| {
            if other.1 - other.0 > one.1 - one.0 { other } else { one }
        };
        spells.into_iter().fold((resumes, end), longer)
    }

    /// When the batch is done that the operation sends ahead.
    fn first_batch(&self, number: usize) -> Option<Fuzzy> {
        let (shop, line) = (self.schedule.shop(), &self.schedule.timing().line);
        let id = OperationId::from(number);
        shop.operations[id].send_ahead.map(|_| shop.scale.fuzzy(line.first_batch[id]))
    }

    fn draw_name(&self, svg: &mut String, bar: &Bar<'_>, (from, to): (f64, f64), zooms: &[u32]) {
        let top = self.top_of(bar.row);
        let (job, name) = self.schedule.instance().names(bar.number);
        let room = self.axis.length(from, to).0 * PLOT_WIDTH;
        let fits = |label: &str, zoom: u32| {
            label.chars().count() as f64 * LETTER_WIDTH + 4.0 < room * f64::from(zoom)
        };
        let both = format!("{job} · {name}");
        let label = if fits(&both, 1) { &both } else { job };
        if let Some(zoom) = zooms.iter().find(|&&zoom| fits(label, zoom)) {
            let (x, y) = (self.axis.at(from.midpoint(to)), top + self.row_height / 2.0 + 4.0);
            put!(
                *svg,
                r#"<text class="name from{zoom}" x="{x}" y="{y}" text-anchor="middle">{}</text>"#,
                Escaped(label)
            );
        }
    }

    fn describe(&self, svg: &mut String, &Bar { number, resource, is_critical, .. }: &Bar<'_>) {
        let (instance, timed) = (self.schedule.instance(), &self.operations[number]);
        let holder = resource.map(|name| format!("{name}: ")).unwrap_or_default();
        let ((job, name), machine) =
            (instance.names(number), instance.machine_name(timed.machine).unwrap_or_default());
        let [holder, job, name, machine] = [&holder, job, &name, machine].map(Escaped);
        put!(*svg, "<title>{holder}{job}, operation {name}, on {machine}\n");
        if self.is_compact {
            return put!(
                *svg,
                "{}</title>",
                self.times.stretch(timed.start.likely, timed.end.likely)
            );
        }
        put!(
            *svg,
            "start {}\nend {}",
            self.times.triple(timed.start),
            self.times.triple(timed.end)
        );
        if let Some(setup) = timed.setup {
            let [start, end] = [setup.start, setup.end].map(|time| self.times.triple(time));
            put!(*svg, "\nsetup from {start} to {end}");
        }
        if let Some(first) = self.first_batch(number) {
            put!(*svg, "\nfirst batch done {}", self.times.triple(first));
        }
        let left = instance.operations[number].left();
        if left < 1.0 {
            put!(*svg, "\ngoes on with {} of its run", percent(left));
        }
        let crew = self.crews.listed(number);
        if !crew.is_empty() {
            put!(*svg, "\nwith {}", Escaped(&crew));
        }
        if timed.is_frozen {
            svg.push_str("\nfrozen");
        }
        if is_critical {
            svg.push_str("\non the critical path");
        }
        if let Some(shares) = &self.criticality {
            put!(*svg, "\ncritical in {} of simulated runs", percent(shares[number]));
        }
        svg.push_str("</title>");
    }
}
