//! The tables of a plant, and the columns that each can have.

use super::role::Role::{self, *};
use crate::io::read::table::words::{is_in, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io::read) enum Kind {
    History,
    Progress,
    Downtime,
    Changeovers,
    Shifts,
    Routings,
    Settings,
    Resources,
    Machines,
    Orders,
}

const SHIFT_ROLES: &[Role] = &[
    Calendar, Days, Hours, Start, End, BreakStart, BreakEnd, Monday, Tuesday, Wednesday, Thursday,
    Friday, Saturday, Sunday,
];
const ORDER_ROLES: &[Role] = &[
    Job,
    Routing,
    Product,
    Quantity,
    Release,
    Due,
    Weight,
    Priority,
    Family,
    Predecessor,
    Parent,
    Status,
];
/// How fast a step or a machine works.
const PACE_ROLES: &[Role] = &[Rate, PerCycle, Efficiency];
const SWITCHES: &[Role] = &[Active, Inactive];

impl Kind {
    /// A name such as "machine downtime" or "order operations" is of the kind that comes first.
    pub const ALL: [Self; 10] = {
        use Kind::*;
        [
            History,
            Progress,
            Downtime,
            Changeovers,
            Shifts,
            Routings,
            Settings,
            Resources,
            Machines,
            Orders,
        ]
    };

    /// How words in the name of such a sheet or file begin. The first is the kind's name.
    fn hints(self) -> &'static str {
        match self {
            Self::History => "history histor",
            Self::Progress => "progress wip actual status feedback confirmation",
            Self::Downtime => {
                "downtime down holiday maintenance breakdown closure outage absence unavailab vacation leave shutdown"
            }
            Self::Changeovers => "changeovers changeover setup transition",
            Self::Shifts => "shifts shift calendar availab hours roster",
            Self::Routings => "routings rout operation ops task step process",
            Self::Settings => "settings setting parameter config option",
            Self::Resources => {
                "resources resource worker operator employee staff people personnel tool skill crew labor labour fixture mold mould"
            }
            Self::Machines => {
                "machines machine workcent center centre workstation station equipment"
            }
            Self::Orders => "orders order workorder job demand",
        }
    }

    pub fn name(self) -> &'static str {
        self.hints().split(' ').next().unwrap_or_default()
    }

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub fn hinted_by(name: &str) -> Option<Self> {
        let words = words(name);
        let is_hint = |hint: &str| words.iter().any(|word| word.starts_with(hint));
        Self::ALL.into_iter().find(|kind| kind.hints().split(' ').any(is_hint))
    }

    /// The role that a column has here whose header says `role`.
    pub(super) fn take(self, role: Role) -> Option<Role> {
        let lists: &[&[Role]] = match (self, role) {
            (Self::Orders, Key) => return Some(Job),
            (Self::Orders, NotBefore) => return Some(Release),
            (Self::Machines, Key) => return Some(Machine),
            (Self::Resources, Key | Setter) => return Some(Worker),
            (Self::Shifts, Key) => return Some(Calendar),
            (Self::Changeovers, Setup) => return Some(Duration),
            (Self::Progress, Needs) => return Some(Worker),
            (Self::Orders, _) => &[ORDER_ROLES],
            (Self::Routings, _) => &[
                ORDER_ROLES,
                &Role::NEEDS,
                &[Step, Operation, Machine, Group, Duration, PieceTime, Setup, Wait, Move, Unit],
                &[NotBefore, CanPause, TransferBatch, Successor, Done, Key],
                PACE_ROLES,
            ],
            (Self::Machines, _) => &[
                &[Machine, Group, Type, Skill, Count, InitialFamily, WaitsForPart, Between, Repair],
                SHIFT_ROLES,
                PACE_ROLES,
                SWITCHES,
            ],
            (Self::Resources, _) => {
                &[&[Worker, Tool, Group, Type, Skill, Count, Post], SHIFT_ROLES, SWITCHES]
            }
            (Self::Shifts, _) => &[&[Machine, Worker, Tool, Group, Date], SHIFT_ROLES, SWITCHES],
            (Self::Downtime, _) => {
                &[&[Machine, Worker, Tool, Group, Calendar, Start, End, Date, Duration, Unit]]
            }
            (Self::Changeovers, _) => &[&[Machine, Group, FromFamily, ToFamily, Duration, Unit]],
            (Self::Progress, _) => &[
                &[Job, Step, Operation, Machine, Worker, Tool, Start, End, Status, Unit],
                &[Remaining, QuantityLeft, QuantityDone, Scrap, Date],
            ],
            (Self::History, _) => &[
                &[Job, Product, Step, Operation, Machine, Type, Start, End, Date, Duration, Unit],
                &[Quantity, QuantityDone, Scrap],
            ],
            (Self::Settings, _) => &[],
        };
        lists.iter().any(|list| list.contains(&role)).then_some(role)
    }

    /// What a header means in this kind of table alone.
    pub(super) fn own_meaning(self, header: impl FnOnce() -> String) -> Option<Role> {
        let header = (self == Self::History).then(header)?;
        let lists = [
            (Job, "case caseid caseno"),
            (Product, "partdesc partdescription itemdescription productdescription"),
            (Type, "reporttype bookingtype activitytype eventtype recordtype timetype entrytype"),
            (Start, "starttimestamp"),
            (End, "complete completetimestamp stop stopped"),
            (Duration, "span elapsed actual actualtime actualduration actualhours actualminutes"),
        ];
        lists.into_iter().find(|it| is_in(it.1, &header)).map(|it| it.0)
    }

    /// A table of this kind has a column for one role of each list. Its name can stand in for some.
    pub(super) fn essentials(self, is_hinted: bool) -> &'static [&'static [Role]] {
        match (self, is_hinted) {
            (Self::Routings, _) => {
                &[&[Job, Routing, Product], &[Machine, Group], &[Duration, PieceTime, Rate]]
            }
            (Self::Orders, true) => &[&[Job, Product, Routing]],
            (Self::Orders, false) => &[&[Job], &[Quantity, Due, Product, Routing]],
            (Self::Machines, true) => &[&[Machine, Group, Type]],
            (Self::Machines, false) => &[&[Machine], &[Group, Count, Calendar, InitialFamily]],
            (Self::Resources, true) => &[&[Worker, Tool, Skill]],
            (Self::Resources, false) => &[&[Worker, Tool], &[Skill, Group, Count, Calendar]],
            (Self::Shifts, _) => &[&[Start, Hours, Monday], &[End, Hours, Tuesday]],
            (Self::Downtime, true) => &[&[Start, Date]],
            (Self::Downtime, false) => &[&[Start], &[End]],
            (Self::Changeovers, _) => &[&[FromFamily], &[ToFamily], &[Duration]],
            (Self::Progress, _) => &[
                &[Job],
                &[Step, Operation],
                &[Start, End, Remaining, QuantityLeft, QuantityDone, Status],
            ],
            (Self::History, true) => {
                &[&[Operation, Step, Machine], &[Start, Duration], &[End, Duration]]
            }
            (Self::History, false) => &[&[Job], &[Product], &[Operation, Step], &[Start], &[End]],
            (Self::Settings, _) => &[&[Key]],
        }
    }
}
