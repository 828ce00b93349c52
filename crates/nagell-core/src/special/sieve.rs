//! A search for members of small height that have more torsion than their subfamily.
//!
//! The torsion of a member injects into its reduction at each good odd prime. So a table of the numbers of points
//! modulo a few primes rules out nearly every value at once.

use std::rc::Rc;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::count_points;
use nagell_poly::{Fraction, charge, primes};
use num_integer::Integer;

use super::Rest;
use super::climb::Climb;
use super::slice::{Parameter, Subfamily};

/// The search covers the values whose numerator and denominator are at most this.
const HEIGHT: i64 = 100;
/// The tables are made for the primes from 5 up to this bound.
const PRIMES: u64 = 90;
/// At most this many values of one subfamily become candidates for one group. The search then stops at a lower height.
const MOST: usize = 40;

/// Adds the promising members for a group to the candidates of a climb. They are looked for in the whole slice, and in
/// each subfamily above which a curve was left open. Returns the height up to which the whole slice was searched.
pub(super) fn search(climb: &mut Climb, group: MazurGroup, rest: Rest) -> u64 {
    let u = climb.slice.u;
    let mut subfamilies = vec![Rc::clone(&climb.whole)];
    for (base, _, locus) in climb.followed.iter().filter(|_| rest != Rest::Infinite) {
        let is_relevant = locus.rest() != Rest::Nothing
            && !base.group().contains(group)
            && base.group().join(group).is_some();
        if is_relevant && !subfamilies.iter().any(|known| Rc::ptr_eq(known, base)) {
            subfamilies.push(Rc::clone(base));
        }
    }
    let mut heights = Vec::new();
    for subfamily in &subfamilies {
        let (values, height) =
            promising_values(u, subfamily, subfamily.group().join(group).unwrap_or(group));
        climb.candidates.extend(
            values
                .iter()
                .filter_map(|value| u.at(&subfamily.value, value)),
        );
        heights.push(height);
    }
    heights[0]
}

/// The values of the subfamily's own parameter at which the torsion may contain a group, and the height up to which
/// they are all.
fn promising_values(
    u: Parameter,
    subfamily: &Subfamily,
    group: MazurGroup,
) -> (Vec<Fraction>, u64) {
    let tables: Vec<(i64, Vec<bool>)> = primes(5)
        .take_while(|&p| p < PRIMES)
        .map(|p| (p as i64, table(u, subfamily, group, p)))
        .collect();
    let passes = |&(top, bottom): &(i64, i64)| {
        tables
            .iter()
            .all(|(p, table)| table[(top.rem_euclid(*p) * p + bottom % p) as usize])
    };
    charge(200 * (HEIGHT * HEIGHT) as u64);
    let ratios = (1..=HEIGHT).flat_map(|bottom| (-HEIGHT..=HEIGHT).map(move |top| (top, bottom)));
    let mut found: Vec<(i64, i64)> = ratios
        .filter(passes)
        .filter(|(top, bottom)| top.gcd(bottom) == 1)
        .collect();
    let height = |(top, bottom): &(i64, i64)| top.abs().max(*bottom);
    found.sort_by_key(height);
    let reached = found
        .get(MOST)
        .map_or(HEIGHT, |first_left_out| height(first_left_out) - 1);
    let value = |(top, bottom): &(i64, i64)| Fraction::new(&u.ring.int(*top), &u.ring.int(*bottom));
    (
        found.iter().take(MOST).filter_map(value).collect(),
        reached as u64,
    )
}

/// For each numerator and denominator modulo p, whether the reduction allows the group. It does where the reduction is
/// bad, and where the denominator is 0.
fn table(u: Parameter, subfamily: &Subfamily, group: MazurGroup, p: u64) -> Vec<bool> {
    let (mut table, mut at) = (vec![true; (p * p) as usize], vec![0; u.ring.variables()]);
    charge(40 * p * p);
    for value in 0..p {
        at[u.index] = value;
        let [a, b] = [3, 4].map(|index| subfamily.model.a[index].value_mod(&at, p));
        if (4 * a.pow(3) + 27 * b.pow(2)).is_multiple_of(p) {
            continue;
        }
        let count = count_points([b, a, 0, 1], p);
        let of_twist = if subfamily.twist.is_none() {
            2 * p + 2 - count
        } else {
            count
        };
        let roots = (0..p)
            .filter(|x| (x.pow(3) + a * x + b).is_multiple_of(p))
            .count();
        let is_allowed = [count, of_twist]
            .into_iter()
            .any(|n| n.is_multiple_of(u64::from(group.order())))
            && (!group.has_second_factor || roots == 3);
        for bottom in 1..p {
            table[(value * bottom % p * p + bottom) as usize] = is_allowed;
        }
    }
    table
}
