//! What is true of a Weierstrass curve, with the evidence. This crate knows nothing of the user's own equations.
//!
//! Every result carries [`evidence::Evidence`]: each step of its proof with the theorem that gives it, and each limit of
//! a search. [`verdict::conclude`] turns the steps into a verdict, so a verdict cannot say more than its evidence.
//! [`recheck`] tests single steps again, for `verify`. This is the only crate that talks to PARI's gp.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

pub mod advice;
pub mod evidence;
pub mod family;
pub mod finite;
mod gp;
pub mod integral;
pub mod isogeny;
pub mod mazur;
mod prices;
pub mod quadratic;
pub mod rational;
pub mod recheck;
pub mod saturated;
pub mod subgroup;
pub mod summary;
pub mod task;
pub mod verdict;
pub mod walk;

pub use nagell_pari::{GpFailure, Pool, PoolHandle, WrongAnswer, start_gp_early};
pub use prices::MOST_EFFORT;
