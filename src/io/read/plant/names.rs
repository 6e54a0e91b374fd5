//! Looking up what one table calls by a name that another gives.

use std::collections::HashMap;

use crate::text::{folded, loosened, quoted};

/// Comparing more names would make a message slow.
const MOST_COMPARED: usize = 20_000;

pub(super) struct Names<T> {
    entries: Vec<(String, T)>,
    exact: HashMap<String, usize>,
    loose: HashMap<String, usize>,
}

impl<T> Default for Names<T> {
    fn default() -> Self {
        Self { entries: Vec::new(), exact: HashMap::new(), loose: HashMap::new() }
    }
}

impl<T> Names<T> {
    /// The entry of exactly this name, which exists from now on.
    pub fn entry(&mut self, name: &str) -> &mut T
    where
        T: Default,
    {
        let index = self.exact.get(name).copied().unwrap_or_else(|| {
            self.exact.insert(name.into(), self.entries.len());
            self.loose.entry(loosened(name)).or_insert(self.entries.len());
            self.entries.push((name.into(), T::default()));
            self.entries.len() - 1
        });
        &mut self.entries[index].1
    }

    /// As [`Self::entry`], unless [`Self::find`] knows the name in another spelling.
    pub fn found_or_new(&mut self, name: &str) -> &mut T
    where
        T: Default,
    {
        match self.index(name) {
            Some(index) => &mut self.entries[index].1,
            None => self.entry(name),
        }
    }

    pub fn exactly(&self, name: &str) -> Option<&T> {
        self.place_of(name).map(|index| &self.entries[index].1)
    }

    pub fn place_of(&self, name: &str) -> Option<usize> {
        self.exact.get(name).copied()
    }

    /// The place among the entries, whatever the letter case.
    pub fn index(&self, name: &str) -> Option<usize> {
        self.exact.get(name).or_else(|| self.loose.get(&loosened(name))).copied()
    }

    pub fn find(&self, name: &str) -> Option<&T> {
        self.index(name).map(|index| &self.entries[index].1)
    }

    /// The known name that differs from a new one only in letter case, spaces or Unicode form.
    pub fn twin(&self, name: &str) -> Option<&(String, T)> {
        let entry = &self.entries[self.index(name)?];
        (entry.0 != name && folded(&entry.0) == folded(name)).then_some(entry)
    }

    /// In order of first mention.
    pub fn entries(&self) -> &[(String, T)] {
        &self.entries
    }

    pub fn into_values(self) -> impl Iterator<Item = T> {
        self.entries.into_iter().map(|entry| entry.1)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.entries.iter().map(|entry| entry.0.as_str())
    }
}

/// The nearest name, and how many letters differ.
pub(super) fn nearest<'a>(
    name: &str,
    known: impl Iterator<Item = &'a str>,
) -> Option<(usize, &'a str)> {
    let short = |text: &str| text.chars().take(60).collect::<String>().to_lowercase();
    let name = short(name);
    let rated =
        known.take(MOST_COMPARED).map(|other| (strsim::osa_distance(&name, &short(other)), other));
    rated.min_by_key(|&(distance, _)| distance)
}

/// The cause of a reference that leads nowhere.
pub(super) fn unknown<'a>(noun: &str, name: &str, known: impl Iterator<Item = &'a str>) -> String {
    let nearest =
        nearest(name, known).map(|(_, other)| format!("; the nearest is {}", quoted(other)));
    format!("there is no {noun} {}{}", quoted(name), nearest.unwrap_or_default())
}

/// "Saw" beside "saw" is more likely a slip than a second machine, and would double the capacity.
pub(super) fn slip(noun: &str, name: &str, other: &str, line: &str) -> String {
    let (name, other) = (quoted(name), quoted(other));
    format!(
        "{name} differs from {other} in {line} only by letter case, spaces or Unicode form: spell one {noun} one way"
    )
}
