//! The keys that several kinds of result share.

use std::borrow::Cow;

use nagell_arithmetic::evidence::Integer;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// The value of `format` in every result.
pub const FORMAT: u32 = 1;

/// A formula in plain infix, which Sage, gp, Magma and nagell all read.
pub type Formula = String;

/// The commands that write a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "each is the command of that name")]
pub enum Command {
    Derive,
    Solve,
    Fibres,
    Compare,
    Map,
    Points,
    Verify,
    Check,
    Paper,
    Parametrise,
    Special,
    Group,
    Regenerate,
}

/// The problem, as it was understood.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Input {
    /// Polynomials that vanish on the curve.
    pub equations: Vec<Formula>,
    /// The names of the variables.
    pub variables: Vec<String>,
    /// The names of the parameters.
    pub parameters: Vec<String>,
    /// The base point, or null if no point is known.
    pub point: Option<Vec<Formula>>,
    /// The number of the branch that is the base point, if several rational branches pass through the point.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub branch: Option<u64>,
    /// The denominators that a system had.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nonzero: Option<Vec<Formula>>,
}

/// A field other than the rational functions of the parameters.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Field {
    /// The characteristic in decimal digits, or null if the characteristic is 0.
    pub modulus: Option<String>,
    /// The names of the adjoined elements, in order.
    #[serde(default)]
    pub generators: Vec<String>,
    /// For each generator, a polynomial that vanishes.
    #[serde(default)]
    pub relations: Vec<Formula>,
}

/// A Weierstrass model.
#[derive(Clone, Debug, Serialize, Deserialize, JsonSchema)]
pub struct Curve {
    /// The coefficients a1, a2, a3, a4 and a6.
    pub a: [Formula; 5],
    /// The equation.
    pub equation: Formula,
    /// The names of x and y.
    pub variables: [String; 2],
}

/// An integer that is written as a JSON number while every language reads that exactly, and else as a string.
#[derive(Clone, Debug, Deserialize)]
#[serde(transparent)]
pub struct Count(pub Integer);

/// A double-precision number holds an integer of this many bits exactly.
const EXACT_BITS: u64 = 53;

impl Serialize for Count {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Count(Integer(count)) = self;
        match i64::try_from(count) {
            Ok(small) if count.bits() <= EXACT_BITS => serializer.serialize_i64(small),
            _ => self.0.serialize(serializer),
        }
    }
}

impl JsonSchema for Count {
    fn schema_name() -> Cow<'static, str> {
        "Count".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": ["integer", "string"], "pattern": "^-?[0-9]+$" })
    }
}

/// Reads a key for which null means something else than leaving the key out.
pub(crate) fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<Option<T>>, D::Error> {
    Option::deserialize(deserializer).map(Some)
}
