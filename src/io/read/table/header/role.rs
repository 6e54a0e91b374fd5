//! What a column can be for, and the headers that say so.

/// What a role's cells hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io::read) enum Content {
    Text,
    Number,
    Length,
    Moment,
}

macro_rules! roles {
    ($($role:ident $name:literal $content:ident $spellings:literal)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::io::read) enum Role { $($role),* }

        impl Role {
            pub const ALL: &[Self] = &[$(Self::$role),*];

            /// In options and messages.
            pub fn name(self) -> &'static str {
                match self { $(Self::$role => $name),* }
            }

            pub fn content(self) -> Content {
                match self { $(Self::$role => Content::$content),* }
            }

            /// Headers in lower case, without spaces and fillers. Those before the semicolon are
            /// equals, so two of them in one table need a choice. Each later one gives way to all
            /// before it.
            pub(super) fn spellings(self) -> &'static str {
                match self { $(Self::$role => $spellings),* }
            }
        }
    };
}

roles! {
    Job "job" Text "job order lot workorder productionorder; manufacturingorder mfgorder prodorder \
        shoporder joborder processorder mo wo batch salesorder customerorder po project demand"
    Routing "routing" Text "routing; route recipe"
    Product "product" Text "; product item part article sku material model producttype jobtype"
    Step "step" Text "step sequence seq operationsequence opseq; operationseq opsequence operationstep \
        routingstep processstep stepsequence tasksequence sequenceorder operationorder taskorder \
        steporder oporder operationindex opindex stage operseq oprseq routeseq \
        routingseq routingsequence processseq processsequence"
    Operation "operation" Text "operation op; task activity operationtype process \
        operationdescription taskdescription oper opr opn"
    Machine "machine" Text "machine resource workcenter workcentre workstation; workctr wc station \
        equipment workplace asset line productionline"
    Group "group" Text "; machinegroup machinetype resourcegroup resourcetype workcentergroup \
        workcentregroup workcentertype machineclass machinepool equipmenttype stationtype group pool team"
    Type "type" Text "; type kind category class"
    Duration "duration" Length "duration processingtime processtime proctime runtime operationtime time; sam smv"
    PieceTime "piece_time" Length "; piece unit cycle takt"
    Setup "setup" Length "; setup changeover preparation prep setting makeready"
    Wait "wait" Length "; wait waitafter waiting cooling cooldown curing cure drying lag"
    Move "move" Length "; move transport transfer travel"
    Unit "unit" Text "; timeunit timeuom unitoftime unit uom unitofmeasure"
    Quantity "quantity" Number "; quantity pieces pcs lotsize batchsize ordersize units amount"
    NotBefore "not_before" Moment "; notbefore materialready materialavailable"
    Release "release" Moment "release earlieststart; released ready arrival availablefrom available earliest"
    Due "due" Moment "due deadline; dueby deliverydate promised promisedate requireddate \
        requesteddate needdate needby neededby requiredby finishby shipdate latestend latestfinish \
        shipby deliverby completeby wantdate reqdate reqduedate promise commitdate duedt delivery"
    Weight "weight" Number "weight; tardinessweight latenessweight priorityweight"
    Priority "priority" Text "; priority prio urgency prioritylevel"
    Family "family" Text "family setupfamily productfamily; setupchangeoverfamily changeoverfamily \
        setupgroup changeovergroup setupclass partfamily itemfamily"
    CanPause "can_pause" Text "; canpause pausable interruptible interruptable preemptive preemptible \
        preemptable caninterrupt"
    Predecessor "predecessor" Text "; predecessor pred after dependson dependency dependencies \
        previous prev preceding precedence prerequisite follows"
    Successor "successor" Text "; successor next"
    Needs "needs" Text "; needs requires secondaryresource additionalresource"
    Worker "worker" Text "; worker operator employee person staff technician labor labour resource"
    Tool "tool" Text "; tool tooling die mold mould fixture jig"
    Setter "setter" Text "; setter setupoperator setupworker"
    Skill "skills" Text "; skill qualification capability capabilities role"
    Count "count" Number "; count quantity units number nummachines ofmachines machinecount \
        parallelmachines ofworkers ofoperators headcount instances copies availableunits"
    Calendar "calendar" Text "; calendar shiftcalendar shiftpattern shiftmodel shiftplan shifttype \
        normalshift shift schedule"
    InitialFamily "initial_family" Text "; initialfamily currentfamily initialsetup currentsetup \
        lastfamily family setupfamily"
    Days "days" Text "; days workingdays workdays weekdays weekday dayofweek daysofweek day"
    Hours "hours" Text "; hours workinghours shifthours openinghours times time"
    Start "start" Moment "; actualstart start from begin started shiftstart opens open opening since \
        downtimestart maintenancestart unavailablefrom availablefrom startday"
    End "end" Moment "; actualend actualfinish end to until till finish finished ended completed \
        completion shiftend closes close closing downtimeend maintenanceend unavailableto \
        unavailableuntil availableto availableuntil"
    BreakStart "break_start" Moment "; breakstart breakfrom lunchstart"
    BreakEnd "break_end" Moment "; breakend breakto lunchend"
    Date "date" Moment "; date holidaydate day"
    Monday "monday" Text "; monday mon mo montag lundi lunes lunedì maandag"
    Tuesday "tuesday" Text "; tuesday tue tues tu dienstag di mardi martes martedì dinsdag"
    Wednesday "wednesday" Text "; wednesday wed we mittwoch mi mercredi miércoles mercoledì woensdag"
    Thursday "thursday" Text "; thursday thu thur thurs th donnerstag do jeudi jueves giovedì donderdag"
    Friday "friday" Text "; friday fri fr freitag vendredi viernes venerdì vrijdag"
    Saturday "saturday" Text "; saturday sat sa samstag samedi sábado sabato zaterdag"
    Sunday "sunday" Text "; sunday sun su sonntag so dimanche domingo domenica zondag"
    FromFamily "from_family" Text "; fromfamily familyfrom previousfamily fromproduct fromitem fromsetup from previous"
    ToFamily "to_family" Text "; tofamily familyto nextfamily toproduct toitem tosetup to next"
    Remaining "remaining" Length "; remaining left"
    QuantityLeft "quantity_left" Number "; remainingquantity quantityremaining quantityleft \
        piecesleft piecesremaining remainingpieces openquantity quantityopen"
    QuantityDone "quantity_done" Number "; quantitydone donequantity completedquantity \
        quantitycompleted quantitycomplete piecesdone goodquantity producedquantity quantityproduced \
        goodpieces good yield yieldquantity confirmedquantity quantitygood \
        cumulativequantity cumulativequantitydone"
    Scrap "scrap" Number "; scrap scrapquantity quantityscrapped scrappedquantity scrapped rejects \
        rejected rejectedquantity quantityrejected rejectquantity scrappieces piecesscrapped"
    TransferBatch "transfer_batch" Number "; transferbatch transferbatchsize sendahead \
        sendaheadquantity overlapquantity transferquantity transferlot transferlotsize"
    Rate "rate" Number ";"
    PerCycle "per_cycle" Number "; cavities cavity cavitycount ofcavities moldcavities mouldcavities \
        loadsize loadquantity batchcapacity maxbatchsize batchsize"
    Efficiency "efficiency" Number "; efficiency eff efficiencyfactor efficiencypct \
        efficiencypercent timeefficiency speedfactor"
    Parent "parent" Text "; parentorder parentjob parentworkorder parentwo parentmo \
        parentproductionorder superiororder"
    Between "between_failures" Length "; betweenfailures timebetweenfailures mtbf \
        meantimebetweenfailures betweenbreakdowns mttf"
    Repair "repair" Length "; repair mttr meantimetorepair timetorepair"
    Post "post" Text "; post"
    WaitsForPart "setup_waits_for_part" Text "; setupwaitsforpart waitsforpart"
    Active "active" Text "; active isactive working isworking enabled inuse inservice operational \
        available isavailable workingday isworkingday"
    Inactive "inactive" Text "; inactive blocked disabled switchedoff"
    Done "done" Text "; complete completed done finished opcomplete iscomplete isdone"
    Status "status" Text "; status state"
    Key "name" Text "; id no code key name"
}

impl Role {
    pub const WEEKDAYS: [Self; 7] = {
        use Role::*;
        [Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday]
    };
    /// The columns of a routing that name what a step needs beside its machine.
    pub const NEEDS: [Self; 5] = [Self::Needs, Self::Worker, Self::Skill, Self::Tool, Self::Setter];

    /// The day that this word, in lower case, names in one of the known languages.
    pub fn weekday(word: &str) -> Option<usize> {
        Self::WEEKDAYS.iter().position(|day| day.spellings()[2..].split(' ').any(|it| it == word))
    }

    /// Whether its cells say yes or no.
    pub fn is_switch(self) -> bool {
        matches!(self, Self::WaitsForPart | Self::Active | Self::Inactive | Self::Done)
    }

    pub fn holds_time(self) -> bool {
        matches!(self.content(), Content::Length | Content::Moment)
    }

    pub fn with(self, part: Part) -> Field {
        Field { role: self, part }
    }
}

/// Which of a role's columns one is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io::read) enum Part {
    Whole,
    Low,
    Likely,
    High,
    /// The unit of a length of time.
    Unit,
    /// The time of day beside a date.
    Time,
    /// A second name, such as a description beside an id.
    Alias,
}

impl Part {
    pub const THREE: [Self; 3] = [Self::Low, Self::Likely, Self::High];

    fn name(self) -> &'static str {
        ["", "low", "likely", "high", "unit", "time", "name"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io::read) struct Field {
    pub role: Role,
    pub part: Part,
}

impl From<Role> for Field {
    fn from(role: Role) -> Self {
        role.with(Part::Whole)
    }
}

impl Field {
    /// As in `due`, `low` or `setup_low`.
    pub fn name(self) -> String {
        match (self.role, self.part) {
            (role, Part::Whole) => role.name().into(),
            (Role::Duration, Part::Low | Part::Likely | Part::High) => self.part.name().into(),
            (role, part) => format!("{}_{}", role.name(), part.name()),
        }
    }

    pub fn named(name: &str) -> Option<Self> {
        let parts = |role: &Role| match role.content() {
            Content::Length => &[Part::Whole, Part::Low, Part::Likely, Part::High, Part::Unit][..],
            Content::Moment => &[Part::Whole, Part::Time],
            Content::Text | Content::Number => &[Part::Whole, Part::Alias],
        };
        let name = match name {
            "order" => "job",
            "kind" => "type",
            "from" => "start",
            "to" => "end",
            name => name,
        };
        let mut all =
            Role::ALL.iter().flat_map(|role| parts(role).iter().map(|&part| role.with(part)));
        all.find(|field| field.name() == name)
    }

    /// Whether its cells hold what the role's content says.
    pub fn holds(self, content: Content) -> bool {
        self.role.content() == content
            && !matches!(self.part, Part::Unit | Part::Time | Part::Alias)
    }
}
