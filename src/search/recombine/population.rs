//! Good plans that keep their distance from each other.

use std::sync::Arc;

use super::crossover::has_job_order;
use super::signature::Signature;
use crate::evaluate::Candidate;
use crate::model::Shop;
use crate::search::parameters::tuning::{FIRST_DISTANCE, FIRST_DISTANCE_WITH_JOB_ORDER};

pub(super) struct Population {
    size: usize,
    /// Best first.
    members: Vec<Member>,
    /// The mean distance when the population first filled up.
    spread: Option<f64>,
}

struct Member {
    candidate: Arc<Candidate>,
    signature: Signature,
    /// To each member, in their order.
    distances: Vec<u64>,
}

impl Population {
    pub fn new(size: usize) -> Self {
        Self { size, members: Vec::new(), spread: None }
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn member(&self, rank: usize) -> Arc<Candidate> {
        self.members[rank].candidate.clone()
    }

    pub fn admit(&mut self, shop: &Shop, candidate: Arc<Candidate>, progress: f64) {
        let signature = Signature::new(shop, &candidate.plan);
        // A newcomer goes ahead of its equals, which lets the population drift on a plateau.
        let rank = self.members.partition_point(|member| member.candidate.score < candidate.score);
        let mut distances: Vec<_> =
            self.members.iter().map(|member| member.signature.distance(&signature)).collect();
        for (member, &distance) in self.members.iter_mut().zip(&distances) {
            member.distances.insert(rank, distance);
        }
        distances.insert(rank, 0);
        self.members.insert(rank, Member { candidate, signature, distances });
        if self.len() > self.size {
            let total: u64 = self.members.iter().flat_map(|member| &member.distances).sum();
            let spread = *self.spread.get_or_insert(total as f64 / (self.len() * self.size) as f64);
            let loser = self.loser(1 + (least_distance(shop, progress) * spread) as u64);
            self.members.remove(loser);
            for member in &mut self.members {
                member.distances.remove(loser);
            }
        }
    }

    /// Picks survivors one by one: the best that keeps its distance, or else the farthest.
    fn loser(&self, least_distance: u64) -> usize {
        let mut open: Vec<_> = (0..self.len()).map(|rank| (rank, u64::MAX)).collect();
        while open.len() > 1 {
            let farthest = || (0..open.len()).rev().max_by_key(|&index| open[index].1).unwrap_or(0);
            let index = open
                .iter()
                .position(|&(_, nearest)| nearest >= least_distance)
                .unwrap_or_else(farthest);
            let (survivor, _) = open.remove(index);
            for (rank, nearest) in &mut open {
                *nearest = (*nearest).min(self.members[survivor].distances[*rank]);
            }
        }
        open[0].0
    }
}

/// It falls to zero as `progress` rises to 1, so the search explores early and converges just as its
/// budget runs out.
fn least_distance(shop: &Shop, progress: f64) -> f64 {
    let left = 1.0 - progress;
    if has_job_order(shop) {
        FIRST_DISTANCE_WITH_JOB_ORDER * left * left
    } else {
        FIRST_DISTANCE * left
    }
}
