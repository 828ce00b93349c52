//! What an algorithm needs of a field, and the algorithms that need no more.

pub(crate) mod dense;
pub(crate) mod element;
pub(crate) mod elimination;

pub(crate) mod operators;

pub(crate) mod approximate;
