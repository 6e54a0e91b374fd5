//! Workers and tools, and the pools of those that can stand in for each other.

use crate::model::limits;
use crate::sort::Sort;
use crate::{Error, Instance, Need, Result};

impl Instance {
    /// Names a resource. Until then its name is its id.
    pub fn set_resource_name(&mut self, resource: u32, name: &str) -> Result<()> {
        self.resources.rename(resource, name)
    }

    /// Names a pool. Until then its name is like `pool 7`. No resource may have the same name.
    pub fn set_pool_name(&mut self, pool: u32, name: &str) -> Result<()> {
        self.pools.rename(pool, name)
    }

    /// Sets the resources of which any will do where `pool` is needed. Pools may overlap.
    pub fn set_pool(&mut self, pool: u32, members: &[u32]) -> Result<()> {
        let count = self.member_count - self.pools.get(pool).map_or(0, Vec::len) + members.len();
        limits::check(count, limits::MEMBERS, "members of pools")?;
        self.check_distinct(members).map_err(|error| error.at(self.pools.label(pool)))?;
        let index = self.pools.enter(pool)?;
        self.pools[index] =
            members.iter().map(|&id| self.resources.enter(id)).collect::<Result<_>>()?;
        self.member_count = count;
        Ok(())
    }

    /// The resources' ids, in order of first mention.
    pub fn resource_ids(&self) -> &[u32] {
        self.resources.ids()
    }

    /// The pools' ids, in order of first mention.
    pub fn pool_ids(&self) -> &[u32] {
        self.pools.ids()
    }

    /// The name of a resource, if it exists.
    pub fn resource_name(&self, resource: u32) -> Option<&str> {
        self.resources.name_of(resource)
    }

    /// The name of a pool, if it exists.
    pub fn pool_name(&self, pool: u32) -> Option<&str> {
        self.pools.name_of(pool)
    }

    /// The id of the resource with this name.
    pub fn find_resource(&self, name: &str) -> Option<u32> {
        self.resources.id_of(name)
    }

    /// The id of the pool with this name.
    pub fn find_pool(&self, name: &str) -> Option<u32> {
        self.pools.id_of(name)
    }

    /// The ids of a pool's members.
    pub fn pool_members(&self, pool: u32) -> Vec<u32> {
        self.pools
            .get(pool)
            .into_iter()
            .flatten()
            .map(|&index| self.resource_ids()[index])
            .collect()
    }

    /// For messages, as in `pool "setters"`.
    pub(crate) fn need_label(&self, need: Need) -> String {
        match need {
            Need::Resource(id, _) => self.resources.label(id),
            Need::Pool(id, _) => self.pools.label(id),
        }
    }

    /// Makes all that the needs name exist, or nothing.
    pub(super) fn enter_needs(&mut self, operation: usize, needs: &[Need]) -> Result<()> {
        let (mut resources, mut pools) = (Vec::new(), Vec::new());
        for need in needs {
            match *need {
                Need::Resource(id, _) => resources.push(id),
                Need::Pool(id, _) => pools.push(id),
            }
        }
        limits::check(needs.len(), limits::NEEDS, "needs of one mode")
            .and_then(|()| self.check_distinct(&resources))
            .and_then(|()| self.pools.admit(&pools))
            .map_err(|error| error.at(self.label(operation)))?;
        resources.into_iter().try_for_each(|id| self.resources.enter(id).map(drop))?;
        pools.into_iter().try_for_each(|id| self.pools.enter(id).map(drop))
    }

    /// Fails unless one operation could hold all these resources.
    pub(super) fn check_crew(&self, resources: &[u32]) -> Result<()> {
        limits::check(resources.len(), limits::NEEDS, "resources of one operation")?;
        self.check_distinct(resources)
    }

    /// A need is written as a name, which must say whether it is a resource's or a pool's.
    pub(super) fn check_resource_names(&self) -> Result<()> {
        self.resources.check_names()?;
        self.pools.check_names()?;
        let resources = self.resources.indices_by_name();
        match self.pools.names().iter().find(|name| resources.contains_key(name.as_str())) {
            Some(name) => {
                Err(Error::invalid(format!("a resource and a pool are both named {name:?}")))
            }
            None => Ok(()),
        }
    }

    pub(super) fn check_distinct(&self, resources: &[u32]) -> Result<()> {
        let mut sorted = resources.to_vec();
        sorted.arrange_by(Ord::cmp);
        match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            Some(pair) => {
                Err(Error::invalid(format!("{} is named twice", self.resources.label(pair[0]))))
            }
            None => self.resources.admit(resources),
        }
    }
}
