//! The rational solutions of small systems, over the field of the scalars. A resultant eliminates one unknown,
//! factoring finds the rational roots in the other unknown, and each root is substituted back.

use nagell_poly::{Fraction, Poly};

use crate::geometry::linear::{gradient, is_zero};
use crate::geometry::{Component, Curve, Point, components};

/// The isolated projective points on which the equations vanish, with some coordinates fixed (not
/// all to 0) and at most two of the n left free.
pub(crate) fn points_with(equations: &[Poly], n: usize, fixed: &[(usize, Poly)]) -> Vec<Point> {
    let unknowns: Vec<usize> = (0..n)
        .filter(|index| fixed.iter().all(|(other, _)| other != index))
        .collect();
    let restricted: Vec<Poly> = equations
        .iter()
        .map(|equation| equation.substitute(fixed))
        .collect();
    let complete = |mut values: Vec<(usize, Fraction)>| {
        values.extend(
            fixed
                .iter()
                .map(|(index, value)| (*index, value.clone().into())),
        );
        values.sort_by_key(|(index, _)| *index);
        let (_, point) = Fraction::clear(
            &values
                .into_iter()
                .map(|(_, value)| value)
                .collect::<Vec<_>>(),
        );
        Point::reduced(&point)
    };
    solutions(&restricted, &unknowns)
        .into_iter()
        .map(complete)
        .collect()
}

/// The rational singular points of a plane curve without repeated components.
pub(crate) fn singular_points(form: &Poly) -> Vec<Point> {
    let (zero, one) = (form.ring().zero(), form.ring().one());
    let mut equations = gradient(form, 3);
    equations.extend(form.ring().modulus().map(|_| form.clone()));
    let patches = [
        vec![(2, one.clone())],
        vec![(2, zero.clone()), (1, one.clone())],
        vec![(2, zero.clone()), (1, zero), (0, one)],
    ];
    patches
        .iter()
        .flat_map(|fixed| points_with(&equations, 3, fixed))
        .collect()
}

/// The isolated rational zeros of some forms, in coordinates of these weights.
pub(crate) fn rational_zeros(forms: &[Poly], weights: &[u64]) -> Vec<Point> {
    let (ring, n) = (forms[0].ring(), weights.len());
    let light: Vec<usize> = (0..n).rev().filter(|&index| weights[index] == 1).collect();
    // In patch k, the k-th coordinate of weight 1 is the first that is not 0.
    let in_patch = |k: usize| -> Vec<Point> {
        let fixed: Vec<(usize, Poly)> = (0..=k)
            .map(|place| (light[place], ring.int(i64::from(place == k))))
            .collect();
        if n - fixed.len() <= 2 && light.len() == n {
            return points_with(forms, n, &fixed);
        }
        let equations = fixed
            .iter()
            .map(|(index, value)| ring.variable(*index) - value);
        let parts = components(
            &forms.iter().cloned().chain(equations).collect::<Vec<_>>(),
            &(0..n).collect::<Vec<_>>(),
            &[],
        );
        let homogeneous = |values: &[Fraction]| {
            let (scale, cleared) = Fraction::clear(values);
            cleared
                .iter()
                .zip(weights)
                .map(|(c, weight)| c * scale.pow(weight - 1))
                .collect()
        };
        parts
            .iter()
            .filter(|part| part.free.is_empty())
            .map(|part| homogeneous(&part.values))
            .collect()
    };
    (0..light.len()).flat_map(in_patch).collect()
}

/// The components of the variety that a system and the equations `more` define. If the system is affine, components at
/// infinity are left out.
pub(crate) fn components_with(curve: &Curve, more: &[Poly]) -> Vec<Component> {
    let (ring, n) = (curve.ring(), curve.weights.len());
    let unknowns: Vec<usize> = (0..n).collect();
    let in_patch = |patch: usize| {
        let fixed: Vec<Poly> = (patch..n)
            .map(|index| ring.variable(index) - i64::from(index == patch))
            .collect();
        components(
            &[&curve.equations[..], more, &fixed].concat(),
            &unknowns,
            &[],
        )
    };
    let patches = if curve.is_affine { n - 1..n } else { 0..n };
    patches.flat_map(in_patch).collect()
}

fn solutions(equations: &[Poly], unknowns: &[usize]) -> Vec<Vec<(usize, Fraction)>> {
    let Some((&first, others)) = unknowns.split_first() else {
        return if is_zero(equations) {
            vec![Vec::new()]
        } else {
            Vec::new()
        };
    };
    let eliminant = match others {
        [] => equations
            .iter()
            .fold(equations[0].ring().zero(), |common, equation| {
                common.gcd_in(equation, &[first])
            }),
        [second, ..] => eliminate(equations, *second),
    };
    let mut found = Vec::new();
    for (root, _) in eliminant.roots(first) {
        let value = [(first, root)];
        let at_root = |equation: &Poly| {
            Some(
                Fraction::from(equation.clone())
                    .substitute(&value)?
                    .numerator()
                    .clone(),
            )
        };
        for mut solution in solutions(
            &equations.iter().filter_map(at_root).collect::<Vec<_>>(),
            others,
        ) {
            solution.extend(value.clone());
            found.push(solution);
        }
    }
    found
}

/// A polynomial that is free of the unknown and vanishes at every solution. It is 0 if the solutions form a curve.
pub(crate) fn eliminate(equations: &[Poly], unknown: usize) -> Poly {
    let ring = equations[0].ring();
    let equations: Vec<&Poly> = equations
        .iter()
        .filter(|equation| !equation.is_zero())
        .collect();
    if let Some(free) = equations
        .iter()
        .find(|equation| equation.degree(unknown) == 0)
    {
        return (*free).clone();
    }
    let Some((first, others)) = equations.split_first() else {
        return ring.zero();
    };
    // Two of three equations may share a component that a combination of them does not.
    let combination = |base: u64| {
        others
            .iter()
            .fold(ring.zero(), |sum, other| sum * ring.element(base) + *other)
    };
    [1, 2, 3, 4, 0]
        .into_iter()
        .map(|base| first.resultant(&combination(base), unknown))
        .find(|r| !r.is_zero())
        .unwrap_or(ring.zero())
}
