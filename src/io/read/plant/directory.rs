//! The machines or the resources, by all that they are called.

use std::collections::HashSet;

use super::names::Names;
use crate::io::read::table::Record;

/// Ids count from 0.
#[derive(Default)]
pub(super) struct Directory<'a> {
    /// A name with a count of 2 stands for `name 1` and `name 2`, which are here as well.
    pub own: Names<Vec<u32>>,
    pub groups: Names<Vec<u32>>,
    /// The rows that describe each id; the first is where its name first stood.
    pub rows: Vec<Vec<Record<'a>>>,
    /// Whether a table lists them, so that any other name is a mistake.
    pub is_listed: bool,
    pub off: HashSet<u32>,
}

impl Directory<'_> {
    /// Those that will do where this name is asked for, under the name as it was listed. A group
    /// that has the name of one of its members means all of them.
    pub fn choices(&self, name: &str) -> Option<&(String, Vec<u32>)> {
        let [own, group] = [&self.own, &self.groups].map(|it| Some(&it.entries()[it.index(name)?]));
        group
            .filter(|group| own.is_none_or(|own| own.1.iter().all(|id| group.1.contains(id))))
            .or(own)
    }

    /// Those that something is said of under this name.
    pub fn named(&self, name: &str) -> Option<&[u32]> {
        self.own.find(name).or_else(|| self.groups.find(name)).map(Vec::as_slice)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.own.names().chain(self.groups.names())
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Machines,
    Resources,
}
