//! The ways in which a file can hold a problem.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Layout {
    #[default]
    Table,
    Plant,
    Wide,
    Problem,
    JsonRows,
    OrLibrary,
    Taillard,
    Fjsplib,
    Workers,
    Literature,
}

/// Each layout's name as an option, and in a summary.
pub(super) const LAYOUTS: [(Layout, &str, &str); 10] = [
    (Layout::Table, "table", "routing table"),
    (Layout::Plant, "plant", "plant"),
    (Layout::Wide, "wide", "wide workbook"),
    (Layout::Problem, "problem", "problem JSON"),
    (Layout::JsonRows, "json-rows", "JSON rows"),
    (Layout::OrLibrary, "orlib", "OR-Library"),
    (Layout::Taillard, "taillard", "Taillard"),
    (Layout::Fjsplib, "fjsplib", "FJSPLIB"),
    (Layout::Workers, "fjssp-w", "FJSSP-W"),
    (Layout::Literature, "literature", "fuzzy literature"),
];

impl Layout {
    pub fn is_tabular(self) -> bool {
        matches!(self, Self::Table | Self::Plant | Self::Wide | Self::JsonRows)
    }

    pub fn title(self) -> &'static str {
        LAYOUTS.iter().find(|known| known.0 == self).map_or("", |known| known.2)
    }
}
