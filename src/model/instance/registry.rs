use std::collections::{HashMap, HashSet};
use std::ops::{Index, IndexMut};

use super::values;
use crate::model::limits;
use crate::{Error, Result};

/// Jobs, machines or the like under the host's own ids, indexed in order of first mention.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Registry<T> {
    kind: &'static str,
    limit: usize,
    /// What stands before the id in a default name.
    prefix: &'static str,
    ids: Vec<u32>,
    names: Vec<String>,
    items: Vec<T>,
    indices: HashMap<u32, u32>,
}

impl<T: Default> Registry<T> {
    pub fn new(kind: &'static str, limit: usize) -> Self {
        let (ids, names, items) = (Vec::new(), Vec::new(), Vec::new());
        Self { kind, limit, prefix: "", ids, names, items, indices: HashMap::new() }
    }

    pub fn with_prefix(self, prefix: &'static str) -> Self {
        Self { prefix, ..self }
    }

    fn default_name(&self, id: u32) -> String {
        format!("{}{id}", self.prefix)
    }

    /// Fails if the ids could not all be entered. Setters call this before they change anything.
    pub fn admit(&self, ids: &[u32]) -> Result<()> {
        if let Some(id) = ids.iter().find(|&&id| i32::try_from(id).is_err()) {
            return Err(Error::invalid(format!("{} id {id} is above {}", self.kind, i32::MAX)));
        }
        if self.len() + ids.len() <= self.limit {
            return Ok(());
        }
        let new: HashSet<_> = ids.iter().filter(|&&id| self.find(id).is_none()).collect();
        limits::check(self.len() + new.len(), self.limit, &format!("{} ids", self.kind))
    }

    /// The index of `id`, which exists from now on.
    pub fn enter(&mut self, id: u32) -> Result<usize> {
        if let Some(index) = self.find(id) {
            return Ok(index);
        }
        self.admit(&[id])?;
        self.indices.insert(id, self.len() as u32);
        self.ids.push(id);
        self.names.push(self.default_name(id));
        self.items.push(T::default());
        Ok(self.len() - 1)
    }

    pub fn edit(&mut self, id: u32) -> Result<&mut T> {
        let index = self.enter(id)?;
        Ok(&mut self.items[index])
    }

    pub fn rename(&mut self, id: u32, name: &str) -> Result<()> {
        values::name(self.kind, name)?;
        let index = self.enter(id)?;
        name.clone_into(&mut self.names[index]);
        Ok(())
    }

    /// Keeps the entries whose index passes, and gives each old index its new one.
    pub fn retain(&mut self, is_kept: impl Fn(usize) -> bool) -> Vec<Option<usize>> {
        let (mut new_indices, mut count) = (vec![None; self.len()], 0);
        for index in (0..self.len()).filter(|&index| is_kept(index)) {
            self.ids.swap(count, index);
            self.names.swap(count, index);
            self.items.swap(count, index);
            new_indices[index] = Some(count);
            count += 1;
        }
        self.ids.truncate(count);
        self.names.truncate(count);
        self.items.truncate(count);
        self.indices = self.ids.iter().copied().zip(0..).collect();
        new_indices
    }

    pub fn len(&self) -> usize {
        self.ids.len()
    }

    pub fn find(&self, id: u32) -> Option<usize> {
        self.indices.get(&id).map(|&index| index as usize)
    }

    pub fn get(&self, id: u32) -> Option<&T> {
        self.find(id).map(|index| &self.items[index])
    }

    pub fn ids(&self) -> &[u32] {
        &self.ids
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn name_of(&self, id: u32) -> Option<&str> {
        self.find(id).map(|index| self.names[index].as_str())
    }

    pub fn id_of(&self, name: &str) -> Option<u32> {
        self.names.iter().position(|known| known == name).map(|index| self.ids[index])
    }

    pub fn indices_by_name(&self) -> HashMap<&str, usize> {
        self.names.iter().enumerate().map(|(index, name)| (name.as_str(), index)).collect()
    }

    /// For messages, as in `job "J1"`. The id need not exist yet.
    pub fn label(&self, id: u32) -> String {
        match self.name_of(id) {
            Some(name) if name != self.default_name(id) => format!("{} {name:?}", self.kind),
            _ => format!("{} {id}", self.kind),
        }
    }

    pub fn label_at(&self, index: usize) -> String {
        self.label(self.ids[index])
    }

    /// Files and warm starts refer to things by name, so two may not share one.
    pub fn check_names(&self) -> Result<()> {
        let mut seen = HashMap::with_capacity(self.len());
        for (name, id) in self.names.iter().zip(&self.ids) {
            if let Some(other) = seen.insert(name.as_str(), id) {
                let kind = self.kind;
                return Err(Error::invalid(format!(
                    "{kind} {other} and {kind} {id} are both named {name:?}"
                )));
            }
        }
        Ok(())
    }
}

impl<T> Index<usize> for Registry<T> {
    type Output = T;

    fn index(&self, index: usize) -> &T {
        &self.items[index]
    }
}

impl<T> IndexMut<usize> for Registry<T> {
    fn index_mut(&mut self, index: usize) -> &mut T {
        &mut self.items[index]
    }
}
