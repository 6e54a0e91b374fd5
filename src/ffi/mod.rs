//! The C API. It checks pointers, converts values and catches panics, and holds no scheduling logic.
//!
//! Every function here has one safety contract, stated at the top of `fuzzyshop.h`: a pointer is
//! NULL, or else valid for what the function's comment says. The functions pass their pointers
//! only to `guard` and `pointers`, which are the places that dereference them.

#![allow(unsafe_code, unsafe_op_in_unsafe_fn, non_camel_case_types, clippy::missing_safety_doc)]

mod guard;
mod orders;
mod pointers;

// The header lists the functions in this order; the blank lines keep rustfmt from sorting it.
mod constants;
mod library;

mod instance;
mod instance_draws;
mod instance_files;
mod instance_modes;
mod instance_names;
mod instance_progress;
mod instance_removal;
mod instance_resources;
mod instance_rules;
mod instance_values;

mod solver;
mod solver_orders;

mod callback;

mod result;
mod result_arrays;
mod result_changes;
mod result_files;
mod result_lead_times;
mod result_paths;
mod result_resources;
mod risk;

mod clock;
mod history;
mod warnings;
