use crate::time::Tick;

/// A tree of maxima over a list of lengths, to find the next one that is long enough.
#[derive(Clone, Debug)]
pub(super) struct FirstFit {
    leaves: usize,
    maxima: Vec<Tick>,
}

impl FirstFit {
    pub fn new(lengths: &[Tick]) -> Self {
        let leaves = lengths.len().next_power_of_two();
        let mut maxima = vec![0; 2 * leaves];
        maxima[leaves..leaves + lengths.len()].copy_from_slice(lengths);
        for node in (1..leaves).rev() {
            maxima[node] = maxima[2 * node].max(maxima[2 * node + 1]);
        }
        Self { leaves, maxima }
    }

    #[inline]
    pub fn longest(&self) -> Tick {
        self.maxima[1]
    }

    /// The first index from `from` on whose length is at least the positive `needed`.
    pub fn first(&self, from: usize, needed: Tick) -> Option<usize> {
        if from >= self.leaves {
            return None;
        }
        let mut node = self.leaves + from;
        while self.maxima[node] < needed {
            // Climb out of right children, then step to the subtree on the right.
            node >>= node.trailing_ones();
            if node == 0 {
                return None;
            }
            node += 1;
        }
        while node < self.leaves {
            node = 2 * node + usize::from(self.maxima[2 * node] < needed);
        }
        Some(node - self.leaves)
    }
}
