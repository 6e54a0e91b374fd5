use super::lanes::Ticks;
use super::quarters::Quarters;
use super::tick::Tick;

/// A fuzzy number in ticks: the lanes are the low, the likely and the high scenario. It has no
/// `Ord`: compare by [`Triple::rank`] or lane by lane.
pub(crate) type Triple = Ticks<3>;

impl Triple {
    #[inline(always)]
    pub fn is_crisp(self) -> bool {
        self.low() == self.high()
    }

    #[inline(always)]
    pub fn low(self) -> Tick {
        self.0[0]
    }

    #[inline(always)]
    pub fn likely(self) -> Tick {
        self.0[1]
    }

    #[inline(always)]
    pub fn high(self) -> Tick {
        self.0[2]
    }

    #[inline(always)]
    pub fn expected(self) -> Quarters {
        Quarters::expected(self.0)
    }

    /// The three-step ranking: expected value, then likely value, then spread.
    #[inline(always)]
    pub fn rank(self) -> (Quarters, Tick, Tick) {
        (self.expected(), self.likely(), self.high() - self.0[0])
    }

    /// Dominance of degree `epsilon`: a different number whose likely value and both ends of
    /// its epsilon-cut are at most the other's.
    pub fn dominates(self, other: Self, epsilon: f64) -> bool {
        // The degree in whole billionths keeps the comparison exact for a decimal degree.
        const WHOLE: i128 = 1_000_000_000;
        let degree = (epsilon * WHOLE as f64).round() as i128;
        let lead = (other - self).0;
        let cut =
            |end: usize| (WHOLE - degree) * i128::from(lead[end]) + degree * i128::from(lead[1]);
        self != other && lead[1] >= 0 && cut(0) >= 0 && cut(2) >= 0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranking_takes_three_steps() {
        assert!(Ticks([1, 9, 9]).rank() < Ticks([7, 7, 8]).rank());
        assert!(Ticks([4, 4, 8]).rank() < Ticks([5, 5, 5]).rank());
        assert!(Ticks([4, 5, 6]).rank() < Ticks([3, 5, 7]).rank());
    }

    #[test]
    fn a_higher_degree_looks_less_at_the_ends() {
        // The upper ends 20 - 10e and 14 - 2e meet at e = 0.75.
        let (wide, narrow) = (Ticks([5, 10, 20]), Ticks([6, 12, 14]));
        assert!(!wide.dominates(narrow, 0.0));
        assert!(!wide.dominates(narrow, 0.74));
        assert!(wide.dominates(narrow, 0.75));
        assert!(!narrow.dominates(wide, 1.0));
        assert!(!wide.dominates(wide, 0.0));
    }
}
