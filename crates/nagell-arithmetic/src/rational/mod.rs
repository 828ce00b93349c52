//! The Mordell–Weil group of a model over ℚ, as far as it can be had.
//!
//! gp bounds the rank by a 2-descent (Cremona, Algorithms for Modular Elliptic Curves, 3.6). It looks for generators on
//! the 2-coverings, and by Heegner's method. The prices say which of those questions are within the effort. Each point
//! that comes back is checked here. A [`GroupSearch`] gathers the points, and ends as a [`MordellWeil`].

mod bound;
mod index;
mod l_series;
mod least_height;
mod minimal;
mod mordell_weil;
mod search;

pub(crate) use bound::{DescentBound, triples};
pub(crate) use least_height::log_inverse_nome;
pub use mordell_weil::MordellWeil;
pub use search::GroupSearch;
