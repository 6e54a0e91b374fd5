//! One table on one sheet: cells of the right type, under a header that stays in view.

use std::borrow::Cow;

use jiff::RoundMode;
use jiff::civil::{DateTime, date};
use rust_xlsxwriter::{Format, FormatAlign, Worksheet, XlsxError};

use crate::io::saved::needs_quotes;
use crate::io::write::measure::shown_date;
use crate::io::write::periods::DAY;
use crate::{Clock, Unit};

pub(super) type Written<T = ()> = std::result::Result<T, XlsxError>;

/// A note stands above it.
pub(super) const HEADER_ROW: u32 = 1;
const WIDEST_COLUMN: usize = 45;
const HEADER_COLOUR: u32 = 0xDD_E6_F0;
const EDITABLE_COLOUR: u32 = 0xFF_F8_D6;
pub(super) const ALERT_COLOUR: u32 = 0xC6_28_28;

pub(super) enum Value<'a> {
    Empty,
    /// Empty cells that show whether they may be edited: for anything, and for a time.
    Blank,
    NoTime,
    Number(f64),
    Name(Cow<'a, str>),
    Text(Cow<'a, str>),
    /// Red.
    Alert(&'static str),
    Count(usize),
    Share(f64),
    Duration(f64),
    Time(f64),
    Due(f64),
    Promise(f64),
}

pub(super) struct Table<'a> {
    sheet: &'a mut Worksheet,
    clock: Option<Clock>,
    /// For each column: its width in letters, and whether a planner may edit it.
    columns: Vec<(usize, bool)>,
    /// The last that was written.
    pub row: u32,
}

/// With a clock, durations are in hours.
pub(super) fn duration_title(title: &str, clock: Option<Clock>) -> String {
    format!("{title}{}", if clock.is_some() { " (h)" } else { "" })
}

impl<'a> Table<'a> {
    pub fn new(
        sheet: &'a mut Worksheet,
        note: &str,
        titles: &[&str],
        clock: Option<Clock>,
    ) -> Written<Self> {
        sheet
            .set_landscape()
            .set_print_fit_to_pages(1, 0)
            .set_repeat_rows(HEADER_ROW, HEADER_ROW)?;
        sheet.set_freeze_panes(HEADER_ROW + 1, 1)?.set_row_height(HEADER_ROW, 32)?;
        sheet.write_string_with_format(0, 0, note, &Format::new().set_italic())?;
        let header = Format::new().set_bold().set_text_wrap().set_background_color(HEADER_COLOUR);
        sheet.write_row_with_format(HEADER_ROW, 0, titles.iter().copied(), &header)?;
        // A title may take two lines, and its filter's button needs room too.
        let width =
            |title: &str| title.split(' ').map(str::len).fold(title.len() / 2 + 2, usize::max) + 2;
        let columns = titles.iter().map(|title| (width(title), false)).collect();
        Ok(Self { sheet, clock, columns, row: HEADER_ROW })
    }

    pub fn mark_editable(&mut self, column: usize) {
        self.columns[column].1 = true;
    }

    pub fn push<'v>(&mut self, values: impl IntoIterator<Item = Value<'v>>) -> Written {
        self.row += 1;
        (0..self.columns.len()).zip(values).try_for_each(|(column, value)| self.put(column, value))
    }

    pub fn finish(self) -> Written<&'a mut Worksheet> {
        for (column, &(width, _)) in (0..).zip(&self.columns) {
            self.sheet.set_column_width(column, width.min(WIDEST_COLUMN) as f64 + 2.0)?;
        }
        self.sheet.autofilter(HEADER_ROW, 0, self.row, self.columns.len() as u16 - 1)
    }

    fn put(&mut self, column: usize, value: Value<'_>) -> Written {
        let (width, is_editable) = self.columns[column];
        let mut format = Format::new().set_align(FormatAlign::Left);
        if is_editable {
            format = format.set_background_color(EDITABLE_COLOUR);
        }
        let (place, style) =
            ((self.row, column as u16), |code| format.clone().set_num_format(code));
        let mut text = |text: &str, format: Format| {
            // As text, a name such as 007 also stays one when a planner types it.
            self.sheet.write_string_with_format(
                place.0,
                place.1,
                text,
                &format.set_num_format("@"),
            )?;
            self.columns[column].0 = width.max(text.chars().count());
            Ok(())
        };
        let (number, format, letters) = match (value, self.clock) {
            (Value::Empty, _) => return Ok(()),
            (Value::NoTime, Some(clock)) => {
                self.columns[column].0 = width.max(date_code(clock).len());
                return self
                    .sheet
                    .write_blank(place.0, place.1, &style(date_code(clock)))
                    .map(drop);
            }
            (Value::Blank | Value::NoTime, _) => {
                return self.sheet.write_blank(place.0, place.1, &format).map(drop);
            }
            (Value::Number(number), _) => (number, format, 0),
            (Value::Name(name), _) if needs_quotes(&name) => {
                return text(&format!("\"{name}\""), format);
            }
            (Value::Name(it) | Value::Text(it), _) => return text(&it, format),
            (Value::Alert(it), _) => {
                return text(it, format.set_bold().set_font_color(ALERT_COLOUR));
            }
            (Value::Count(count), _) => (count as f64, format, 0),
            (Value::Share(share), _) => (share, style("0%"), 0),
            (Value::Duration(time), Some(clock)) => {
                (time * clock.unit.seconds() / Unit::Hour.seconds(), style("0.00"), 8)
            }
            (
                ref dated @ (Value::Time(time) | Value::Due(time) | Value::Promise(time)),
                Some(clock),
            ) => {
                let Some(days) = serial(dated, time, clock) else {
                    return text(&clock.date(time).unwrap_or_else(|_| time.to_string()), format);
                };
                (days, style(date_code(clock)), date_code(clock).len())
            }
            (Value::Duration(it) | Value::Time(it) | Value::Due(it) | Value::Promise(it), _) => {
                (it, format, 11)
            }
        };
        self.columns[column].0 = width.max(letters);
        self.sheet.write_number_with_format(place.0, place.1, number, &format).map(drop)
    }
}

fn date_code(clock: Clock) -> &'static str {
    if clock.unit == Unit::Second { "ddd yyyy-mm-dd hh:mm:ss" } else { "ddd yyyy-mm-dd hh:mm" }
}

/// A spreadsheet's number for a date, unless it has none that all programs agree on.
fn serial(value: &Value<'_>, time: f64, clock: Clock) -> Option<f64> {
    const DAY_0: DateTime = date(1899, 12, 30).at(0, 0, 0, 0);
    // A spreadsheet would cut the seconds off, where the other reports round.
    let is_promise = matches!(value, Value::Promise(_));
    let at =
        shown_date(clock, time, if is_promise { RoundMode::Ceil } else { RoundMode::HalfExpand })?;
    // What is due at midnight is due on the day before, which is the day that the planner named.
    let early = i64::from(matches!(value, Value::Due(_)) && at == at.start_of_day());
    (at.year() > 1900).then(|| (at.duration_since(DAY_0).as_secs() - early) as f64 / DAY)
}
