//! Curves over ℚ.

pub mod search;
