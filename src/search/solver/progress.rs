/// How the latest search stands.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// False once it has ended.
    pub is_running: bool,
    /// The time that it has taken.
    pub seconds: f64,
    /// The moves that it has made.
    pub work: u64,
    /// The best schedule's expected objective, once there is one.
    pub expected: Option<f64>,
    /// The lower bound known so far.
    pub lower_bound: f64,
}
