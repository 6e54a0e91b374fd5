//! The tabu search's main loop.

use super::build::Layout;
use super::critical::Path;
use super::graph::Graph;
use super::lanes::FuzzyLanes;
use super::memory::Memory;
use super::moves::{RatedMove, RatedMoves};
use super::table::with_nodes;
use super::tail::Tail;
use super::window::Window;
use crate::random::Random;
use crate::search::parallel::Allowance;
use crate::search::parameters::tuning::{OPERATIONS_BETWEEN_CHECKS, TRIES};
use crate::time::Quarters;

/// When a walk ends.
pub(super) struct Limits<'a> {
    /// Moves in a row without a new best.
    pub patience: u64,
    /// The expected makespan that is good enough.
    pub goal: Quarters,
    pub allowance: Allowance<'a>,
}

/// Leaves the best orders found in the window, and returns the number of moves.
#[inline(always)]
pub(super) fn walk_in<L: FuzzyLanes, T: Tail<L>, const RULES: bool>(
    window: &mut Window<'_>,
    limits: &Limits<'_>,
    random: &mut Random,
) -> u64 {
    let layout = Layout::of(window, RULES, T::IS_BY_JOB);
    with_nodes(
        layout.node_count(),
        #[inline(always)]
        |nodes| walk_on(Graph::<L, T, RULES>::new(window, &layout, nodes), window, limits, random),
    )
}

#[inline(always)]
fn walk_on<L: FuzzyLanes, T: Tail<L>, const RULES: bool>(
    mut graph: Graph<'_, '_, L, T, RULES>,
    window: &mut Window<'_>,
    limits: &Limits<'_>,
    random: &mut Random,
) -> u64 {
    graph.retime(0, graph.count - 1);
    let (mut memory, mut path, mut found) =
        (Memory::new(&graph), Path::new(graph.count), RatedMoves::default());
    let mut best = (graph.lengths, graph.order.clone(), graph.modes.values().to_vec());
    let (machines, greatest) = (window.machines().len(), graph.greatest_workload_charge());
    let mut workload_charge = graph.workload_charge(machines, greatest);
    let mut rank = graph.lengths.rank(&graph.weights);
    let goal = if T::IS_BY_JOB {
        0
    } else {
        limits.goal.0.saturating_sub(Quarters::crisp(window.shop.now).0)
    };
    let check_mask =
        (OPERATIONS_BETWEEN_CHECKS as u64 / u64::from(graph.count)).next_power_of_two() - 1;
    let (mut moves, mut improved_at, mut empty_paths) = (0, 0, 0);
    while moves < limits.allowance.moves
        && moves - improved_at < limits.patience
        && rank.0 > Quarters(goal)
        && empty_paths < TRIES
        && (moves & check_mask != 0 || !limits.allowance.is_over_after(moves.min(check_mask + 1)))
    {
        moves += 1;
        graph.trace(graph.lengths.choose_lane(&graph.weights, random), random, &mut path);
        graph.gather(&path, random, &mut found);
        let mut chosen = found.choose(&graph, &memory, random);
        if graph.choices.items().len() > graph.count as usize {
            chosen = graph.cheapest_with_transfers(chosen, &path, &memory, workload_charge, random);
        }
        let Some(RatedMove { step, .. }) = chosen else {
            empty_paths += 1;
            continue;
        };
        empty_paths = 0;
        memory.remember(&graph, step);
        graph.apply(step);
        if graph.lengths.cost(&graph.weights) <= rank.0 && graph.lengths.rank(&graph.weights) < rank
        {
            (best.0, rank) = (graph.lengths, graph.lengths.rank(&graph.weights));
            best.1.copy_from_slice(&graph.order);
            best.2.copy_from_slice(graph.modes.values());
            (improved_at, workload_charge) = (moves, graph.workload_charge(machines, greatest));
        }
    }
    limits.allowance.pace.count(moves & check_mask);
    window.adopt(&best.1, &best.2);
    debug_assert!(best.0.agrees_with(window), "the graph disagrees with the reference");
    moves
}
