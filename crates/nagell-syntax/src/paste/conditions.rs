//! What a side condition says of the solutions, as in "x, y ∈ ℤ", "x, y > 0" and "in positive integers".

use nagell_core::Prose;

use crate::vocabulary::greek_letter;

/// Sets, with whether their members are integers and whether they are positive.
const SETS: [(&str, bool, bool); 14] = [
    ("ℤ", true, false),
    ("Z", true, false),
    ("ℕ", true, true),
    ("N", true, true),
    ("ℚ", false, false),
    ("Q", false, false),
    ("integer", true, false),
    ("naturalnumber", true, true),
    ("positiveinteger", true, true),
    ("positivewholenumber", true, true),
    ("wholenumber", true, false),
    ("positiverational", false, true),
    ("positiverationalnumber", false, true),
    ("positive", false, true),
];

/// A side condition.
#[derive(Clone, Debug)]
pub struct Condition {
    /// Its words.
    pub text: String,
    /// What it is about; all variables if this is empty.
    names: Vec<String>,
    /// Whether it asks for integers.
    pub is_integral: bool,
    /// Whether it asks for positive numbers.
    pub is_positive: bool,
}

impl Condition {
    /// Reads one. A bare list of names, as in "x and y are integers", says nothing yet.
    pub(super) fn new(text: String) -> Self {
        let bare: String = text.chars().filter(|c| !" (){}".contains(*c)).collect();
        let by_words = [" are ", " is an ", " is a ", " is ", " in "]
            .iter()
            .find_map(|word| text.split_once(word));
        let (names, (is_integral, is_positive)) =
            if let Some(names) = bare.strip_suffix(">0").or(bare.strip_prefix("0<")) {
                (names, (false, true))
            } else if let Some((names, set)) = bare.split_once('∈').or(by_words) {
                (names, meaning(set).unwrap_or_default())
            } else {
                meaning(&bare).map_or((&bare[..], (false, false)), |meaning| ("", meaning))
            };
        let names = names
            .split(',')
            .map(|name| name.replace(['_', ' ', '(', ')'], ""))
            .filter(|name| !name.is_empty())
            .collect();
        Condition {
            text,
            names,
            is_integral,
            is_positive,
        }
    }

    /// Whether it says anything.
    pub(super) fn is_meant(&self) -> bool {
        self.is_integral || self.is_positive
    }

    /// Gives its meaning to the bare names just before it.
    pub(super) fn extend_to(&self, earlier: &mut [Condition]) {
        let is_bare = |own: &&mut Condition| {
            !own.is_meant()
                && own
                    .text
                    .chars()
                    .all(|c| c.is_alphanumeric() || "_,".contains(c))
        };
        for own in earlier.iter_mut().rev().take_while(is_bare) {
            (own.is_integral, own.is_positive) = (self.is_integral, self.is_positive);
        }
    }

    /// Whether it is about a variable.
    pub fn covers(&self, variable: &str) -> bool {
        let spellings = [
            Some(variable.replace('_', "")),
            greek_letter(variable).map(String::from),
        ];
        self.names.is_empty()
            || spellings
                .iter()
                .flatten()
                .any(|spelling| self.names.contains(spelling))
    }

    /// What a result that passes it over says.
    pub fn note(&self) -> Prose {
        format!("The side condition \"{}\" is not used.", self.text).into()
    }
}

/// Whether the members of a set are integers, and whether they are positive.
fn meaning(set: &str) -> Option<(bool, bool)> {
    let set: String = set.chars().filter(|c| !" (){}_.".contains(*c)).collect();
    let set = set.strip_prefix("the").unwrap_or(&set);
    SETS.iter().find_map(|&(name, is_integral, is_positive)| {
        let rest = set.strip_prefix(name)?;
        // A power of the set is for a tuple.
        let power = rest
            .rsplit_once('^')
            .filter(|(_, n)| n.parse::<u8>().is_ok());
        match power.map_or(rest, |(rest, _)| rest) {
            "" | "s" => Some((is_integral, is_positive)),
            "+" | "^+" | ">0" | "^>0" => Some((is_integral, true)),
            _ => None,
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_plain_conditions_have_a_meaning() {
        let read = |text: &str| {
            let condition = Condition::new(text.into());
            (
                condition.is_integral,
                condition.is_positive,
                condition.covers("y"),
            )
        };
        assert_eq!(read("x, y ∈ ℤ"), (true, false, true));
        assert_eq!(read("(x,y) ∈ ℤ_{>0}^2"), (true, true, true));
        assert_eq!(read("x > 0"), (false, true, false));
        assert_eq!(read("positive integers"), (true, true, true));
        for other in ["x, y ∈ ℤ/7ℤ", "x, y ≥ 0", "x, y ∈ ℕ_0", "x, y ∈ ℤ[i]"] {
            assert_eq!(read(other), (false, false, !other.contains('≥')), "{other}");
        }
    }
}
