//! Sizes the tabu search, and picks the version of it that suits the shop and the processor.

use std::sync::Arc;

use super::by_job::{ByJobs, VECTOR};
use super::lanes::{FuzzyVector, NARROW_LIMIT};
use super::relaxation::Relaxation;
use super::tail::Longest;
use super::walk::{Limits, walk_in};
use super::window::Window;
use crate::evaluate::{Candidate, Plan, Score};
use crate::model::{Rule, Shop};
use crate::random::Random;
use crate::search::parallel::{Allowance, Control, Goal, LocalSearch, Request, Sizing};
use crate::search::parameters::Kernel;
use crate::time::{Quarters, Registers, Tick, Triple, VectorKernel};

pub(crate) struct Tabu<'a> {
    pub relaxation: Relaxation<'a>,
    has_rules: bool,
    kernel: Kernel,
    /// The expected makespan that ends a walk.
    goal: Quarters,
}

impl LocalSearch for Tabu<'_> {
    fn moves_per_second(&self) -> f64 {
        self.moves_per_second_on(self.shop().len())
    }

    /// The population and the number of generations both grow as the cube root of the moves for
    /// each operation, and the patience takes the rest. A child costs about 2.5 times its patience.
    fn sizing(&self, moves: f64, _: Option<usize>) -> Sizing {
        let mut root = libm::cbrt(moves / self.shop().len() as f64).max(1.0);
        if self.shop().uses(Rule::Modes) {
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

    /// What a plan loses by getting its workers is mostly chance, which annealing mends later.
    fn as_member(&self, candidate: Arc<Candidate>) -> Arc<Candidate> {
        if !self.relaxation.leaves_out_needs() {
            return candidate;
        }
        let Candidate { score, .. } =
            Candidate::new(self.shop(), self.relaxation.relax(candidate.plan.clone()));
        Arc::new(Candidate { plan: candidate.plan.clone(), score })
    }

    /// The search by job cannot break ties on the makespan.
    fn is_content(&self, score: &Score, goal: Goal) -> bool {
        self.is_by_job() && score.expected() <= goal.expected()
    }

    fn improve(&self, plan: Plan, request: &Request<'_>, random: &mut Random) -> (Plan, u64) {
        let plan = self.relaxation.relax(plan);
        let (plan, moves) = self.walk_whole(plan, request.patience, request.allowance, random);
        (self.relaxation.lift(plan), moves)
    }
}

impl<'a> Tabu<'a> {
    pub fn new(control: &'a Control) -> Self {
        let relaxation = Relaxation::of(&control.shop, &control.best().plan);
        let rules = [Rule::Wait, Rule::Precedences, Rule::Setups, Rule::Calendar];
        let has_rules = rules.into_iter().any(|rule| relaxation.shop.uses(rule))
            || relaxation.shop.has_release_inside_a_job();
        // Only the real shop on its own clock is known to meet the goal when the graph does.
        let knows_goal = relaxation.is_exact && !control.shop.uses(Rule::Calendar);
        let goal = if knows_goal { control.goal().makespan() } else { Quarters::MIN };
        Self { relaxation, has_rules, kernel: control.settings.kernel, goal }
    }

    pub(super) fn shop(&self) -> &Shop {
        &self.relaxation.shop
    }

    pub(super) fn is_by_job(&self) -> bool {
        self.shop().objective.is_weighted()
    }

    pub(super) fn moves_per_second_on(&self, operations: usize) -> f64 {
        let timings = match (self.is_by_job(), self.is_small_and_plain()) {
            (false, _) => 3.8e8,
            (true, true) => 1e8,
            (true, false) => 5e7,
        };
        timings / (operations + 150) as f64
    }

    /// Returns the best plan met and the number of moves.
    pub(super) fn walk_whole(
        &self,
        plan: Plan,
        patience: u64,
        allowance: &Allowance<'_>,
        random: &mut Random,
    ) -> (Plan, u64) {
        let mut window = Window::whole(self.shop(), plan);
        let limits = Limits { patience, goal: self.goal, allowance: *allowance };
        let moves = self.walk(&mut window, &limits, random);
        (window.plan, moves)
    }

    /// Improves the orders inside a window that is not empty, and returns the number of moves.
    pub(super) fn walk(
        &self,
        window: &mut Window<'_>,
        limits: &Limits<'_>,
        random: &mut Random,
    ) -> u64 {
        if self.is_by_job() {
            self.by_job(window, limits, random)
        } else if self.has_rules {
            self.on_kernel::<true>(window, limits, random)
        } else {
            self.on_kernel::<false>(window, limits, random)
        }
    }

    /// Each version by job adds to the time to compile, so only these shops have one of their own.
    fn is_small_and_plain(&self) -> bool {
        !self.has_rules && self.shop().jobs.len() <= 2 * VECTOR
    }

    fn by_job(&self, window: &mut Window<'_>, limits: &Limits<'_>, random: &mut Random) -> u64 {
        let instructions = self.kernel.instructions();
        if self.is_small_and_plain() {
            instructions.run_kernel(WalkByJob::<2, false> { window, limits, random })
        } else {
            instructions.run_kernel(WalkByJob::<4, true> { window, limits, random })
        }
    }

    fn on_kernel<const RULES: bool>(
        &self,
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
