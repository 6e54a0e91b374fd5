//! The groups that a piece of work belongs to, as dense numbers.

use std::collections::HashMap;

use crate::text::loosened;

/// A product's operation on a machine. A name that is not known may be empty.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work<'a> {
    /// What is made.
    pub product: &'a str,
    /// What is done to it.
    pub operation: &'a str,
    /// Where.
    pub machine: &'a str,
    /// How many pieces.
    pub quantity: Option<f64>,
    /// What the plant's own system expects all of it to take.
    pub standard: Option<f64>,
}

/// Work is pooled by operation, by machine, by both, by product, and by product and operation.
pub(super) const LEVELS: usize = 5;
pub(super) const OPERATION: usize = 0;
pub(super) const MACHINE: usize = 1;
pub(super) const PRODUCT: usize = 3;
/// One product's operation.
pub(super) const STEP: usize = 4;

/// One at each level. A group that was never seen is beyond the end of every list.
pub(super) type Groups = [u32; LEVELS];
const UNSEEN: u32 = u32::MAX;

/// Names that differ only in letter case, spaces or leading zeros are one.
#[derive(Clone, Debug, Default)]
pub(super) struct Names {
    numbers: HashMap<String, u32>,
    /// Each as it was first written.
    pub spellings: Vec<String>,
}

impl Names {
    pub fn enter(&mut self, name: &str) -> u32 {
        *self.numbers.entry(loosened(name)).or_insert_with(|| {
            self.spellings.push(name.into());
            self.spellings.len() as u32 - 1
        })
    }

    pub fn has(&self, name: &str) -> bool {
        self.find(name) != UNSEEN
    }

    pub fn find(&self, name: &str) -> u32 {
        self.numbers.get(&loosened(name)).copied().unwrap_or(UNSEEN)
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Keys {
    pub operations: Names,
    pub machines: Names,
    pub products: Names,
    stations: HashMap<[u32; 2], u32>,
    steps: HashMap<[u32; 2], u32>,
}

impl Keys {
    pub fn enter(&mut self, work: &Work<'_>) -> Groups {
        let operation = self.operations.enter(work.operation);
        let (machine, product) =
            (self.machines.enter(work.machine), self.products.enter(work.product));
        let pair = |pairs: &mut HashMap<_, u32>, other| {
            let next = pairs.len() as u32;
            *pairs.entry([operation, other]).or_insert(next)
        };
        [
            operation,
            machine,
            pair(&mut self.stations, machine),
            product,
            pair(&mut self.steps, product),
        ]
    }

    pub fn find(&self, work: &Work<'_>) -> Groups {
        let operation = self.operations.find(work.operation);
        let (machine, product) =
            (self.machines.find(work.machine), self.products.find(work.product));
        let pair =
            |pairs: &HashMap<_, u32>, other| *pairs.get(&[operation, other]).unwrap_or(&UNSEEN);
        [operation, machine, pair(&self.stations, machine), product, pair(&self.steps, product)]
    }
}

/// A value for each group of one level. A group that has none has the default.
#[derive(Clone, Default)]
pub(super) struct ByGroup<T>(pub Vec<T>);

impl<T: Copy + Default> ByGroup<T> {
    pub fn get(&self, group: u32) -> T {
        self.0.get(group as usize).copied().unwrap_or_default()
    }

    pub fn edit(&mut self, group: u32) -> &mut T {
        if group as usize >= self.0.len() {
            self.0.resize(group as usize + 1, T::default());
        }
        &mut self.0[group as usize]
    }
}
