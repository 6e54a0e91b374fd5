//! The chart in the report, where a job can be picked.
//!
//! All that belongs to job 7 has the class `job7` and links to `#job7`. The page's styles let what
//! belongs to the link's target stand out, so picking needs no script.

use super::marks::{FEW_JOBS, state};
use super::{Chart, LEGEND, Use};
use crate::io::write::markup::{Escaped, put};
use crate::model::Id;

impl Chart<'_> {
    /// For a page that has the styles: the ruler and the labels stay put while the plot scrolls.
    pub fn embedded(&self, zooms: &[u32]) -> String {
        let (labels, head, height) = (self.label_width(), self.head, self.height() - self.head);
        let class = if self.is_overview { " overview" } else { "" };
        let has_due = self.schedule.instance().jobs.items().iter().any(|job| job.due.is_some());
        let class = format!("{class}{}", if self.is_overview && has_due { " by-risk" } else { "" });
        let mut html = String::new();
        put!(html, r#"<div class="gantt{class}"><div class="sheet" style="--labels:{labels}px">"#);
        put!(html, r#"<div class="corner"></div><svg class="chart ruler" height="{head}">"#);
        self.for_each_zoom(&mut html, zooms, Self::draw_grid_lines);
        self.for_each_zoom(&mut html, zooms, Self::draw_ruler);
        self.draw_due_dates(&mut html);
        let body = format!(r#"height="{height}"><g transform="translate(0 -{head})">"#);
        put!(html, r#"</svg><svg class="chart labels" {body}{}</g></svg>"#, self.labels());
        put!(html, r#"<svg class="chart plot" role="img" aria-label="Gantt chart" {body}"#);
        self.draw_rows(&mut html, zooms);
        self.draw_routes(&mut html);
        html.push_str("</g></svg></div></div>");
        put!(html, r#"<svg class="chart" width="100%" height="{LEGEND}">{}</svg>"#, self.legend());
        html
    }

    /// Draws something that belongs to a job.
    pub(super) fn linked(&self, svg: &mut String, job: usize, draw: impl FnOnce(&mut String)) {
        let Use::Page { is_at_risk } = &self.usage else { return draw(svg) };
        let class = if is_at_risk[job] { " at-risk" } else { "" };
        put!(*svg, r##"<a class="job job{job}{class}" href="#job{job}" tabindex="-1">"##);
        draw(svg);
        svg.push_str("</a>");
    }

    /// For each job its due date, and a line from each operation to those that follow it.
    fn draw_routes(&self, svg: &mut String) {
        let (instance, shop) = (self.schedule.instance(), self.schedule.shop());
        let middle = |number: usize| {
            self.top_of(self.rows.of_machine(self.operations[number].machine))
                + self.row_height / 2.0
        };
        for (index, job) in self.schedule.jobs().iter().enumerate() {
            let always = if instance.jobs.len() <= FEW_JOBS { " always" } else { "" };
            if let Some(due) = job.due {
                put!(*svg, r#"<g class="deadline {} job{index}{always}">"#, state(job));
                self.draw_due_line(svg, due);
                svg.push_str("</g>");
            }
            put!(*svg, "\n<g class=\"route job{index}\">");
            for number in instance.jobs[index]
                .operations
                .iter()
                .map(|&it| it as usize)
                .filter(|&it| self.shows(it))
            {
                let timed = &self.operations[number];
                let (x2, y2) = (self.axis.at(timed.start.likely), middle(number));
                for before in shop.predecessors[number.into()]
                    .iter()
                    .map(|it| it.index())
                    .filter(|&it| self.shows(it))
                {
                    let (x1, y1) =
                        (self.axis.at(self.operations[before].end.likely), middle(before));
                    put!(*svg, r#"<line x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>"#);
                }
                // Where bars are too narrow for names, the route names its own.
                if self.is_overview && !self.is_compact {
                    let (x, name) = (self.axis.at(timed.end.likely), instance.names(number).1);
                    put!(
                        *svg,
                        r#"<text x="{x}" dx="5" y="{}">{}</text>"#,
                        y2 + 4.0,
                        Escaped(&name)
                    );
                }
            }
            svg.push_str("</g>");
        }
    }
}
