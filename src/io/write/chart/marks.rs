//! Times that matter: now, the makespan and the due dates.

use super::axis::Axis;
use super::{Chart, LETTER_WIDTH, PLOT_WIDTH};
use crate::io::write::markup::{Escaped, put};
use crate::sort::Sort;
use crate::{Instance, JobOutcome};

/// With more jobs than this, a due date shows its name and line only on demand.
pub(super) const FEW_JOBS: usize = 12;

/// The height of one line of names.
pub(super) const TIER: f64 = 12.0;

/// For each job, the lowest line in which its name has room. Empty if there are too many for names.
pub(super) fn due_tiers(instance: &Instance, axis: &Axis) -> Vec<u8> {
    let mut tiers = vec![Vec::new(); FEW_JOBS];
    let jobs = instance.jobs.items().iter().zip(instance.jobs.names());
    let tier = |(due, name): (Option<f64>, &String)| {
        let due = due?;
        tiers
            .iter_mut()
            .position(|taken| claim(taken, axis.at(due).0, name, axis.anchor(due, name)))
    };
    let few = jobs.map(|(job, name)| (job.due, name)).filter(|_| instance.jobs.len() <= FEW_JOBS);
    few.map(tier).map(|tier| tier.unwrap_or(0) as u8).collect()
}

impl Chart<'_> {
    pub(super) fn draw_marks(&self, svg: &mut String) {
        let (instance, makespan) = (self.schedule.instance(), self.schedule.makespan());
        let (head, bottom) = (self.head, self.bottom());
        let now = (instance.now != 0.0).then_some(("now", instance.now));
        let ends = [("likely", makespan.likely), ("high", makespan.high), ("low", makespan.low)];
        let mut taken = Vec::new();
        for (name, time) in ends.into_iter().chain(now).filter(|mark| self.axis.shows(mark.1)) {
            let (x, label) = (self.axis.at(time), format!("{name} {}", self.times.exact(time)));
            put!(
                *svg,
                r#"<line class="mark" x1="{x}" x2="{x}" y1="{head}" y2="{}"/>"#,
                bottom + 5.0
            );
            let anchor = self.axis.anchor(time, &label);
            if claim(&mut taken, x.0, &label, anchor) {
                put!(
                    *svg,
                    r#"<text class="faint" x="{x}" y="{}" text-anchor="{anchor}">{label}</text>"#,
                    bottom + 17.0
                );
            }
        }
    }

    pub(super) fn draw_due_dates(&self, svg: &mut String) {
        let (instance, head) = (self.schedule.instance(), self.head);
        let is_dense = instance.jobs.len() > FEW_JOBS;
        let mut jobs: Vec<_> = self.schedule.jobs().into_iter().enumerate().collect();
        // Where due dates coincide, the latest job's mark lies on top.
        jobs.arrange_by_key(|(_, job)| (job.tardiness.likely > 0.0, job.tardiness.high > 0.0));
        for (index, job) in jobs {
            let (Some(due), name) = (job.due, &instance.jobs.names()[index]) else { continue };
            let x = self.axis.at(due);
            self.linked(svg, index, |svg| {
                put!(
                    *svg,
                    r#"<g class="due {}{}"><title>{} is due at {} and done at {}</title>"#,
                    state(&job),
                    if is_dense { " dense" } else { "" },
                    Escaped(name),
                    self.times.due(due),
                    self.times.triple(job.completion)
                );
                let sign = match due {
                    _ if self.axis.shows(due) => "▼",
                    _ if due < self.axis.first => "◀",
                    _ => "▶",
                };
                put!(
                    *svg,
                    r#"<text x="{x}" y="{}" text-anchor="middle">{sign}</text>"#,
                    head - 2.0
                );
                self.draw_due_line(svg, due);
                let anchor = self.axis.anchor(due, name);
                if let Some(&tier) = self.due_tiers.get(index) {
                    let (y, name) = (head - 14.0 - f64::from(tier) * TIER, Escaped(name));
                    put!(*svg, r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{name}</text>"#);
                }
                svg.push_str("</g>");
            });
        }
    }

    pub(super) fn draw_due_line(&self, svg: &mut String, due: f64) {
        if self.axis.shows(due) {
            let (x, head, bottom) = (self.axis.at(due), self.head, self.bottom());
            put!(*svg, r#"<line x1="{x}" x2="{x}" y1="{head}" y2="{bottom}"/>"#);
        }
    }
}

/// The class that colours a due date.
pub(super) fn state(job: &JobOutcome) -> &'static str {
    match job.tardiness {
        late if late.likely > 0.0 => "late",
        late if late.high > 0.0 => "unsure",
        _ => "safe",
    }
}

/// Takes the room that a label needs, unless another label has some of it.
fn claim(taken: &mut Vec<(f64, f64)>, x: f64, label: &str, anchor: &str) -> bool {
    let width = label.chars().count() as f64 * LETTER_WIDTH / PLOT_WIDTH;
    let left = match anchor {
        "start" => x,
        "end" => x - width,
        _ => x - width / 2.0,
    };
    let is_free = taken.iter().all(|&(from, to)| to < left || left + width < from);
    if is_free {
        taken.push((left, left + width));
    }
    is_free
}
