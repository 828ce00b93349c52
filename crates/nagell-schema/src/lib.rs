//! The JSON that each command writes, defined once.
//!
//! `nagell-report` fills these structs and serde writes them. serde reads them back for `nagell-syntax`. [`json_schema`]
//! describes them, and `docs/result.schema.json` and Python's types are generated from that description.
//!
//! The name of a field is its key, and the order of the fields is the order of the keys. A released key never changes.
//! A key that a later release adds must be an `Option`, so that the results of earlier releases still open.
//!
//! This crate is a part of `nagell` and promises nothing on its own.

mod changes;
mod common;
mod comparison;
mod derivation;
mod fibres;
mod group;
mod keys;
mod parametrisation;
mod points;
mod reading;
mod record;
mod review;
mod solutions;
mod special;
mod table;

pub use changes::{
    ChangedKey, ComparedResults, FileState, RegeneratedFile, Regeneration, Review, ReviewedRow,
};
pub use common::{Command, Count, Curve, FORMAT, Field, Formula, Input};
pub use comparison::{ComparedCurve, Comparison, Isogeny};
pub use derivation::{
    Covering, Derivation, DifferentialSolution, ForwardMap, Invariants, InverseMap, Kind,
    PaperStep, Target,
};
pub use fibres::{Fibre, Fibres};
pub use group::{Group, GroupPoint};
pub use keys::{at_path, keys_below};
pub use nagell_arithmetic::evidence::{HypothesisName, Stated};
pub use parametrisation::Parametrisation;
pub use points::{Point, Points};
pub use reading::{Misshapen, command_of, is_table, read, unread_keys};
pub use record::{Record, json_schema};
pub use review::{
    Audit, AuditedFile, ClaimVerdict, Difference, Finding, GeneralFormula, JudgedClaim, Paper,
    PaperFamily, PaperRun, Verification,
};
pub use solutions::{Asked, Generator, Solutions};
pub use special::{
    CmCondition, CmMember, DecidedCurve, FiniteOrder, Larger, Member, OrderCondition, OrderMember,
    Special, TorsionMember, Values,
};
pub use table::{Row, RowError, Table};
