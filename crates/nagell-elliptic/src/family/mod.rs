//! A curve whose coefficients hold parameters. With one of them as the base, it is an elliptic surface.

mod conjugate_fibres;
mod fibres;
mod heights;
mod index;
mod l_function;
mod lifting;
mod low_degree;
mod periods;
mod reduction;
mod sections;
mod sieve;
mod specialising;
#[cfg(test)]
mod tests;
mod torsion;
mod traces;

pub use fibres::{Fibre, Surface, factored_discriminant, fibres};
pub use heights::ShortModel;
pub use l_function::LBound;
pub use low_degree::section_of_low_degree;
pub use periods::picard_fuchs;
pub use sections::Sections;
pub use torsion::{torsion, torsion_of_model};
