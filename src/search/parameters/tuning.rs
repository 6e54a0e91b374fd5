//! The numbers that steer the default engine, each with its reason.
//!
//! Limits that protect memory, time or arithmetic stand beside the code that they protect.

use crate::time::Tick;

/// The value at a `share` of the way between two, by equal ratios. The platform's own power may
/// differ in the last bit, and with it the schedule.
pub(crate) fn between([first, last]: [f64; 2], share: f64) -> f64 {
    first * libm::pow(last / first, share)
}

// All searches

/// How many neighbours a choice looks at. More cost time, and are seldom taken.
pub(crate) const NEAR: usize = 10;
/// The most operations that one move takes or looks past, and the most jobs that it books again.
pub(crate) const FAR: usize = 64;
/// How many resources compete for a need, or jobs for their machines, in one move.
pub(crate) const RIVALS: usize = 5;
/// What has led nowhere this many times is given up.
pub(crate) const TRIES: usize = 16;
/// The clock is read after about this many operations, which costs next to nothing.
pub(crate) const OPERATIONS_BETWEEN_CHECKS: usize = 8_192;

// Dividing the budget

/// Each trial in a race gets this share: enough to tell, and little to lose.
pub(crate) const TRIAL_SHARE: f64 = 0.015;
/// A search that earns less than the first share is left out. From the second on its plan counts as
/// finished, and is kept cool. It never gets more than the third, which leaves time for ties.
pub(crate) const EARNED_SHARES: [f64; 3] = [0.1, 0.8, 0.97];
/// A search that must be cut short goes on from its best plan if it has made this share of its moves.
pub(crate) const WORTH_KEEPING: f64 = 0.25;
/// The shares of the time for settling ties: in a replan, and where there are only setups to save.
pub(crate) const TIME_FOR_TIES: [f64; 2] = [0.05, 0.005];

// Dispatching

/// Dispatching gets at most these shares of the time where a better start is at hand: an earlier
/// schedule, or whole jobs.
pub(crate) const RULES_IN_REPLAN: f64 = 0.05;
pub(crate) const RULES_BEFORE_WHOLE_JOBS: f64 = 0.12;
/// One place in a queue is worth a delay of the mean duration divided by this.
pub(crate) const PLACES_PER_DURATION: Tick = 12;
/// In a replan, an operation leaves its old machine to end this many mean durations earlier.
pub(crate) const OLD_MACHINE_PREFERENCE: Tick = 4;
/// A resource that has been idle for this many ticks loses one against another that has not, so
/// that long gaps are kept for others.
pub(crate) const IDLE_PER_TICK: Tick = 32;

// Whole jobs. Times are in units of a mean job's work.

/// The share of annealing's budget for this start, and the share of that for tuning its rule.
pub(crate) const WHOLE_JOBS_SHARE: f64 = 0.14;
pub(crate) const RULE_TUNING_SHARE: f64 = 0.25;
/// With resources, a first timetable that takes this share of the time left leaves none to steady it.
pub(crate) const FIRST_TIMETABLE_SHARE: f64 = 0.4;
/// The moves for a population's first member, and for a start. A longer run gains little, and
/// shows a host nothing until it ends.
pub(crate) const MOVES_PER_JOB: [f64; 2] = [20.0, 2_000.0];
/// At first and at last.
pub(crate) const JOB_TEMPERATURE: [f64; 2] = [0.5, 0.06];
/// How far the order in which jobs are booked again may stray from the rule.
pub(crate) const JOB_ORDER_NOISE: f64 = 5.0;
/// Annealing will pack the work tighter, so this much lateness is forgiven.
pub(crate) const JOB_GRACE: f64 = 0.6;
/// What any job's completion costs beside a tardiness of mean weight, so that none dawdles.
pub(crate) const JOB_COMPLETION_WEIGHT: f64 = 0.01;

/// When all jobs are booked, each looks for gaps among one to two times so many before it.
pub(crate) const JOBS_IN_SIGHT: usize = 128;
/// A load counts as scarce by this power of its share of the greatest, so only bottlenecks do.
pub(crate) const SCARCITY_POWER: i32 = 3;
/// The share of operations that are taken to need a changeover. A good plan saves the rest.
pub(crate) const CHANGEOVER_SHARE: f64 = 0.3;
/// Work may wait this many times its length rather than take the scarcest resource.
pub(crate) const SCARCE_RESOURCE: f64 = 4.0;
/// A setter may come this many mean durations before the part does.
pub(crate) const EARLY_SETUP: Tick = 3;

/// A steady plan hurries so as to take at most this share of the time left. In a large shop it gains
/// far more than annealing could.
pub(crate) const STEADY_SHARE: f64 = 0.85;
/// How many operations it compares for each place: in the greatest hurry, and in none.
pub(crate) const STEADY_LOOKS: [f64; 2] = [4.0, 64.0];
/// For each of those it sees this many places ahead in the timetable, or one for each machine.
pub(crate) const STEADY_SIGHT: usize = 32;

/// What counts beside its mean end when an operation is chosen for a steady plan.
pub(crate) struct Steadiness {
    /// Of its start in the tight plan. More would let machines wait for late parts.
    pub loyalty: f64,
    /// In its favour, so that long work is not left to the last.
    pub own_work: f64,
    /// Of its work, if it leaves its mode.
    pub other_mode: f64,
    /// Of the time that it takes more, or from scarcer resources.
    pub waste: f64,
    /// Of its setup, where that ties up resources.
    pub setup: f64,
    /// In mean durations, if it leaves the machine or the crew that a replan is to keep.
    pub leaving_kept: f64,
}

pub(crate) const STEADY: Steadiness = Steadiness {
    loyalty: 0.06,
    own_work: 1.1,
    other_mode: 0.2,
    waste: 2.0,
    setup: 1.0,
    leaving_kept: 4.0,
};

// One sequence of jobs

/// It is tried where this share of the steps leads onwards in one order of the machines.
pub(crate) const ALIKE_ROUTES: f64 = 0.85;
/// Its share of the budget where it wins. The rest lets machines differ in their orders.
pub(crate) const SEQUENCE_SHARE: f64 = 0.7;
/// The share of moves that are for the worse, at first and at last.
pub(crate) const SEQUENCE_ACCEPTANCE: [f64; 2] = [0.3, 0.02];
/// The share of moves that try the next places, and not ones that lie far apart.
pub(crate) const NEAR_PLACES: f64 = 0.35;
/// What the mean completion costs beside the makespan, which many sequences share.
pub(crate) const SEQUENCE_COMPLETION_WEIGHT: f64 = 0.05;

// Queues for like machines

/// Where they mend one sequence of jobs: the shares of the budget for that, and for them.
pub(crate) const QUEUE_SHARES: [f64; 2] = [0.2, 0.72];
/// At first and at last, in mean durations over the size of a group.
pub(crate) const QUEUE_TEMPERATURE: [f64; 2] = [0.2, 0.03];
/// The share of moves that take a job along its whole route.
pub(crate) const WHOLE_JOB_MOVES: f64 = 0.6;
/// The share of the cost that is the mean end of the last machines, and not the makespan.
pub(crate) const MEAN_END_WEIGHT: f32 = 0.8;
/// The share of moves that go near an end of their queue.
pub(crate) const MOVES_AT_ENDS: f64 = 0.7;
/// After so many moves, queues and priorities are played from the plan's other end. That closes
/// gaps, but takes a sort.
pub(crate) const MOVES_BETWEEN_TURNS: u64 = 40;

// Priorities

/// Playing a list takes time by the square of its length. And a larger shop has room to spare.
pub(crate) const PRIORITIES_UP_TO: usize = 200;
/// Their share of the budget if all work is tied.
pub(crate) const PRIORITY_SHARE: f64 = 0.8;
/// Their trial must gain this share of what annealing's does. With less, they overlook some rule.
pub(crate) const PRIORITY_GAIN: f64 = 0.8;
/// In mean durations: the least and the most that a run lets machines wait for a higher priority.
pub(crate) const PATIENCE: [f64; 2] = [0.1, 0.3];
/// In mean durations, at first and at last.
pub(crate) const PRIORITY_TEMPERATURE: [f64; 2] = [0.1, 0.02];
/// The moves of a run, for each operation. Many short runs find more than a long one.
pub(crate) const PRIORITY_RUN: f64 = 1_500.0;
/// The share of the cost that is the mean end of all machines and resources.
pub(crate) const MEAN_END_IN_PUZZLE: f32 = 0.3;

// Tabu search

/// The moves for which a pair is banned. The penalties do the rest.
pub(crate) const TENURE: usize = 3;
/// What a move along a machine and one across add to their pair's penalty. The first is about an
/// eighth of the mean duration.
pub(crate) const PENALTIES: [u16; 2] = [32, 8];
/// After this many moves all penalties lose a quarter, so none grows into a ban.
pub(crate) const FADING_PERIOD: usize = 128;
/// A longer mode takes capacity from all other work, which no path shows. So a move pays for the
/// duration that it adds: at least and at most so many twelfths of it. Where modes differ much, a
/// typical one costs no more than the least, or only the quickest would ever be taken.
pub(crate) const LEAST_CHARGE: f64 = 4.0;
pub(crate) const GREATEST_CHARGE: f64 = 192.0;
/// Between those, the charge is this divided by the share of the machines' time that is idle.
pub(crate) const CHARGE_BY_IDLENESS: f64 = 1.5;
/// With more downtime than this for each machine, estimates mislead.
pub(crate) const CLOSURES_PER_MACHINE: usize = 2;
/// A window needs this many operations on each machine for orders to change.
pub(crate) const WINDOW_PER_MACHINE: usize = 12;

// Annealing: its moves

/// The shares of an operation's moves. Far moves pay most where nothing ties it to others.
#[derive(Clone, Copy)]
pub(crate) struct MoveShares {
    /// On a tour.
    pub recut: f64,
    /// Of the rest, with a choice of machines.
    pub find_partner: f64,
    /// Of the rest, with setups too. On full lines no run can move alone.
    pub exchange_runs: f64,
    /// Of what is left then.
    pub place_run: f64,
    pub swap: f64,
}

pub(crate) const MOVES_IN_ROUTE: MoveShares =
    MoveShares { recut: 0.7, find_partner: 0.15, exchange_runs: 0.05, place_run: 0.1, swap: 0.04 };
pub(crate) const MOVES_WITH_SETUPS: MoveShares = MoveShares { place_run: 0.3, ..MOVES_IN_ROUTE };
pub(crate) const MOVES_ALONE: MoveShares =
    MoveShares { recut: 0.85, find_partner: 0.6, exchange_runs: 0.24, place_run: 0.55, swap: 0.3 };
/// An operation's own price is this much more reason to move it than that of the work behind it.
pub(crate) const AIM_AT_OWN_PRICE: f32 = 9.0;
/// Of the moves that are not aimed, the share that goes to an operation's resources.
pub(crate) const CREW_MOVES: f64 = 0.4;
/// The share of moves in which an operation takes the resources of its new neighbour.
pub(crate) const CREWS_OF_NEIGHBOURS: f64 = 0.4;
/// Where there are setups, the share of the runs that end with their family.
pub(crate) const FAMILY_RUNS: f64 = 0.4;
/// Of many modes, the share of the tries that stays on its machine, as for another worker.
pub(crate) const MODES_ON_OWN_MACHINE: f64 = 0.4;
/// How many promising places a move looks at more closely.
pub(crate) const SECOND_LOOKS: usize = 3;
/// A machine is a tour with at least so many families, and at most so many operations in each.
/// Otherwise runs of one family are what matters.
pub(crate) const TOUR_FAMILIES: usize = 12;
pub(crate) const TOUR_OPERATIONS_PER_FAMILY: usize = 3;
/// Moves keep to a window of this many operations at a time, which stays in the cache.
pub(crate) const ANNEALING_WINDOW: usize = 128;
/// Prices go stale, so a sweep has one move for each operation, and in a small plan this many.
pub(crate) const LEAST_MOVES_PER_SWEEP: usize = 128;
/// With no more operations, a glance would save nothing, and its prices could hide a good move.
pub(crate) const GLANCE_FROM: usize = 20;
/// In a large plan a move is followed this many operations past its window: at least, and for each
/// machine. Prices miss the slack that a delay uses up, so a near horizon would spend it all.
pub(crate) const HORIZON: [usize; 2] = [600, 32];
/// A move is first estimated after this many changes, and again after each doubling.
pub(crate) const FIRST_ESTIMATE: usize = 4;

// Annealing: its cost and its cooling

/// What the makespan counts where it only breaks ties, and once nothing else can improve.
pub(crate) const TIE_WEIGHTS: [f64; 2] = [0.02, 0.1];
/// How much of a job's lateness a search can make up, in mean durations.
pub(crate) const LATE_SPAN: f64 = 8.0;
/// Even without changeovers, a move leaves this share of a mean duration idle.
pub(crate) const LEAST_SETUP_SHARE: f64 = 0.05;
/// In moves for each operation. With fewer, a run would not recover from its full heat.
pub(crate) const MOVES_TO_COOL: f64 = 300.0;
/// With fewer runs of the usual length, each thread makes one long one instead.
pub(crate) const LEAST_RUNS: f64 = 14.0;

/// How a run in the three scenarios cools.
///
/// A temperature of 1 is what it typically costs to delay an operation by a mean duration. The
/// pairs hold a value at first and at last.
#[derive(Clone, Copy)]
pub(crate) struct Cooling {
    /// The first temperature from a rule's plan and from a good one, and the last.
    pub hot: f64,
    pub warm: f64,
    pub cold: f64,
    pub tardiness_width: [f64; 2],
    pub makespan_width: [f64; 2],
    pub completion_weight: [f64; 2],
    pub mean_completion_weight: [f64; 2],
    /// The share of a run that is left for its quench, and what that keeps of the temperature and the blur.
    pub quench: f64,
    pub quenched: [f64; 2],
    /// The share of moves that go where waiting costs most.
    pub aimed: f64,
    /// The usual moves of a run in a population, for each pair of operations.
    pub length: f64,
    /// The least and the greatest factor by which such a run is hotter than this.
    pub variety: [f64; 2],
    /// The size of the population, over the square root of the number of runs.
    pub population: f64,
}

pub(crate) const PLAIN: Cooling = Cooling {
    hot: 0.7,
    warm: 0.2,
    cold: 0.06,
    tardiness_width: [3.0, 0.5],
    makespan_width: [2.0, 0.4],
    completion_weight: [0.02, 0.005],
    mean_completion_weight: [1.0, 0.3],
    quench: 0.12,
    quenched: [0.1, 0.1],
    aimed: 0.92,
    length: 6.0,
    variety: [0.4, 4.0],
    population: 0.8,
};

/// A short delay may cost a night, so moves cost more than their prices say.
pub(crate) const WITH_SHIFTS: Cooling = Cooling {
    hot: 2.0,
    warm: 1.5,
    cold: 0.15,
    tardiness_width: [6.0, 1.0],
    makespan_width: [8.0, 1.0],
    ..PLAIN
};

/// Without routes, but with resources that tie the machines together. Such a plan is a tight
/// puzzle, whose makespan a blur would hide.
pub(crate) const TIED_BY_RESOURCES: Cooling = Cooling {
    hot: 1.6,
    warm: 0.45,
    cold: 0.1,
    makespan_width: [0.6, 0.12],
    mean_completion_weight: [0.2, 0.06],
    length: 12.0,
    ..PLAIN
};

/// At high temperatures the runs on a queue converge alike, so here the population does the exploring.
/// At the end of a queue waiting is cheap and moves gain little, so aiming or any heat would leave
/// that in disorder.
pub(crate) const WITHOUT_ROUTES: Cooling = Cooling {
    hot: 0.1,
    warm: 0.08,
    cold: 0.04,
    completion_weight: [0.002, 0.0005],
    quench: 0.3,
    quenched: [0.1, 0.001],
    aimed: 0.0,
    length: 0.4,
    variety: [0.06, 6.0],
    ..PLAIN
};

/// Short changeovers are found slowly and lost quickly, so a tour needs less heat and more generations.
pub(crate) const TOUR: Cooling =
    Cooling { hot: 0.05, warm: 0.04, cold: 0.02, population: 0.45, ..WITHOUT_ROUTES };

// Annealing on draws

/// The share of worse moves that is accepted at first, for each heat from hot to cool, and at last.
pub(crate) const FIRST_ACCEPTANCE: [f64; 4] = [0.15, 0.07, 0.04, 0.008];
pub(crate) const LAST_ACCEPTANCE: f64 = 0.001;
/// Each order of a resource is one more that heat disturbs, so a shop with them starts cooler:
/// down to this share, unless it has so many moves for each operation.
pub(crate) const ACCEPTANCE_WITH_RESOURCES: f64 = 0.4;
pub(crate) const MOVES_TO_COOL_RESOURCES: f64 = 5_000.0;
/// A setter, and a worker who changes machines, pass delays from one machine to another. Sixteen
/// draws show too little of that, so setups have a cost of their own: at first, and at last.
pub(crate) const TIDINESS: [f64; 2] = [1.0, 0.2];
/// A resource's walk to another machine costs as much as a setup of this many mean durations.
pub(crate) const WALK: f64 = 0.4;
/// The shares of a run between two scorings, and between those within the last such share. Scoring
/// is slow, but a plan's mean wavers from round to round.
pub(crate) const SCORED_SHARES: [f64; 2] = [0.15, 0.03];
/// The price of moves holds a plan still, so it bears more heat.
pub(crate) const ACCEPTANCE_WITH_MOVE_COSTS: f64 = 2.0;
/// Even where no job is late, ending early keeps this share of its worth.
pub(crate) const LEAST_LATE_SHARE: f64 = 0.005;
/// A round has this many sweeps, which outweigh its own cost. It has one acceptance, so cooling
/// takes at least as many rounds.
pub(crate) const SWEEPS_PER_ROUND: f64 = 16.0;
/// A thread's slice needs room for its operations to change places.
pub(crate) const LEAST_SLICE: usize = 50;
/// The least and the greatest share of a run for which several starts race. One may begin worse
/// and mend quickly.
pub(crate) const OPENING: [f64; 2] = [0.05, 0.25];

// Recombining

/// Where the order of jobs matters, the share of children that take each job from one parent.
pub(crate) const CHILDREN_BY_JOB: f64 = 0.8;
/// In such a child this many jobs also run earlier or later, by up to this share of the plan.
pub(crate) const SHIFTED_JOBS: f64 = 2.0;
pub(crate) const GREATEST_SHIFT: f64 = 0.2;
/// So small a child has little to inherit, and gains more from a fresh start.
pub(crate) const FEW_OPERATIONS: usize = 20;
/// The least distance between survivors at first, as a share of the first members' mean distance.
pub(crate) const FIRST_DISTANCE: f64 = 0.5;
/// Which jobs are late is settled early in each member, and the best choice shows only slowly.
pub(crate) const FIRST_DISTANCE_WITH_JOB_ORDER: f64 = 1.4;
/// An operation on another machine counts as much as one that is this many places away.
pub(crate) const DISTANCE_OF_MACHINES: u32 = 4;

// Replanning

/// Under `auto` a move costs as much as a delay of this many mean durations at a typical price.
pub(crate) const MOVE_COST: f64 = 0.095;
/// Beyond the horizon the cost falls by this power of the time. If far work were dearer, it would go
/// stale, and then have to move once it is near.
pub(crate) const MOVE_COST_FADING: f64 = 24.0;
/// Under `auto`, moves grow dearer once this share of the horizon's work has moved: by their first
/// cost for each further second share. In an overloaded shop nearly any move would pay otherwise.
pub(crate) const CALM_SHARES: [f64; 2] = [0.3, 0.04];
/// A smaller horizon counts as holding this many operations, so that a small shop can still react.
pub(crate) const MANY_MOVES: f64 = 100.0;
/// Under `auto` nothing moves unless that gains this share of what the lower bound leaves to gain.
pub(crate) const LEAST_GAIN: f64 = 0.02;
/// Nor unless it gains this share of the full cost for each operation that moves, however far away.
pub(crate) const FAR_MOVE_SHARE: f64 = 0.1;
/// A typical price counts at least this many late jobs for each machine.
pub(crate) const LEAST_LATE_JOBS: f64 = 0.5;
/// Under `auto` the horizon holds so many operations for each machine: at least, and in place of a day.
pub(crate) const OPERATIONS_IN_HORIZON: [usize; 2] = [2, 11];
/// The share of its moves that takes a moved operation back to its old place.
pub(crate) const MOVES_BACK: f64 = 0.06;
/// Work that has the full move cost gets this many times its moves on top.
pub(crate) const MOVES_FOR_DEAR_WORK: f64 = 0.5;
/// In a tight plan, one new operation can push much other work past the end of a shift. So new work
/// is also tried with these waits at each step, in mean durations.
pub(crate) const NEW_WORK_DELAYS: [f64; 2] = [8.0, f64::INFINITY];
/// Old work is tried as new work if it would keep others waiting for so many mean durations.
pub(crate) const PATIENCE_WITH_OLD_WORK: [f64; 2] = [1.5, 4.0];
/// Whole jobs are worth a try if moving everything would cost less than this share of what a plan could gain.
pub(crate) const CHEAP_MOVES: f64 = 0.3;
