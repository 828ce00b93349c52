//! The meter that bounds all work, and the second thread that shares it.

pub(crate) mod budget;
pub(crate) mod parallel;
pub mod shares;
