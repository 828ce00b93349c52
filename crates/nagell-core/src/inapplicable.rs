//! Why a question does not apply to a curve. `nagell-report` puts each case into words.

use nagell_elliptic::named::Named;
use nagell_poly::{Formula, Poly};

/// Why a question, or a part of it, has no meaning for a curve that is itself in order.
#[derive(Clone, Debug)]
pub enum Inapplicable {
    /// This part of the question needs a curve over ℚ.
    NeedsRationals(OverRationals),
    /// A condition holds a root of this degree, whose sign cannot be decided.
    RootOfDegree(u32),
    /// The parameter with this number occurs in a condition, but in none of the equations.
    ParameterInCondition(usize),
    /// The equations are homogeneous, but this denominator or side of a condition is not.
    NotHomogeneous(Poly),
    /// A polynomial that must not be 0 vanishes on the whole curve.
    NoCurveLeft,
    /// The parameter with this number was named as the base, but the model does not vary with it.
    ConstantOverBase(usize),
    /// The curve is neither a family nor a curve over ℚ, so it has no fibres.
    NoFibres,
    /// A relation or a root binds a parameter, so the base of the family is not a line.
    BoundParameter,
    /// A fibre has no Kodaira type, because its residue field is imperfect.
    NoKodairaType,
    /// The Picard–Fuchs equation was asked for, but no base was named.
    PeriodsNeedBase,
    /// The Picard–Fuchs equation was asked for in positive characteristic.
    PeriodsModuloPrime,
    /// A named form was asked for, but no point of the curve is known.
    FormNeedsPoint,
    /// This named form does not exist in the characteristic of the curve.
    FormInCharacteristic(Named),
    /// A named form exists only over an extension of the field.
    FormNeedsRoot {
        /// The form.
        form: Named,
        /// The name that the root would get.
        root: String,
        /// The equation that the root satisfies.
        equation: Formula,
    },
    /// A parametrisation was asked for, but the curve has this genus, which is above 0.
    PositiveGenus {
        /// The genus.
        genus: u64,
        /// Whether the genus was computed exactly. Otherwise it is a lower bound.
        is_exact: bool,
    },
    /// A parametrisation was asked for under a condition that may exclude more than the zeros of a polynomial.
    ConditionOnParametrisation,
    /// The special members were asked for, but the curve has no parameter.
    NoMembers,
    /// The special members were asked for over a field other than ℚ.
    MembersOverOtherField,
    /// Two curves that are compared have different characteristics.
    DifferentCharacteristics,
    /// The generator with this name in one curve's field matches no single element of the other curve's field.
    AmbiguousGenerator(String),
    /// This name is a variable of one of two curves, and a parameter of the other.
    VariableIsParameter(String),
}

/// The parts of a question that have a meaning only over ℚ.
#[derive(Clone, Copy, Debug)]
pub enum OverRationals {
    /// Asking for integer solutions.
    Integers,
    /// Asking for positive solutions.
    Positive,
    /// An inequality among the conditions.
    Inequality,
    /// A square root that is written without ±.
    SignOfRoot,
    /// A root inside a condition, or inside a sum that is divided by.
    RootInCondition,
}
