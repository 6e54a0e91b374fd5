//! Nodes, and tables that are read by node without a bounds check. With the checks, a walk takes
//! over a third longer.
//!
//! The check is made once, when an id is made. The lifetime `'id` is a brand: it ties each id and
//! each table to the one [`Nodes`] that made it, so the compiler refuses an id of another graph.
//! Nothing outside this file can therefore cause a read out of range, whatever its logic does.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut};

/// Invariant in `'id`, so that no two brands convert into each other.
type Brand<'id> = PhantomData<fn(&'id ()) -> &'id ()>;

/// The nodes of one graph. There is at least one.
#[derive(Clone, Copy)]
pub(super) struct Nodes<'id> {
    count: u32,
    brand: Brand<'id>,
}

/// Always below the count of its [`Nodes`]. The default is the first node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct NodeId<'id>(u32, Brand<'id>);

/// One value for each of the [`Nodes`].
#[derive(Clone)]
pub(super) struct Table<'id, T>(Box<[T]>, Brand<'id>);

/// Gives `work` this many nodes, under a brand that no other call has.
#[inline(always)]
pub(super) fn with_nodes<R>(count: u32, work: impl for<'id> FnOnce(Nodes<'id>) -> R) -> R {
    assert!(count > 0);
    work(Nodes { count, brand: PhantomData })
}

impl<'id> Nodes<'id> {
    #[inline(always)]
    pub fn id(self, number: u32) -> NodeId<'id> {
        assert!(number < self.count);
        NodeId(number, self.brand)
    }

    pub fn table<T: Clone>(self, value: T) -> Table<'id, T> {
        Table(vec![value; self.count as usize].into(), self.brand)
    }
}

impl NodeId<'_> {
    #[inline(always)]
    pub fn number(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl<T> Table<'_, T> {
    pub fn values(&self) -> &[T] {
        &self.0
    }
}

#[allow(unsafe_code)]
impl<'id, T> Index<NodeId<'id>> for Table<'id, T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, node: NodeId<'id>) -> &T {
        // SAFETY: by their brand, the id is below the count that is this table's length.
        unsafe { self.0.get_unchecked(node.index()) }
    }
}

#[allow(unsafe_code)]
impl<'id, T> IndexMut<NodeId<'id>> for Table<'id, T> {
    #[inline(always)]
    fn index_mut(&mut self, node: NodeId<'id>) -> &mut T {
        // SAFETY: as for `index`.
        unsafe { self.0.get_unchecked_mut(node.index()) }
    }
}

#[test]
#[should_panic(expected = "number < self.count")]
fn an_id_out_of_range_cannot_be_made() {
    with_nodes(3, |nodes| nodes.table(0u8)[nodes.id(3)]);
}
