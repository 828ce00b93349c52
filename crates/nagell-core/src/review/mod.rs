//! What is asked of a finished derivation: its small points, and the judgement of an author's claims.

pub mod claims;
pub mod points;
