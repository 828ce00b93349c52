//! The command and the library, as users meet them.

#[path = "../support/mod.rs"]
mod support;

mod check;
mod command;
mod compare;
mod conditions;
mod each;
mod families;
mod faults;
mod fields;
mod forms;
mod glance;
mod group;
mod layers;
mod library;
mod limits;
mod manual;
mod notation;
mod paper;
mod parametrise;
mod pastes;
mod points;
mod problems;
mod refusals;
mod regenerate;
mod saved;
mod soundness;
mod unpointed;
mod values;
mod verify;
mod without_gp;
