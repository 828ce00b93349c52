//! What each command has to say, as a `Document`.

mod answer;
mod as_typed;
mod audit;
mod comparison;
mod fibres;
mod folding;
mod group;
mod input;
pub(crate) mod notes;
mod paper;
mod parametrisation;
mod points;
mod record;
mod reduction;
mod solutions;
mod special;
mod special_text;
mod target;
mod verification;
mod working;

pub use answer::DerivationDocument;
pub use audit::{Audit, Checked, CheckedClaim};
pub use comparison::ComparisonDocument;
pub use fibres::FibresDocument;
pub use group::{GroupDocument, remark_on_known};
pub use paper::{Family, Paper};
pub use parametrisation::ParametrisationDocument;
pub use points::{Images, Points};
pub use solutions::SolutionsDocument;
pub use special::SpecialDocument;
pub use target::InForm;
pub use verification::Verification;
pub use working::{abbreviations, coefficients as step_coefficients};
