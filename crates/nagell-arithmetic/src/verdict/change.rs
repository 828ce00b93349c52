//! How a new result differs from an old result.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

/// How something has changed between two saved results. Of several changes, the greatest describes the whole.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
pub enum Change {
    /// Nothing has changed.
    None,
    /// The same is proved, in other words or with other choices, such as another model or other generators.
    Spelling,
    /// The new result proves all that the old result did, and more.
    Stronger,
    /// The new result lacks something that the old result proved.
    Weaker,
    /// The two results answer different questions.
    OtherQuestion,
    /// The two results cannot both be true.
    Contradiction,
}

impl Change {
    /// Whether the new result proves all that the old result did.
    pub fn keeps_all(self) -> bool {
        self <= Change::Stronger
    }

    /// The change of a measure of how much is proved, such as whether a list is complete.
    pub fn of_strength<T: Ord>(old: T, new: T) -> Change {
        match old.cmp(&new) {
            std::cmp::Ordering::Less => Change::Stronger,
            std::cmp::Ordering::Equal => Change::None,
            std::cmp::Ordering::Greater => Change::Weaker,
        }
    }

    /// The change of a fact that has only one true value, and that may not be known.
    pub fn of_fact<T: PartialEq>(old: Option<T>, new: Option<T>) -> Change {
        Change::of_fact_by(old, new, |old, new| old == new)
    }

    /// The same as [`Change::of_fact`], with a test of whether two values agree.
    pub fn of_fact_by<T>(
        old: Option<T>,
        new: Option<T>,
        agree: impl FnOnce(T, T) -> bool,
    ) -> Change {
        match (old, new) {
            (Some(old), Some(new)) => {
                if agree(old, new) {
                    Change::None
                } else {
                    Change::Contradiction
                }
            }
            (old, new) => Change::of_strength(old.is_some(), new.is_some()),
        }
    }

    /// The change of a list of things that are each proved to have some property. `are_all` says of the old list and of the
    /// new list whether it is proved that nothing else has that property.
    pub fn of_list<T: PartialEq>(old: &[T], new: &[T], are_all: [bool; 2]) -> Change {
        let has_lost = old.iter().any(|own| !new.contains(own));
        let has_gained = new.iter().any(|own| !old.contains(own));
        if (has_gained && are_all[0]) || (has_lost && are_all[1]) {
            Change::Contradiction
        } else if has_lost {
            Change::Weaker
        } else {
            Change::of_strength(false, has_gained)
        }
    }
}
