//! The report's orders: those at risk, a card for the one that is picked, and all of them.

use crate::io::write::Export;
use crate::io::write::markup::{Escaped, put};
use crate::io::write::measure::{Measure, percent};
use crate::io::write::outlook::{Outlook, PARTS};
use crate::sort::Sort;
use crate::text::{counted, natural_order};
use crate::{Instance, TimedOperation};

/// The other orders at risk are folded away, so that the loads stay near the top.
const MOST_UNFOLDED: usize = 10;
/// A longer route is better read in the workbook.
const MOST_STEPS: usize = 40;

pub(super) struct Jobs<'a> {
    instance: &'a Instance,
    /// Those at risk first.
    all: &'a [Outlook<'a>],
    at_risk: &'a [Outlook<'a>],
    operations: Vec<TimedOperation>,
    confidence: f64,
    has_weights: bool,
    times: Measure,
    durations: Measure,
}

impl<'a> Jobs<'a> {
    pub fn new(Export { schedule, confidence, .. }: Export<'a>, all: &'a [Outlook<'a>]) -> Self {
        let instance = schedule.instance();
        Self {
            instance,
            all,
            at_risk: &all[..all.partition_point(|job| job.is_at_risk)],
            operations: schedule.operations(),
            confidence,
            has_weights: instance.jobs.items().iter().any(|job| job.weight != 1.0),
            times: Measure::of_times(instance),
            durations: Measure::of_durations(instance),
        }
    }

    pub fn headline(&self) -> String {
        let orders = counted(self.all.len(), "order");
        match self.at_risk.len() {
            _ if self.all.iter().all(|job| job.outcome.due.is_none()) => {
                format!("A plan for {orders}")
            }
            0 => format!("No order is at risk in this plan for {orders}"),
            1 => format!("1 of {orders} is at risk"),
            count => format!("{count} of {orders} are at risk"),
        }
    }

    /// Hands the pick on to all that belongs to the job.
    pub fn style(&self) -> String {
        let rule = |job| format!("#job{job}:target~.gantt .job{job}{{--fade:1;--picked:inline}}\n");
        (0..self.all.len()).map(rule).collect()
    }

    pub fn write_at_risk(&self, html: &mut String) {
        if self.at_risk.is_empty() {
            return;
        }
        put!(
            *html,
            "\n<h2>Orders at risk</h2><p>Their chance of being on time is below {}%. The most harmful comes first. The planned end holds if every step takes its likely time.</p>",
            self.confidence
        );
        let (first, others) = self.at_risk.split_at(self.at_risk.len().min(MOST_UNFOLDED));
        self.write_table(html, "at-risk", first);
        if !others.is_empty() {
            put!(*html, "<details><summary>{} more at risk</summary>", others.len());
            self.write_table(html, "at-risk", others);
            html.push_str("</details>");
        }
    }

    pub fn write_all(&self, html: &mut String) {
        html.push_str("\n<h2 id=\"orders\">All orders</h2>");
        self.write_table(html, "all", self.by_name());
    }

    pub fn write_index(&self, html: &mut String) {
        html.push_str("<details class=\"index\"><summary>Find an order</summary>");
        self.by_name().into_iter().for_each(|job| put!(*html, "{} ", link(job)));
        html.push_str("</details>");
    }

    pub fn write_cards(&self, html: &mut String) {
        for job in self.all {
            let [due, chance, likely, promise] = self.dates(job);
            put!(
                *html,
                "\n<div class=\"card\" id=\"job{}\"><a href=\"#chart\">Show all</a><b>{}</b> ",
                job.index,
                Escaped(job.name)
            );
            if job.outcome.due.is_some() {
                put!(*html, "is due {due}, and its chance of being on time is {chance}. It ");
            }
            put!(
                *html,
                "is planned to end {likely}, and with {}% confidence is done by {promise}.<br>From its release, on average: {}.<ol>",
                self.confidence,
                Escaped(&job.why(self.instance))
            );
            let numbers = &self.instance.jobs[job.index].operations;
            for number in numbers.iter().take(MOST_STEPS).map(|&it| it as usize) {
                let timed = &self.operations[number];
                put!(
                    *html,
                    "<li><b>{}</b> on {}<br>{}",
                    Escaped(&self.instance.names(number).1),
                    Escaped(self.instance.machine_name(timed.machine).unwrap_or_default()),
                    self.times.stretch(timed.start.likely, timed.end.likely)
                );
            }
            if numbers.len() > MOST_STEPS {
                put!(*html, "<li>and {} more", numbers.len() - MOST_STEPS);
            }
            html.push_str("</ol></div>");
        }
    }

    fn by_name(&self) -> Vec<&'a Outlook<'a>> {
        let mut jobs: Vec<_> = self.all.iter().collect();
        jobs.arrange_by_key(|job| natural_order(job.name));
        jobs
    }

    /// The due date, the chance of meeting it, the likely completion and the promise.
    fn dates(&self, job: &Outlook<'_>) -> [String; 4] {
        [
            job.outcome.due.map(|due| self.times.due(due)),
            job.outcome.due.and(job.chance).map(percent),
            Some(self.times.exact(job.outcome.completion.likely)),
            job.promise.map(|time| self.times.promise(time)),
        ]
        .map(Option::unwrap_or_default)
    }

    fn write_table(
        &self,
        html: &mut String,
        class: &str,
        jobs: impl IntoIterator<Item = &'a Outlook<'a>>,
    ) {
        let key: String = PARTS.map(|part| format!(r#" <i class="{part}"></i>{part}"#)).concat();
        put!(
            *html,
            "<div class=\"wide\"><table class=\"orders {class}\"><tr><th>Order{}<th>Due<th>On time<th>Late on average<th>Planned end<th>Promise ({}%)\
             <th class=\"text\">Mean time from release:<span class=\"key\">{key}</span><th class=\"text\">Queues longest for</tr>",
            if self.has_weights { "<th>Weight" } else { "" },
            self.confidence
        );
        for job in jobs {
            let [due, chance, likely, promise] = self.dates(job);
            let late = if job.tardiness > 0.0 {
                self.durations.rough(job.tardiness)
            } else {
                String::new()
            };
            let class = if job.is_at_risk { r#" class="threatened""# } else { "" };
            put!(*html, "\n<tr><td>{}", link(job));
            if self.has_weights {
                put!(*html, "<td>{}", self.instance.jobs[job.index].weight);
            }
            let range = self.times.triple(job.outcome.completion);
            put!(
                *html,
                r#"<td>{due}<td{class}>{chance}<td>{late}<td title="{range}">{likely}<td>{promise}<td>"#
            );
            self.write_split(html, job);
            let queue = job.longest_queue(self.instance).unwrap_or_default();
            put!(*html, "<td class=\"text\">{}</tr>", Escaped(&queue));
        }
        html.push_str("</table></div>");
    }

    fn write_split(&self, html: &mut String, job: &Outlook<'_>) {
        let parts = job.lead_time.parts();
        let whole: f64 = parts.iter().sum();
        html.push_str(r#"<div class="split">"#);
        for (part, time) in PARTS.into_iter().zip(parts).filter(|(_, time)| *time > 0.0) {
            let (share, time) = (100.0 * time / whole, self.durations.rough(time));
            // A figure that is cut off would read as another.
            let label = if share > 1.8 * time.len() as f64 + 1.0 { &time } else { "" };
            put!(
                *html,
                r#"<span class="{part}" style="width:{share:.2}%" title="{part} {time}">{label}</span>"#
            );
        }
        html.push_str("</div>");
    }
}

fn link(job: &Outlook<'_>) -> String {
    let class = if job.is_at_risk { r#" class="threatened""# } else { "" };
    format!(r##"<a{class} href="#job{}">{}</a>"##, job.index, Escaped(job.name))
}
