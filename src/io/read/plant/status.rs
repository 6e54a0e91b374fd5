//! The words in which other systems give the state of a step or an order.

use crate::io::read::table::words::{is_in, words};
use crate::io::read::table::{Entry, Record, Role};
use crate::text::quoted;
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum StepStatus {
    Waiting,
    Setup,
    Running,
    /// Some pieces are made; the row's end tells whether it still runs.
    Partial,
    Paused,
    Finished,
    /// The booking does not count.
    Cancelled,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum OrderStatus {
    Open,
    Held,
    Complete,
    Cancelled,
}

// In lower case, without spaces.
const FINISHED: &str = "done finished complete completed closed ended teco technicallycompleted";
const CANCELLED: &str = "cancelled canceled cancel void voided deleted";
const HELD: &str = "onhold hold held blocked suspended paused pause stopped interrupted halted";
const RUNNING: &str = "running started inprogress inprocess progress workinprogress active wip \
    resumed inproduction production run";
const PARTIAL: &str = "partial partiallycomplete partiallycompleted partiallyconfirmed pcnf";
const WAITING: &str = "notstarted open planned firmplanned firm scheduled pending waiting queued \
    ready released rel new created draft submitted todo materialtransferred waitingforcomponents \
    waitingforanotherwo waitingformaterial";

fn find<T: Copy>(text: &str, known: &[(T, &str)]) -> Option<T> {
    let word = words(text).concat();
    known.iter().find(|it| is_in(it.1, &word)).map(|it| it.0)
}

impl StepStatus {
    pub fn of(entry: Entry<'_>) -> Result<Option<Self>> {
        let Some(text) = entry.optional_name()? else { return Ok(None) };
        let known = [
            (Self::Finished, FINISHED),
            (Self::Finished, "confirmed cnf"),
            (Self::Running, RUNNING),
            (Self::Partial, PARTIAL),
            (Self::Paused, HELD),
            (Self::Setup, "setup insetup settingup setupstarted changeover"),
            (Self::Waiting, WAITING),
            (Self::Cancelled, CANCELLED),
        ];
        let unknown = || {
            let cause =
                format!("{} is none of open, setup, running, paused and done", quoted(&text));
            entry.misfit(Error::format(cause))
        };
        find(&text, &known).map(Some).ok_or_else(unknown)
    }
}

impl OrderStatus {
    /// `None` for a word that is not known.
    pub fn of(entry: Entry<'_>) -> Option<Self> {
        let known = [
            (Self::Complete, FINISHED),
            (Self::Complete, "shipped delivered invoiced"),
            (Self::Cancelled, CANCELLED),
            (Self::Held, HELD),
            // A confirmed step is done, but a confirmed order is one that is to be made.
            (Self::Open, "confirmed"),
            (Self::Open, RUNNING),
            (Self::Open, PARTIAL),
            (Self::Open, WAITING),
        ];
        if entry.is_empty() { Some(Self::Open) } else { find(&entry.cell().shown(), &known) }
    }
}

/// Whether every row of an order says that it is complete, or every one that it is cancelled.
pub(super) fn is_closed(rows: &[Record<'_>]) -> Option<OrderStatus> {
    let status = |row: &Record<'_>| OrderStatus::of(row.get(Role::Status));
    let is_closed = |it: &OrderStatus| matches!(it, OrderStatus::Complete | OrderStatus::Cancelled);
    let first = status(rows.first()?).filter(is_closed)?;
    rows.iter().all(|row| row.table.has(Role::Job) && status(row) == Some(first)).then_some(first)
}
