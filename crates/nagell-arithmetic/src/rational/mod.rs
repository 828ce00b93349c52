//! The Mordell–Weil group of a model over ℚ, as far as it can be had.
//!
//! gp bounds the rank by a 2-descent (Cremona, Algorithms for Modular Elliptic Curves, 3.6). It looks for generators on
//! the 2-coverings, and by Heegner's method. The prices say which of those questions are within the effort. Each point
//! that comes back is checked here. If the rank stays open, the L-series may decide it. A bound on the index then says
//! how far the points must be saturated. A [`GroupSearch`] gathers the points, and ends as a [`MordellWeil`].

mod bound;
mod index;
pub(crate) mod l_series;
mod least_height;
mod minimal;
mod mordell_weil;
mod rank;
mod saturating;
mod search;

pub(crate) use bound::{DescentBound, triples};
pub(crate) use index::index_bound;
pub(crate) use least_height::log_inverse_nome;
pub(crate) use minimal::MinimalModel;
pub use mordell_weil::MordellWeil;
pub use saturating::Saturating;
pub use search::GroupSearch;
