//! Tabu search on a graph whose longest paths give the objective.

mod build;
mod by_job;
mod critical;
mod downtime;
mod graph;
mod lanes;
mod memory;
mod moves;
mod neighbourhood;
mod reorder;
mod segment;
mod table;
mod tail;
mod transfer;
mod walk;
mod window;

use by_job::{ByJobs, VECTOR};
use lanes::{FuzzyVector, NARROW_LIMIT};
use tail::Longest;
pub(crate) use walk::Limits;
use walk::walk_in;
pub(crate) use window::Window;

use crate::Objective;
use crate::evaluate::{Plan, Score};
use crate::model::{Rule, Shop};
use crate::random::Random;
use crate::search::parallel::{Control, Goal, LocalSearch, Request, Sizing};
use crate::search::parameters::Kernel;
use crate::time::{Instructions, Quarters, Registers, Tick, Triple, VectorKernel};

/// With more downtime ahead than this, estimates mislead, and annealing takes over.
const BREAKDOWNS_PER_MACHINE: usize = 2;

#[derive(Clone, Copy)]
pub(crate) struct Tabu<'a> {
    /// The shop as it is searched, which may be on its open clock.
    pub shop: &'a Shop,
    has_rules: bool,
    kernel: Kernel,
}

impl LocalSearch for Tabu<'_> {
    /// Those that heads and tails can describe. Of calendars, that is only a little downtime.
    fn rules(&self) -> &'static [Rule] {
        &[
            Rule::Modes,
            Rule::Release,
            Rule::Wait,
            Rule::Precedences,
            Rule::Setups,
            Rule::Now,
            Rule::Calendar,
        ]
    }

    fn objectives(&self) -> &'static [Objective] {
        if self.is_by_job() {
            &[Objective::Tardiness, Objective::FlowTime]
        } else {
            &[Objective::Makespan]
        }
    }

    fn moves_per_second(&self, operations: usize) -> f64 {
        let timings = match (self.is_by_job(), self.is_small_and_plain()) {
            (false, _) => 3.8e8,
            (true, true) => 1e8,
            (true, false) => 1.5e7,
        };
        timings / (operations + 150) as f64
    }

    /// The population and the number of generations both grow as the cube root of the moves for
    /// each operation, and the patience takes the rest. A child costs about 2.5 times its patience.
    fn sizing(&self, shop: &Shop, moves: f64, _: Option<usize>) -> Sizing {
        let mut root = libm::cbrt(moves / shop.len() as f64).max(1.0);
        if shop.uses(Rule::Modes) {
            // Given the moves, many short walks find better modes than a few long ones.
            root *= (root / 8.0).clamp(1.0, 2.2);
        }
        if self.is_by_job() {
            // Many short walks find a better order of jobs than a few long ones.
            root *= 3.0;
        }
        let population = (0.4 * root).clamp(2.0, 40.0) as usize;
        let patience = (moves / (3.0 * root * population as f64))
            .clamp(if self.is_by_job() { 150.0 } else { 500.0 }, 200_000.0)
            as u64;
        Sizing {
            population,
            seeded: 2,
            width: (population / 2).clamp(2, 16),
            patience,
            most_moves: 8 * patience,
        }
    }

    /// Lanes for jobs say nothing of the makespan, which breaks the ties.
    fn is_content(&self, score: &Score, goal: Goal) -> bool {
        self.is_by_job() && score.expected() <= goal.expected()
    }

    fn improve(&self, plan: Plan, request: &Request<'_>, random: &mut Random) -> (Plan, u64) {
        let mut window = Window::whole(self.shop, plan);
        let limits = Limits {
            patience: request.patience,

            goal: self.goal(request.control),
            allowance: *request.allowance,
        };
        let moves = self.walk(&mut window, &limits, random);
        (window.plan, moves)
    }
}

impl<'a> Tabu<'a> {
    /// `None` if annealing suits the shop better.
    pub fn suited_to(shop: &'a Shop, kernel: Kernel) -> Option<Self> {
        let tabu = Self::new(shop, kernel);
        let calendars = || shop.machines.iter().filter_map(|machine| machine.calendar.as_deref());
        let breakdowns: usize = calendars().map(|calendar| calendar.downtime().len()).sum();
        let is_seldom_closed =
            !shop.has_shifts() && breakdowns <= BREAKDOWNS_PER_MACHINE * shop.machines.len();
        // Without routes, a machine's order matters only through its setups and due dates.
        let has_routes = shop.has_routes() || !(tabu.is_by_job() || shop.uses(Rule::Setups));
        let has_lanes = !tabu.is_by_job() || shop.jobs.len() <= 4 * VECTOR;
        (is_seldom_closed && has_routes && has_lanes && tabu.supports(shop)).then_some(tabu)
    }

    pub fn is_by_job(self) -> bool {
        self.shop.objective.is_weighted()
    }

    /// The expected makespan that ends a walk. On the open clock it is not known.
    pub fn goal(self, control: &Control) -> Quarters {
        if control.shop.uses(Rule::Calendar) { Quarters::MIN } else { control.goal().makespan() }
    }

    pub fn new(shop: &'a Shop, kernel: Kernel) -> Self {
        let has_rules = [Rule::Wait, Rule::Precedences, Rule::Setups, Rule::Calendar]
            .into_iter()
            .any(|rule| shop.uses(rule))
            || shop.has_release_inside_a_job();
        Self { shop, has_rules, kernel }
    }

    /// Improves the orders inside a window that is not empty, and returns the number of moves.
    pub fn walk(self, window: &mut Window<'_>, limits: &Limits<'_>, random: &mut Random) -> u64 {
        if self.is_by_job() {
            self.by_job(window, limits, random)
        } else if self.has_rules {
            self.on_kernel::<true>(window, limits, random)
        } else {
            self.on_kernel::<false>(window, limits, random)
        }
    }

    /// Each version by job takes long to compile, so only these shops have one of their own.
    fn is_small_and_plain(self) -> bool {
        !self.has_rules && self.shop.jobs.len() <= 2 * VECTOR
    }

    fn by_job(self, window: &mut Window<'_>, limits: &Limits<'_>, random: &mut Random) -> u64 {
        let instructions =
            if self.kernel == Kernel::Best { Instructions::best() } else { Instructions::BASELINE };
        if self.is_small_and_plain() {
            instructions.run_kernel(WalkByJob::<2, false> { window, limits, random })
        } else {
            instructions.run_kernel(WalkByJob::<4, true> { window, limits, random })
        }
    }

    fn on_kernel<const RULES: bool>(
        self,
        window: &mut Window<'_>,
        limits: &Limits<'_>,
        random: &mut Random,
    ) -> u64 {
        if self.kernel == Kernel::Scalar || window.horizon() >= NARROW_LIMIT {
            return walk_in::<Triple, Longest<_>, RULES>(window, limits, random);
        }
        #[cfg(target_arch = "x86_64")]
        if self.kernel == Kernel::Best && std::arch::is_x86_feature_detected!("avx2") {
            #[allow(unsafe_code)]
            // SAFETY: the processor has AVX2, as just checked.
            return unsafe { walk_with_avx2::<RULES>(window, limits, random) };
        }
        walk_in::<FuzzyVector<false>, Longest<_>, RULES>(window, limits, random)
    }
}

/// The same code, inlined here so that it is compiled with the newer instructions.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2")]
fn walk_with_avx2<const RULES: bool>(
    window: &mut Window<'_>,
    limits: &Limits<'_>,
    random: &mut Random,
) -> u64 {
    walk_in::<FuzzyVector<true>, Longest<_>, RULES>(window, limits, random)
}

/// A walk with lanes for `N` vectors of jobs.
struct WalkByJob<'a, 'b, const N: usize, const RULES: bool> {
    window: &'a mut Window<'b>,
    limits: &'a Limits<'a>,
    random: &'a mut Random,
}

impl<const N: usize, const RULES: bool> VectorKernel for WalkByJob<'_, '_, N, RULES> {
    type Output = u64;

    #[inline(always)]
    fn run<R: Registers>(self) -> u64 {
        walk_in::<Tick, ByJobs<R, N>, RULES>(self.window, self.limits, self.random)
    }
}
