//! The one place that runs PARI's `gp`. PARI is under the GPL, so it is a program here, and is never linked.
//!
//! Only integers go to it, and only integers come back. The caller checks what they say.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

mod dialogue;
mod failure;
mod pool;
mod process;
mod questions;

pub use dialogue::Gp;
pub use failure::{GpFailure, WrongAnswer};
pub use pool::{Pool, PoolHandle, start_gp_early};
pub use questions::{Descent, Terms, Triple};
