//! The numbers in a step of a proof, and how a saved result writes them.

use std::borrow::Cow;
use std::fmt;

use nagell_poly::BigInt;
use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{self, Unexpected, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

/// No longer integer is read, since reading takes a time that is quadratic in the digits.
const MOST_DIGITS: usize = 100_000;
/// No longer prime is read as a place, since it would have to be tested for primality.
const MOST_DIGITS_OF_PLACE: usize = 1000;

/// An integer of any size. It is written as a string of digits, and is read from a JSON number too.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Integer(pub BigInt);

impl Integer {
    /// Wraps each of some integers.
    pub fn all<'a>(numbers: impl IntoIterator<Item = &'a BigInt>) -> Vec<Integer> {
        numbers.into_iter().cloned().map(Integer).collect()
    }

    /// Unwraps each of some integers.
    pub fn values(numbers: &[Integer]) -> Vec<BigInt> {
        numbers.iter().map(|number| number.0.clone()).collect()
    }
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(IntegerVisitor)
    }
}

/// Tells serde how to read an [`Integer`] from a number or from a string.
struct IntegerVisitor;

impl Visitor<'_> for IntegerVisitor {
    type Value = Integer;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an integer")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Integer, E> {
        Ok(Integer(number.into()))
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Integer, E> {
        Ok(Integer(number.into()))
    }

    fn visit_str<E: de::Error>(self, digits: &str) -> Result<Integer, E> {
        let number = (digits.len() < MOST_DIGITS)
            .then(|| digits.parse().ok())
            .flatten();
        number
            .map(Integer)
            .ok_or_else(|| E::invalid_value(Unexpected::Other("string"), &self))
    }
}

impl JsonSchema for Integer {
    fn schema_name() -> Cow<'static, str> {
        "Integer".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "pattern": "^-?[0-9]+$" })
    }
}

/// A completion of ℚ. It is written as `real`, or as the digits of its prime.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Completion {
    /// The real numbers.
    Real,
    /// The p-adic numbers, for this prime.
    PAdic(BigInt),
}

impl fmt::Display for Completion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Completion::Real => f.write_str("real"),
            Completion::PAdic(p) => p.fmt(f),
        }
    }
}

impl Serialize for Completion {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl<'de> Deserialize<'de> for Completion {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        if text == "real" {
            return Ok(Completion::Real);
        }
        let prime = (text.len() < MOST_DIGITS_OF_PLACE)
            .then(|| text.parse().ok())
            .flatten();
        let unreadable =
            || de::Error::invalid_value(Unexpected::Other("string"), &"\"real\" or a prime");
        prime.map(Completion::PAdic).ok_or_else(unreadable)
    }
}

impl JsonSchema for Completion {
    fn schema_name() -> Cow<'static, str> {
        "Completion".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({ "type": "string", "pattern": "^(real|[0-9]+)$" })
    }
}
