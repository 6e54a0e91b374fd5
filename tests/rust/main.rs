//! The tests of the Rust API and the command, in one binary so that they link once.

mod calm_replans;
mod changes;
mod cliffs;
mod clock;
#[cfg(feature = "cli")]
mod command;
mod crews;
mod critical_paths;
mod dated_reports;
mod engine;
mod exports;
mod generated;
mod hostile_input;
mod lead_times;
mod learning;
mod loaded;
mod optimality;
mod paper;
mod plan_workbook;
mod plants;
mod problem_json;
mod readback;
mod real_durations;
mod refusals;
mod replanning;
mod research_layouts;
mod risk;
mod rules;
mod simulated;
mod solver;
mod start_by;
mod strength;
mod support;
mod tables;
mod warnings;
mod workbooks;
