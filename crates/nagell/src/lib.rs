//! Exact answers about a curve of genus one, whose coefficients may hold parameters: its Weierstrass form with the maps
//! there and back, its solutions, its singular fibres and its special members.
//!
//! Begin with a [`Problem`]. It takes equations in the notation of the `nagell` command, and has a method for each option
//! of the command. Then ask a question.
//!
//! | Question | Call | Answer |
//! |---|---|---|
//! | What is the Weierstrass form, and what are the maps? | [`Problem::derive`] | [`Derivation`] |
//! | What are the solutions, and how many are there? | [`Problem::solve`] | [`Solutions`] |
//! | Where does the family degenerate, and how? | [`Problem::fibres`] | [`Fibres`] |
//! | Which members have more torsion, or complex multiplication? | [`Problem::special`] | [`Special`] |
//! | What are the sums, heights and relations of my points? | [`Problem::group`] | [`Group`] |
//! | How is this curve of genus 0 parametrised? | [`Problem::parametrise`] | [`Parametrisation`] |
//! | Are two curves the same? | [`compare`] | [`Comparison`] |
//! | Is this saved result true? | [`verify`] | [`Verification`] |
//! | Are my own formulas and theorems true? | [`check`] | [`Audit`] |
//!
//! [`Problem::each`] and [`Problem::table`] ask a question of many members of a family. [`paper`] computes the mathematics
//! of arXiv:1906.10230 afresh. With the feature `command`, `regenerate` keeps the formulas of your own paper up to date.
//! Each answer can be written in any [`Format`], and a [`Control`] limits, cancels and follows any call.
//!
//! Ranks over ℚ, and counts over large finite fields, need PARI's program `gp`, which is run if it is installed.
//!
//! Work that would grow too large is abandoned by unwinding, so do not build with `panic = "abort"`.
//!
//! ```
//! use nagell::Problem;
//!
//! fn main() -> Result<(), nagell::Error> {
//!     let family = Problem::new(["(k+l)*X0^2 = k*X1^2 + l*X2^2", "(m+l)*X1^2 = m*X0^2 + l*X3^2"])
//!         .variables(["X0", "X1", "X2", "X3"])
//!         .point("1,1,1,1")
//!         .derive()?;
//!     assert_eq!(family.equation(), "y^2=x*(x+k*m)*(x+(k+l)*(l+m))");
//!
//!     let image = family.forward("1,-1,-1,1")?;
//!     assert_eq!(image, ["-k*m", "0", "1"]);
//!     assert_eq!(family.back(&image.join(","))?, ["1", "-1", "-1", "1"]);
//!     Ok(())
//! }
//! ```

#[macro_use]
extern crate nagell_report;

mod built_in;
mod changes;
#[cfg(feature = "command")]
mod command;
mod comparison;
mod control;
mod derivation;
mod each;
mod error;
mod evidence;
mod fibres;
mod formula;
mod group;
mod known;
mod kodaira;
mod parametrisation;
mod point;
mod points;
mod problem;
mod review;
mod solutions;
mod source;
mod special;
mod target;
mod values;
mod verification;

pub use changes::{Change, RowChange};
#[cfg(feature = "command")]
pub use command::{OutputFile, OutputState, Regeneration, regenerate, run_command};
pub use comparison::{Comparison, Isogeny, Operand, Relation, compare, compare_strictly};
pub use control::Control;
pub use derivation::Derivation;
pub use each::{Grid, Question, Tabulated};
pub use error::{Error, ErrorKind, Place};
pub use evidence::{
    Arcs, Candidates, ComparisonEvidence, Completion, CurveEvidence, Evidence, Hypothesis, Limit,
    Reason,
};
pub use fibres::{Fibre, Fibres};
pub use formula::{Expression, Formula};
pub use group::{Group, GroupOrder, GroupPoint, Height};
pub use kodaira::Kodaira;
/// The integers of results.
pub use num_bigint::BigInt;
/// The rational numbers of results.
pub use num_rational::BigRational;
pub use parametrisation::Parametrisation;
pub use point::Point;
pub use points::{Image, Order, Points};
pub use problem::{Form, Problem};
pub use review::{Audit, Paper, Verdict, check, paper};
pub use solutions::{Generator, HowMany, Regulator, Solutions};
pub use source::Source;
pub use special::{FiniteOrder, Larger, Member, Special, Substitution, TorsionMember};
pub use target::{Target, To};
pub use values::{Covering, Field, Format, Invariants, Step};
pub use verification::{Finding, Verification, verify};
