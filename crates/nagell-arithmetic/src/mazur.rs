//! The fifteen groups that occur as the torsion of an elliptic curve over ℚ (Mazur, Publ. Math. IHÉS 47, 1977).

use nagell_elliptic::Torsion;
use num_integer::Integer;

/// One of Mazur's groups: ℤ/n, or ℤ/n × ℤ/2 for an even n.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct MazurGroup {
    /// Whether the group holds ℤ/2 × ℤ/2, and so is not cyclic.
    pub has_second_factor: bool,
    /// The greatest order n of an element.
    pub exponent: u32,
}

impl MazurGroup {
    /// All fifteen groups, the cyclic ones first. Each comes after its subgroups.
    pub fn all() -> impl Iterator<Item = MazurGroup> {
        let with = |has_second_factor| {
            move |exponent| MazurGroup {
                has_second_factor,
                exponent,
            }
        };
        let cyclic = (1..=10).chain([12]).map(with(false));
        cyclic.chain([2, 4, 6, 8].map(with(true)))
    }

    /// The group whose cyclic factors have these orders, the larger first, if it is one of the fifteen.
    pub(crate) fn with_orders(orders: &[u32]) -> Option<MazurGroup> {
        MazurGroup::all().find(|group| group.orders() == orders)
    }

    /// The structure of the torsion of a curve over ℚ or over ℚ(parameters).
    pub fn of(torsion: &Torsion) -> MazurGroup {
        MazurGroup::with_orders(&torsion.orders()).expect("Mazur's theorem holds")
    }

    /// The orders of the cyclic factors, the larger first.
    pub fn orders(self) -> Vec<u32> {
        let first = (self.exponent > 1).then_some(self.exponent);
        first
            .into_iter()
            .chain(self.has_second_factor.then_some(2))
            .collect()
    }

    /// The number of elements.
    pub fn order(self) -> u32 {
        self.orders().iter().product()
    }

    /// Whether this group has a subgroup that is isomorphic to another.
    pub fn contains(self, other: MazurGroup) -> bool {
        self.exponent.is_multiple_of(other.exponent)
            && (self.has_second_factor || !other.has_second_factor)
    }

    /// The smallest of the fifteen groups that contains both this group and another, if any does.
    pub fn join(self, other: MazurGroup) -> Option<MazurGroup> {
        let joined = MazurGroup {
            has_second_factor: self.has_second_factor || other.has_second_factor,
            exponent: self.exponent.lcm(&other.exponent),
        };
        MazurGroup::all().find(|group| *group == joined)
    }

    /// The groups that properly contain this group.
    pub fn larger(self) -> impl Iterator<Item = MazurGroup> {
        MazurGroup::all().filter(move |group| group.contains(self) && *group != self)
    }

    /// The subgroups of prime index.
    pub fn maximal_subgroups(self) -> impl Iterator<Item = MazurGroup> {
        let has_prime_index =
            move |group: &MazurGroup| [2, 3, 5, 7].contains(&(self.order() / group.order()));
        MazurGroup::all()
            .filter(move |group| self.contains(*group))
            .filter(has_prime_index)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn group(orders: &[u32]) -> MazurGroup {
        MazurGroup::with_orders(orders).unwrap()
    }

    #[test]
    fn the_groups_are_ordered_by_containment() {
        assert_eq!(MazurGroup::all().count(), 15);
        assert_eq!(group(&[4]).join(group(&[2, 2])), Some(group(&[4, 2])));
        assert_eq!(group(&[4]).join(group(&[6, 2])), None);
        let orders = |groups: Vec<MazurGroup>| {
            groups
                .into_iter()
                .map(MazurGroup::orders)
                .collect::<Vec<_>>()
        };
        assert_eq!(
            orders(group(&[3]).larger().collect()),
            [vec![6], vec![9], vec![12], vec![6, 2]]
        );
        assert_eq!(
            orders(group(&[8, 2]).maximal_subgroups().collect()),
            [vec![8], vec![4, 2]]
        );
    }
}
