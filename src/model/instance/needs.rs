//! What a mode asks for beside its machine.

use crate::{Error, Result};

/// The part of an operation for which it holds a resource.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum During {
    /// Its setup and its run.
    #[default]
    Both,
    /// Its setup: the machine then runs alone.
    Setup,
    /// Its run.
    Run,
}

impl During {
    /// `both`, `setup` or `run`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Both => "both",
            Self::Setup => "setup",
            Self::Run => "run",
        }
    }

    #[inline(always)]
    pub(crate) fn covers_setup(self) -> bool {
        self != Self::Run
    }

    #[inline(always)]
    pub(crate) fn covers_run(self) -> bool {
        self != Self::Setup
    }
}

impl std::str::FromStr for During {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        [Self::Both, Self::Setup, Self::Run]
            .into_iter()
            .find(|known| known.name() == name)
            .ok_or_else(|| {
                Error::invalid(format!("during must be both, setup or run, not {name:?}"))
            })
    }
}

/// A worker or tool that a mode needs beside its machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Need {
    /// The resource with this id.
    Resource(u32, During),
    /// Any member of the pool with this id.
    Pool(u32, During),
}

impl Need {
    /// When the resource is held.
    pub fn during(self) -> During {
        match self {
            Self::Resource(_, during) | Self::Pool(_, during) => during,
        }
    }
}

impl During {
    /// The sum of the phases that it covers.
    #[inline(always)]
    pub(crate) fn of<T: std::ops::Add<Output = T>>(self, setup: T, run: T) -> T {
        match self {
            Self::Setup => setup,
            Self::Run => run,
            Self::Both => setup + run,
        }
    }
}
