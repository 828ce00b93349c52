//! What a set or some words say of a number: ℤ⁺, ℚ*, "a positive integer".

use nagell_core::geometry::conditions::Comparison;

use crate::notation::is_among;

/// A property of some numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Property {
    Integer,
    Rational,
    /// Each of the numbers compares with 0 in this way.
    Sign(Comparison),
    Distinct,
    Odd,
    Even,
    Prime,
    Squarefree,
    Coprime,
    /// Real, complex or constant. Every rational number has this property, but irrational numbers have it too.
    AnyNumber,
}

/// Words that say nothing themselves.
const FILLERS: &str =
    "is are be a an the in all both some number numbers value values solution solutions";

/// The properties that some words give, if each word is known.
pub(super) fn of_words(text: &str) -> Option<Vec<Property>> {
    let text = text
        .to_lowercase()
        .replace("non-", "non")
        .replace("square-", "square");
    let mut properties = Vec::new();
    for word in text
        .split([' ', '.'])
        .filter(|word| !word.is_empty() && !is_among(word, FILLERS))
    {
        properties.extend_from_slice(match word.strip_suffix('s').unwrap_or(word) {
            "integer" | "integral" | "whole" => &[Property::Integer],
            "natural" => &[Property::Integer, Property::Sign(Comparison::Greater)],
            "rational" => &[Property::Rational],
            "positive" => &[Property::Sign(Comparison::Greater)],
            "negative" => &[Property::Sign(Comparison::Less)],
            "nonnegative" => &[Property::Sign(Comparison::AtLeast)],
            "nonzero" => &[Property::Sign(Comparison::NotEqual)],
            "distinct" => &[Property::Distinct],
            "odd" => &[Property::Odd],
            "even" => &[Property::Even],
            "prime" => &[Property::Prime],
            "squarefree" => &[Property::Squarefree],
            "coprime" => &[Property::Coprime],
            "real" | "complex" | "constant" | "parameter" => &[Property::AnyNumber],
            _ => return None,
        });
    }
    (!properties.is_empty()).then_some(properties)
}

/// The properties of the members of a set, which is written without spaces.
pub(super) fn of_set(set: &str) -> Option<Vec<Property>> {
    // ℚ(t) is the field that a family has anyway.
    let is_names = |names: &str| {
        names
            .split(',')
            .all(|name| name.len() == 1 && name != "i" && name != "I")
    };
    let names = set
        .strip_prefix(['ℚ', 'Q'])
        .and_then(|rest| rest.strip_prefix('(')?.strip_suffix(')'));
    if names.is_some_and(|names| is_names(names) && !names.contains(char::is_numeric)) {
        return Some(vec![Property::Rational]);
    }
    let set: String = set.chars().filter(|c| !"(){}_.".contains(*c)).collect();
    // A power of the set, as in ℤ², is the set of a tuple, and says the same of each entry.
    let is_power = |(_, exponent): &(&str, &str)| exponent.parse::<u8>().is_ok_and(|n| n > 1);
    let set = set
        .rsplit_once('^')
        .filter(is_power)
        .map_or(&set[..], |(base, _)| base)
        .replace('^', "");
    let letter = set.chars().next()?;
    let is_natural = "ℕN".contains(letter);
    let kind = match letter {
        'ℤ' | 'Z' | 'ℕ' | 'N' => Property::Integer,
        'ℚ' | 'Q' => Property::Rational,
        'ℝ' | 'R' | 'ℂ' | 'C' => Property::AnyNumber,
        _ => return None,
    };
    let sign = match (set.trim_start_matches(letter), is_natural) {
        ("", false) => None,
        ("+" | ">0", _) | ("" | "*" | "∖0", true) => Some(Comparison::Greater),
        ("≥0" | ">=0", _) | ("0", true) => Some(Comparison::AtLeast),
        ("-" | "<0", false) => Some(Comparison::Less),
        ("*" | "≠0" | "∖0" | "-0", false) => Some(Comparison::NotEqual),
        _ => return None,
    };
    Some([kind].into_iter().chain(sign.map(Property::Sign)).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_sets_and_words_have_a_meaning() {
        let integers = |sign| Some(vec![Property::Integer, Property::Sign(sign)]);
        assert_eq!(of_set("ℤ^2"), Some(vec![Property::Integer]));
        assert_eq!(of_set("ℤ_{>0}^2"), integers(Comparison::Greater));
        assert_eq!(of_set("ℕ_0"), integers(Comparison::AtLeast));
        assert_eq!(of_set("ℤ∖{0}"), integers(Comparison::NotEqual));
        assert_eq!(
            of_words("are natural numbers"),
            integers(Comparison::Greater)
        );
        for other in ["ℤ/7ℤ", "ℤ[i]", "ℚ(i)", "ℚ_2", "ℚ(√2)", "ℤ_3"] {
            assert_eq!(of_set(other), None, "{other}");
        }
        assert_eq!(of_words("are not integers"), None);
    }
}
