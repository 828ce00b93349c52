//! What is true of a Weierstrass curve.
#![expect(missing_docs, reason = "these items were private to `nagell-core`")]

#[macro_use]
pub mod prose;
pub mod prices;
pub mod primality;
pub mod rational;
