//! What surrounds the bars: labels, stripes, warnings and legend.

use super::{Chart, LETTER_WIDTH, PLOT_WIDTH};
use crate::io::write::markup::{Escaped, put};
use crate::model::Rule;

const LONGEST_LABEL: usize = 28;

impl Chart<'_> {
    fn has_room_for_lane_names(&self) -> bool {
        self.row_height > 50.0 && !self.is_compact
    }

    pub(super) fn label_width(&self) -> f64 {
        let names = self.rows.all.iter().map(|row| row.name);
        let longest =
            names.map(|name| name.chars().count()).max().unwrap_or(0).clamp(4, LONGEST_LABEL);
        (longest as f64 * LETTER_WIDTH * 1.1
            + if self.has_room_for_lane_names() { 52.0 } else { 18.0 })
        .ceil()
    }

    pub(super) fn labels(&self) -> String {
        let (mut svg, right) = (String::new(), self.label_width() - 2.0);
        for (index, row) in self.rows.all.iter().enumerate() {
            let (name, top) = (row.name, self.top_of(index));
            let style =
                if row.is_resource { r#"font-style="italic""# } else { r#"font-weight="600""# };
            let mut short: String = name.chars().take(LONGEST_LABEL).collect();
            if short.len() < name.len() {
                short.pop();
                short.push('…');
            }
            let middle = top + self.row_height / 2.0 + 4.0;
            put!(
                svg,
                r#"<text x="8" y="{middle}" {style}>{}<title>{}</title></text>"#,
                Escaped(&short),
                Escaped(name)
            );
            if self.has_room_for_lane_names() {
                for ((offset, height), lane) in
                    self.lanes().into_iter().zip(["low", "likely", "high"])
                {
                    put!(
                        svg,
                        r#"<text class="tiny" x="{right}" y="{}" text-anchor="end">{lane}</text>"#,
                        top + offset + height / 2.0 + 3.0
                    );
                }
            }
        }
        svg
    }

    pub(super) fn draw_stripes(&self, svg: &mut String) {
        svg.push_str(concat!(
            r#"<defs><pattern id="hatch" width="4" height="4" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">"#,
            r##"<rect width="4" height="4" fill="#fff"/><rect width="2" height="4" fill="#616e7c"/></pattern></defs>"##
        ));
        for row in (0..self.rows.all.len()).step_by(2) {
            put!(
                *svg,
                r#"<rect class="stripe" y="{}" width="100%" height="{}"/>"#,
                self.top_of(row),
                self.row_height
            );
        }
        if let Some(first) = self.rows.all.iter().position(|row| row.is_resource) {
            let y = self.top_of(first);
            put!(*svg, r#"<line class="divider" x2="100%" y1="{y}" y2="{y}"/>"#);
        }
    }

    /// The warnings, and the height that they take.
    pub(super) fn warnings(&self) -> (String, f64) {
        let (mut svg, mut y) = (String::new(), 0.0);
        for warning in self.schedule.solution.warnings() {
            for line in lines(&format!("Warning: {warning}"), (PLOT_WIDTH / LETTER_WIDTH) as usize)
            {
                y += 16.0;
                put!(svg, r##"<text x="8" y="{y}" fill="#9a5b00">{}</text>"##, Escaped(&line));
            }
        }
        (svg, if y > 0.0 { y + 10.0 } else { y })
    }

    pub(super) fn legend(&self) -> String {
        let instance = self.schedule.instance();
        let swatch = |class: &str| {
            format!(r##"<rect class="{class}" y="5" width="22" height="14" fill="#a9cbea"/>"##)
        };
        let lanes = r##"<path fill="#a9cbea" d="M0 3h12v3H0zM4 8h14v9H4zM8 19h14v3H8z"/>"##;
        let paused = r##"<path fill="#a9cbea" d="M0 5h6v14H0zM6 10h10v4H6zM16 5h6v14h-6z"/>"##;
        let frozen = swatch("bar") + r#"<rect class="frozen" y="15" width="22" height="4"/>"#;
        let batch = swatch("bar") + r#"<line class="batch" x1="7" y1="5" x2="7" y2="19"/>"#;
        let due = |state: &str| format!(r#"<text class="{state}" x="10" y="16">▼</text>"#);
        let has_due = instance.jobs.items().iter().any(|job| job.due.is_some());
        let entries = [
            (!self.is_overview && !self.is_compact, lanes.into(), "low, likely and high"),
            (self.is_overview && has_due, swatch("risky"), "order at risk"),
            (!(self.is_overview && has_due), swatch("critical"), "critical path"),
            (self.operations.iter().any(|timed| timed.setup.is_some()), swatch("setup"), "setup"),
            (self.operations.iter().any(|timed| timed.is_frozen), frozen, "frozen"),
            (self.schedule.shop().uses(Rule::SendAhead), batch, "first batch"),
            (self.schedule.shop().uses(Rule::Calendar), swatch("closed"), "closed"),
            (self.schedule.shop().uses(Rule::Calendar), paused.into(), "paused"),
            (has_due, due("safe"), "due: met at high"),
            (has_due, due("unsure"), "missed at high"),
            (has_due, due("late"), "likely missed"),
        ];
        let (mut svg, mut x) = (String::new(), 0.0);
        for (_, picture, text) in entries.iter().filter(|entry| entry.0) {
            put!(
                svg,
                r#"<g transform="translate({x:.0})">{picture}<text class="faint" x="28" y="16">{text}</text></g>"#
            );
            x += 46.0 + text.len() as f64 * 5.8;
        }
        svg
    }
}

/// SVG does not wrap text.
fn lines(text: &str, letters: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.chars().count() + word.chars().count() < letters => {
                put!(*line, " {word}")
            }
            _ => lines.push(word.into()),
        }
    }
    lines
}
