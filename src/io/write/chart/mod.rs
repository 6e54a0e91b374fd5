//! The Gantt chart. Each machine and each resource has a row with three lanes: the schedule in the
//! low, likely and high scenario.
//!
//! Times are placed in percent of the plot's width, so that a page can zoom by widening the plot
//! without a script and without stretching the text.

mod axis;
mod bars;
mod closed;
mod embedded;
mod frame;
pub(super) mod histogram;
mod marks;
mod rows;
mod ruler;

use axis::Axis;
use rows::Rows;

use super::Export;
use super::crews::Crews;
use super::markup::put;
use super::measure::Measure;
use crate::model::limits;
use crate::{Clock, Result, Schedule, TimedOperation};

const MOST_OPERATIONS: usize = 100_000;
const MOST_ASSIGNMENTS: usize = 2 * MOST_OPERATIONS;
const STYLE: &str = include_str!("chart.css");
/// The plot's width before any zoom.
const PLOT_WIDTH: f64 = 1040.0;
/// Above the first machine: the ticks and the due dates.
const HEAD: f64 = 46.0;
const FOOT: f64 = 24.0;
const LEGEND: f64 = 26.0;
/// Of a letter, on average.
const LETTER_WIDTH: f64 = 6.8;
/// With more operations than this, the lines between the lanes show only under the pointer, and a
/// page shows an overview.
const FEW_OPERATIONS: usize = 120;

/// With more than this, the other lanes and the details would make the file too large to open.
const MANY_OPERATIONS: usize = 3_000;

pub(super) enum Use {
    File,
    /// With an entry for each job.
    Page {
        is_at_risk: Vec<bool>,
    },
}

pub(super) struct Chart<'a> {
    schedule: Schedule<'a>,
    operations: Vec<TimedOperation>,
    criticality: Option<Vec<f64>>,
    axis: Axis,
    crews: Crews<'a>,
    rows: Rows<'a>,
    row_height: f64,
    /// The height of all that is above the first row.
    head: f64,
    top_of_ticks: f64,
    /// By job, the line in which its name stands above its due date.
    due_tiers: Vec<u8>,
    times: Measure,
    /// If the whole axis has dates.
    clock: Option<Clock>,
    shifts: Option<ruler::Pattern<'a>>,
    usage: Use,
    /// Only the likely lane shows, until a job is picked or pointed at.
    is_overview: bool,
    /// Only the likely scenario is drawn, with few words.
    is_compact: bool,
}

impl<'a> Chart<'a> {
    pub fn new(Export { schedule, risk, .. }: Export<'a>, usage: Use) -> Result<Self> {
        let instance = schedule.instance();
        limits::check(instance.operation_count(), MOST_OPERATIONS, "operations in a chart")?;
        let (operations, crews) = (schedule.operations(), Crews::of(schedule));
        limits::check(crews.count(), MOST_ASSIGNMENTS, "needs in a chart")?;
        let axis = axis_of(schedule, &operations);
        let (first, last, due_tiers) = (axis.first, axis.last, marks::due_tiers(instance, &axis));
        let further_tiers = due_tiers.iter().max().map_or(0.0, |&it| f64::from(it));
        let clock = instance.clock().filter(|it| it.date_at(first).and(it.date_at(last)).is_ok());
        let is_page = matches!(usage, Use::Page { .. });
        let shifts = ruler::usual_shifts(instance).filter(|_| is_page || clock.is_some());
        let tiers = u8::from(clock.is_some()) + u8::from(shifts.is_some());
        let (rows, is_overview) =
            (Rows::of(schedule), is_page && operations.len() > FEW_OPERATIONS);
        Ok(Self {
            schedule,
            is_compact: operations.len() > MANY_OPERATIONS,
            operations,
            criticality: risk.map(crate::Risk::criticality),
            axis,
            due_tiers,
            times: Measure::of_times(instance),
            clock,
            shifts,
            top_of_ticks: f64::from(tiers) * ruler::TIER,
            head: HEAD + f64::from(tiers) * ruler::TIER + further_tiers * marks::TIER,
            row_height: match rows.all.len() {
                ..=12 => 58.0,
                _ if is_overview => 20.0,
                _ => 38.0,
            },
            usage,
            is_overview,
            crews,
            rows,
        })
    }

    pub fn standalone(&self) -> String {
        let (labels, height, (warnings, top)) =
            (self.label_width(), self.height(), self.warnings());
        let (width, total) = (labels + PLOT_WIDTH + 16.0, top + height + LEGEND);
        let mut svg = String::new();
        put!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="chart" width="{width}" height="{total}" viewBox="0 0 {width} {total}" role="img" aria-label="Gantt chart">"#
        );
        put!(
            svg,
            r##"<style>{STYLE}</style><rect width="100%" height="100%" fill="#fff"/>{warnings}"##
        );
        put!(svg, r#"<g transform="translate(0 {top})">{}"#, self.labels());
        put!(
            svg,
            r#"<svg x="{labels}" width="{PLOT_WIDTH}" height="{height}" overflow="visible">"#
        );
        self.draw_rows(&mut svg, &[1]);
        self.draw_ruler(&mut svg, 1);
        self.draw_due_dates(&mut svg);
        put!(
            svg,
            "</svg><svg x=\"8\" y=\"{height}\" overflow=\"visible\">{}</svg></g></svg>\n",
            self.legend()
        );
        svg
    }

    pub fn style() -> &'static str {
        STYLE
    }

    fn draw_rows(&self, svg: &mut String, zooms: &[u32]) {
        self.draw_stripes(svg);
        self.for_each_zoom(svg, zooms, Self::draw_grid_lines);
        self.draw_closed_time(svg);
        self.draw_operations(svg, zooms);
        self.draw_marks(svg);
    }

    fn for_each_zoom(&self, svg: &mut String, zooms: &[u32], draw: fn(&Self, &mut String, u32)) {
        for &zoom in zooms {
            put!(*svg, r#"<g class="only{zoom}">"#);
            draw(self, svg, zoom);
            svg.push_str("</g>");
        }
    }

    /// Whether the operation is not over before the axis begins.
    fn shows(&self, number: usize) -> bool {
        let is_finished = self.schedule.instance().operations[number].is_finished();
        !is_finished || self.axis.first < self.schedule.instance().now
    }

    fn top_of(&self, row: usize) -> f64 {
        self.head + row as f64 * self.row_height
    }

    fn bottom(&self) -> f64 {
        self.top_of(self.rows.all.len())
    }

    fn height(&self) -> f64 {
        self.bottom() + FOOT
    }
}

/// From now to the end of the high scenario. Only a plan that is over shows the past.
fn axis_of(schedule: Schedule<'_>, operations: &[TimedOperation]) -> Axis {
    let (instance, last) = (schedule.instance(), schedule.makespan().high);
    let past = if last > instance.now { instance.now } else { f64::MIN };
    let starts = operations.iter().map(|timed| timed.setup.map_or(timed.start, |it| it.start).low);
    let first = starts.reduce(f64::min).unwrap_or(0.0).max(past);
    let last = last.max(first);
    // Now and the due dates are shown if that does not squeeze the work into a corner.
    let marks = instance.jobs.items().iter().filter_map(|job| job.due).chain([instance.now]);
    let room = (last - first) / 4.0;
    let near = marks.filter(|mark| (past.max(first - room)..=last + room).contains(mark));
    let span = near.fold((first, last), |(first, last), mark| (first.min(mark), last.max(mark)));
    Axis::folded(span.0, span.1, closed::of_whole_shop(schedule, operations, span))
}

/// Golden-angle steps keep neighbouring jobs' hues far apart.
fn colour(job: usize) -> String {
    format!(
        "hsl({:.0},{}%,{}%)",
        (205.0 + job as f64 * 137.508) % 360.0,
        [62, 48, 72][job % 3],
        [70, 76, 66][job / 3 % 3]
    )
}
