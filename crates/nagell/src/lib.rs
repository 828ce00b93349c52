//! Weierstrass forms of genus-one curves whose coefficients hold parameters, exactly, with maps both ways.
//!
//! A [`Problem`] takes equations in the notation of the `nagell` command, and each of its options. Its
//! [`Derivation`] gives the model, the maps, points and every format. [`Problem::special`] finds the special members
//! of a family, [`Problem::group`] adds given points and finds their relations, and [`Problem::parametrise`] takes a curve of
//! genus 0. [`verify`], [`check`] and [`paper`] are further commands, as is `regenerate`, which needs the feature `command`.
//! A [`Control`] limits, cancels and follows any of them.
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
