//! A small plant as a workbook, for a planner to overwrite.

use std::path::Path;

use jiff::ZonedDateTime;
use jiff::civil::{Date, Weekday};
use rust_xlsxwriter::{ExcelDateTime, Format, FormatAlign, Note, Workbook, Worksheet, XlsxError};

use crate::io::file;
use crate::{Error, ErrorKind, Result};

struct Table {
    name: &'static str,
    heading: &'static str,
    /// Each header, with its explanation.
    columns: &'static [(&'static str, &'static str)],
    /// A bar stands between cells. `@2 14:00` is two days after the coming Monday.
    rows: &'static [&'static str],
}

const READ_ME: &[&str] = &[
    "A plant for fuzzyshop",
    "",
    "This workbook solves as it is:  fuzzyshop solve plant.xlsx -o plan.html",
    "",
    "1. Put your own orders into Orders, and the steps of each product into Routings.",
    "2. List your machines, workers and shifts. Any sheet but Routings may be deleted, and so may any column that you do not need.",
    "3. In Settings, set now to the time at which the plan starts.",
    "4. Each morning, move now on, report in Progress what has begun, and solve again.",
    "",
    "Each time is three numbers: low if all goes well, likely, and high if it goes badly. Where you know only one, fill in likely alone.",
    "Where you leave all three empty, they are learned from History. Low and high then mean that one step in ten is quicker, and one slower.",
    "Units stand in the headers, and may be changed there: s, min or h, with /pc for one piece.",
    "Point at a header to see what its column takes. Columns of your own are ignored.",
];

const TABLES: [Table; 10] = [
    Table {
        name: "Orders",
        heading: "What to make, and by when.",
        columns: &[
            ("Order", "A name that no other order has."),
            ("Product", "As it is spelt in Routings."),
            ("Quantity", "The number of pieces."),
            ("Release", "Nothing of the order starts earlier. Empty: at once."),
            ("Due", "A date without a time is the end of that day. Empty: no due date."),
            ("Weight", "How much its lateness counts. Empty: 1."),
            ("Status", "An order that is cancelled or complete is left out. Empty: open."),
        ],
        rows: &[
            "WO-101|bracket|60||@0|",
            "WO-102|frame|8||@1 12:00|3",
            "WO-103|cover|120||@1|",
            "WO-104|bracket|90||@1 13:00|",
            "WO-105|frame|12|@1 07:00|@1|2",
            "WO-106|cover|200||@2|",
        ],
    },
    Table {
        name: "Routings",
        heading: "How each product is made: a row for each step. Rows with the same step and operation are alternatives.",
        columns: &[
            ("Product", "Orders refer to it by this name."),
            (
                "Step",
                "Steps run in the order of their numbers. Two operations with one number run side by side.",
            ),
            ("Operation", "Its name in the plan."),
            (
                "Machine",
                "A machine or a group from Machines, or a list of which any will do: saw; laser",
            ),
            ("Setup (min)", "Once for each order, on top of any changeover."),
            ("Low (min/pc)", "The time for one piece if all goes well."),
            (
                "Likely (min/pc)",
                "The usual time for one piece. Empty, with low and high: learned from History.",
            ),
            ("High (min/pc)", "The time for one piece if it goes badly."),
            (
                "Needs",
                "Workers, skills or tools from Resources, with semicolons between them. \"setter (setup)\" is needed for the setup only, and \"2 x welder\" is two people.",
            ),
            ("Family", "For Changeovers, such as a colour. Empty: no changeover."),
            ("Wait (min)", "Clock time before the next step, such as drying. The machine is free."),
            (
                "Can pause",
                "\"no\" if it must fit into one stretch of a shift. Empty: it stops for breaks and nights.",
            ),
            (
                "Transfer batch",
                "The next step may start once so many pieces are done. Empty: it waits for all.",
            ),
        ],
        rows: &[
            "bracket|10|cut|saw|10|0.8|1|1.5||||",
            "bracket|20|bend|presses|25|1.2|1.5|2.5|setter (setup)|||",
            "bracket|30|paint|booth|5|0.8|1|1.4||black|60|no",
            "frame|10|cut|saw|15|6|8|12||||",
            "frame|20|weld|welding bay|10||||welder|||",
            "frame|30|paint|booth|5|5|6|9||white|60|no",
            "cover|10|bend|new press|30|1|1.2|2|setter (setup)|||",
            "cover|10|bend|old press|20|1.5|1.8|2.6|setter (setup)|||",
            "cover|20|paint|booth|5|0.5|0.6|0.9||white|60|no",
        ],
    },
    Table {
        name: "Machines",
        heading: "Machines and workplaces. Each does one thing at a time.",
        columns: &[
            ("Machine", "A name that no other machine has."),
            ("Group", "A routing that names the group can use any of its machines."),
            ("Count", "2 makes two like machines. Empty: 1."),
            ("Calendar", "From Shifts, or 24/7."),
            ("Initial family", "What it is set up for now."),
            (
                "Between failures (h)",
                "Its mean working time from one breakdown to the next. Empty: as in History, or never.",
            ),
            ("Repair (h)", "How long such a breakdown lasts."),
        ],
        rows: &[
            "saw|||day|",
            "new press|presses||day|",
            "old press|presses||day||150|2",
            "welding bay||2|day|",
            "booth|||day|white",
        ],
    },
    Table {
        name: "Resources",
        heading: "Workers and tools that steps need beside their machine. Each does one thing at a time.",
        columns: &[
            ("Worker", "A worker's or a tool's name."),
            (
                "Skills",
                "With semicolons between them. A step that needs a skill gets one of those who have it.",
            ),
            ("Count", "2 makes two alike. Empty: 1."),
            ("Calendar", "From Shifts. Empty: always there."),
        ],
        rows: &["worker A|welder||day", "worker B|welder; setter||day", "worker C|setter||morning"],
    },
    Table {
        name: "Shifts",
        heading: "When each calendar is open, week after week.",
        columns: &[
            ("Calendar", "Machines and Resources refer to it by this name."),
            ("Days", "Such as Mon-Fri, or Sat, Sun."),
            ("From", "A time of day."),
            ("To", "A time before From is on the next day."),
        ],
        rows: &[
            "day|Mon-Fri|07:00|12:00",
            "day|Mon-Fri|12:30|15:30",
            "morning|Mon-Fri|07:00|12:00",
        ],
    },
    Table {
        name: "Downtime",
        heading: "Maintenance, absence and holidays.",
        columns: &[
            ("Machine", "A machine, a group or a worker. Empty: the whole plant."),
            ("From", "A date, with or without a time."),
            (
                "To",
                "A date without a time includes that day. Empty: the one day in From, or 24 hours from now if it has begun at a time of day.",
            ),
            ("Reason", "For you; it is not read."),
        ],
        rows: &["new press|@1 07:00|@1 10:00|service", "worker C|@2|@3|course", "|@7||holiday"],
    },
    Table {
        name: "Changeovers",
        heading: "The time to change a machine from one family to another. A change that is not listed takes none.",
        columns: &[
            ("Machine", "A machine or a group. Empty: all."),
            ("From family", "As in Routings. Empty: any other."),
            ("To family", "As in Routings. Empty: any other."),
            ("Time (min)", "It is added to the step's setup."),
        ],
        rows: &["booth|white|black|15", "booth|black|white|40"],
    },
    Table {
        name: "Progress",
        heading: "Steps that have begun: with their end if they are finished, or else with what is left. Of several rows for one step, the latest tells where it stands.",
        columns: &[
            ("Order", "As in Orders."),
            ("Step", "Its number in Routings, or its operation."),
            ("Machine", "The one that it ran on."),
            ("Start", "No later than now."),
            ("End", "Empty while it runs."),
            (
                "Quantity left",
                "The pieces still to make. With an end too, the step is interrupted.",
            ),
            ("Worker", "Who is at work on a running step or its setup."),
            ("Status", "setup, running, paused or done. Empty: the other cells tell."),
            ("Scrap", "The pieces that were lost. Later steps get that many fewer."),
        ],
        rows: &["WO-101|10|saw|@-3 12:30|@-3 13:45||", "WO-101|20|old press|@-3 14:15||25|"],
    },
    Table {
        name: "History",
        heading: "Bookings of past orders, for the steps that have no time in Routings. Replace these rows with your own, or delete them.",
        columns: &[
            ("Order", "Several rows for one operation of an order are added up."),
            ("Product", "As in Routings. Products that you no longer make help too."),
            ("Operation", "As in Routings."),
            ("Machine", "The one that it ran on."),
            ("Start", "A date with a time."),
            ("End", "Breaks and nights in between are taken off."),
            ("Quantity", "The pieces that were made in this booking."),
            ("Kind", "setup, run or breakdown. Empty: run."),
        ],
        rows: &[
            "WO-081|frame|weld|welding bay|@-28 07:10|@-28 11:25|10|",
            "WO-084|frame|weld|welding bay|@-26 08:00|@-26 10:10|6|",
            "WO-085|gate|weld|welding bay|@-25 07:30|@-25 10:20|5|",
            "WO-088|frame|weld|welding bay|@-21 09:00|@-21 15:15|12|",
            "WO-090|frame|weld|welding bay|@-18 13:00|@-17 09:10|8|",
            "WO-093|frame|weld|welding bay|@-14 07:15|@-14 10:05|8|",
            "WO-095|gate|weld|welding bay|@-12 07:00|@-12 11:40|9|",
            "WO-097|frame|weld|welding bay|@-7 07:05|@-7 11:10|10|",
        ],
    },
    Table {
        name: "Settings",
        heading: "For the whole plan. A flag of the command wins over a setting here.",
        columns: &[
            ("Name", "The setting."),
            ("Value", "Empty: its default."),
            ("Meaning", "For you; it is not read."),
        ],
        rows: &[
            "now|@0 07:00|When the plan starts. Empty: the present minute.",
            "objective|tardiness|Or makespan, late_jobs, flow_time, setup_time, or a blend: tardiness, setup_time=0.5",
            "learn||all: History replaces the times that Routings gives, too",
            "spread||For times that are one number, such as -10%,+30%",
        ],
    },
];

const HEADER_ROW: u32 = 1;
const HEADER_COLOUR: u32 = 0xDCE6F1;
const HEADING_COLOUR: u32 = 0x595959;
/// In characters; a date with its time fits.
const DATE_WIDTH: usize = 16;

/// Writes a small plant as an XLSX workbook that explains itself, and solves as it is. Its dates lie
/// in the coming week. A file that exists is not replaced, since it may hold a planner's work.
pub fn write_template(path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("xlsx")) {
        return Err(Error::invalid("the template's name must end in .xlsx").at(path.display()));
    }
    if path.exists() {
        return Err(
            Error::invalid("the file exists, and a template replaces none").at(path.display())
        );
    }
    let internal = |cause: &dyn std::fmt::Display| {
        Error::new(ErrorKind::Internal, format!("cannot make the template: {cause}"))
    };
    let monday =
        ZonedDateTime::now().date().nth_weekday(1, Weekday::Monday).map_err(|it| internal(&it))?;
    file::write(path, workbook(monday).map_err(|it| internal(&it))?)
}

fn workbook(monday: Date) -> std::result::Result<Vec<u8>, XlsxError> {
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .set_name("Read me")?
        .set_screen_gridlines(false)
        .set_column_width(0, 100)?;
    for (row, line) in (0..).zip(READ_ME) {
        let format = if row == 0 {
            Format::new().set_bold().set_font_size(16)
        } else {
            Format::new().set_text_wrap()
        };
        sheet.write_with_format(row, 0, *line, &format)?;
    }
    TABLES.iter().try_for_each(|table| table.write(workbook.add_worksheet(), monday))?;
    workbook.save_to_buffer()
}

impl Table {
    fn write(&self, sheet: &mut Worksheet, monday: Date) -> std::result::Result<(), XlsxError> {
        sheet
            .set_name(self.name)?
            .set_freeze_panes(HEADER_ROW + 1, 0)?
            .set_landscape()
            .set_print_fit_to_pages(1, 0);
        sheet.write_with_format(
            0,
            0,
            self.heading,
            &Format::new().set_italic().set_font_color(HEADING_COLOUR),
        )?;
        let plain = Format::new().set_align(FormatAlign::Left);
        let header = plain.clone().set_bold().set_background_color(HEADER_COLOUR);
        for (column, &(title, explanation)) in (0..).zip(self.columns) {
            let cells =
                self.rows.iter().map(|row| row.split('|').nth(column.into()).unwrap_or_default());
            let widths = cells
                .clone()
                .map(|text| if text.starts_with('@') { DATE_WIDTH } else { text.len() });
            sheet.set_column_width(column, widths.fold(title.len(), usize::max) as f64 + 3.0)?;
            sheet.set_column_format(column, &plain)?;
            sheet.write_with_format(HEADER_ROW, column, title, &header)?;
            let note =
                Note::new(explanation).add_author_prefix(false).set_width(300).set_height(100);
            sheet.insert_note(HEADER_ROW, column, &note)?;
            for (row, text) in (HEADER_ROW + 1..).zip(cells) {
                match (text.parse::<f64>(), date(text, monday)) {
                    (Ok(number), _) => sheet.write_with_format(row, column, number, &plain),
                    (_, Some((date, format))) => sheet.write_with_format(
                        row,
                        column,
                        &date,
                        &plain.clone().set_num_format(format),
                    ),
                    // As text, a spread such as -10%,+30% is not taken for a formula.
                    _ if text.is_empty() && title == "Value" => {
                        sheet.write_blank(row, column, &plain.clone().set_num_format("@"))
                    }
                    _ => sheet.write_with_format(row, column, text, &plain),
                }?;
            }
        }
        Ok(())
    }
}

/// A cell's date or time of day, with its number format.
fn date(text: &str, monday: Date) -> Option<(ExcelDateTime, &'static str)> {
    let Some(text) = text.strip_prefix('@') else {
        return Some((
            ExcelDateTime::parse_from_str(text).ok().filter(|_| text.len() == 5)?,
            "hh:mm",
        ));
    };
    let (days, time) = text.split_once(' ').unwrap_or((text, ""));
    let day = monday.checked_add(jiff::Span::new().days(days.parse::<i64>().ok()?)).ok()?;
    let format = if time.is_empty() { "yyyy-mm-dd" } else { "yyyy-mm-dd hh:mm" };
    Some((ExcelDateTime::parse_from_str(format!("{day} {time}").trim()).ok()?, format))
}
