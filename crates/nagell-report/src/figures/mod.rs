//! Pictures of the real points. They only illustrate, so they may use floating point.

mod canvas;
mod contour;
mod gallery;
mod plane;
mod real;
mod space;
mod trace;

pub(crate) use gallery::Gallery;

/// The side of a figure, in its own units.
pub(crate) const SIDE: f64 = 360.0;

/// A place in a figure, from its top left corner.
pub(crate) type Place = [f64; 2];

/// A square drawing.
pub struct Figure {
    pub(crate) title: String,
    /// A line under the drawing.
    pub(crate) footer: String,
    pub(crate) marks: Vec<Mark>,
}

/// Something drawn, with the name of its style.
pub(crate) enum Mark {
    Stroke(&'static str, Vec<Vec<Place>>),
    Dot(&'static str, Place),
    Label(&'static str, Place, String),
}
