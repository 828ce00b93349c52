//! Minimising a quartic, a cubic or a pair at a prime, after Cremona, Fisher and Stoll (Algebra Number Theory 4, 2010).
//!
//! A step takes a linear subspace on which the reduction is very singular, multiplies the k coordinates that vanish on
//! it by p, and divides the equations by pᵐ. That changes the level, which is the power of p¹² in the discriminant,
//! by k − m. A model that is not minimal reaches a lower level in a few steps, none of which raises it.

use nagell_poly::{BigInt, Echelon, Fraction, Poly, Ring, valuation};

use super::p_adic::saturated;
use crate::genus_one::{Small, Smooth};
use crate::geometry::linear::{gradient, is_zero, linear_form, minors};
use crate::geometry::{Chart, components, compose};

/// A model that is not minimal reaches a lower level within this many steps.
const STEPS: u32 = 5;
/// Up to this prime, every point modulo p is examined.
const EXHAUSTED: u64 = 7;
/// A curve of singular points is cut by this many hyperplanes in order to find rational points on it. Even a conic
/// meets a hyperplane in rational points half of the time.
const SLICES: i64 = 12;

/// A basis of a subspace modulo p, in echelon form: each vector with its pivot.
type Subspace = Vec<(usize, Vec<Poly>)>;

impl Small {
    /// The forms, and the number of their coordinates.
    pub(crate) fn forms(&self) -> (&[Poly], usize) {
        match self {
            Small::Quartic(quartic) => (std::slice::from_ref(quartic), 2),
            Small::Smooth(smooth) => (smooth.equations(), smooth.coordinates()),
        }
    }

    /// A model of the same kind with other forms.
    pub(crate) fn with_forms(&self, mut forms: Vec<Poly>) -> Small {
        match self {
            Small::Quartic(_) => Small::Quartic(forms.remove(0)),
            Small::Smooth(_) => Small::Smooth(Smooth::of(&forms)),
        }
    }

    /// A model over ℚ of the same curve whose level at p is lower or the same, and the old coordinates as linear forms
    /// in the new coordinates.
    pub(crate) fn minimised_at(&self, p: &BigInt) -> (Small, Chart) {
        let (forms, n) = self.forms();
        let ring = forms[0].ring();
        let at = AtPrime {
            p,
            field: Ring::over(Some(p), ring.coordinates(), ring.parameters().len()),
        };
        let (mut model, mut chart) = (at.primitive(self), Chart::identity(ring, n));
        while let Some((lower, step)) = at.lowered(&model, at.level(&model), STEPS) {
            (model, chart) = (lower, chart.after(&step));
        }
        (model, chart)
    }
}

struct AtPrime<'a> {
    p: &'a BigInt,
    field: Ring,
}

impl AtPrime<'_> {
    /// The largest n with p⁴ⁿ | c4 and p⁶ⁿ | c6, which differs from the level by a constant.
    fn level(&self, model: &Small) -> u32 {
        let invariants = model.invariants();
        let weighted = [(invariants.c4, 4), (invariants.c6, 6)]
            .into_iter()
            .filter(|(c, _)| !c.is_zero());
        weighted
            .map(|(c, weight)| valuation(&c.content(), self.p) / weight)
            .min()
            .unwrap_or(0)
    }

    /// The model with its equations divided by as high a power of p as they allow.
    fn primitive(&self, model: &Small) -> Small {
        let (forms, _) = model.forms();
        model.with_forms(match model {
            Small::Quartic(quartic) => {
                let even_power = valuation(&quartic.content(), self.p) / 2 * 2;
                vec![quartic / quartic.ring().integer(&self.p.pow(even_power))]
            }
            Small::Smooth(_) => saturated(forms, self.p, self.field),
        })
    }

    /// A model whose level is below `level`, if one is reached within `steps` steps, with the change of coordinates.
    fn lowered(&self, model: &Small, level: u32, steps: u32) -> Option<(Small, Chart)> {
        if level == 0 || steps == 0 {
            return None;
        }
        let (forms, n) = model.forms();
        let step = |subspace: &Subspace| {
            let chart = self.magnification(subspace, forms[0].ring(), n);
            let moved = self.primitive(&model.with_forms(compose(forms, &chart)));
            (self.level(&moved), moved, chart)
        };
        let mut neighbours: Vec<_> = self
            .subspaces(model)
            .iter()
            .map(step)
            .filter(|(own, ..)| *own <= level)
            .collect();
        neighbours.sort_by_key(|(own, ..)| *own);
        neighbours
            .into_iter()
            .find_map(|(own, moved, chart)| match own < level {
                true => Some((moved, chart)),
                false => self
                    .lowered(&moved, level, steps - 1)
                    .map(|(lower, further)| (lower, chart.after(&further))),
            })
    }

    /// The change of coordinates that passes to the sublattice of the vectors whose reduction modulo p lies in
    /// `subspace`.
    fn magnification(&self, subspace: &Subspace, ring: Ring, n: usize) -> Chart {
        let entry =
            |row: usize, column: usize| match subspace.iter().find(|(pivot, _)| *pivot == column) {
                Some((_, vector)) => vector[row].in_ring(ring),
                None => ring.integer(self.p) * i64::from(row == column),
            };
        (0..n)
            .map(|row| linear_form(&(0..n).map(|column| entry(row, column)).collect::<Vec<_>>()))
            .collect()
    }

    /// The subspaces modulo p on which a step may lower the level.
    fn subspaces(&self, model: &Small) -> Vec<Subspace> {
        let (forms, n) = model.forms();
        let ring = forms[0].ring();
        let reduce = |form: &Poly| {
            (form / ring.integer(&self.p.pow(valuation(&form.content(), self.p))))
                .in_ring(self.field)
        };
        let reduced: Vec<Poly> = forms.iter().map(reduce).collect();
        let singular = self.points(
            &[reduced.clone(), minors(&reduced, n, forms.len())].concat(),
            n,
        );
        let mut found = vec![span(&singular, n)];
        if let [first, second] = &reduced[..] {
            // Two quadrics have further cases. Both may be cones over a common vertex, on part of which they may vanish
            // to a higher order; or they may share a plane.
            let cone = [reduced.clone(), gradient(first, n), gradient(second, n)].concat();
            let vertex = span(&self.points(&cone, n), n);
            let inside = self.magnification(&vertex, ring, n);
            let divided = compose(forms, &inside)
                .into_iter()
                .filter_map(|form| form.exact_div(&ring.integer(self.p)));
            let outside = (0..n)
                .filter(|index| vertex.iter().all(|(pivot, _)| pivot != index))
                .map(|index| ring.variable(index));
            let deeper: Vec<Poly> = divided
                .chain(outside)
                .map(|form| form.in_ring(self.field))
                .collect();
            let reduced_inside: Vec<Poly> =
                inside.iter().map(|form| form.in_ring(self.field)).collect();
            found.extend(
                self.points(&deeper, n)
                    .first()
                    .map(|point| span(&[compose(&reduced_inside, point)], n)),
            );
            found.extend([vertex, span(&self.points(&[first.gcd(second)], n), n)]);
        }
        found.retain(|subspace| (1..n).contains(&subspace.len()));
        found.sort();
        found.dedup();
        found
    }

    /// Some projective zeros of the forms modulo p, enough to span the same subspace as all their zeros.
    fn points(&self, forms: &[Poly], n: usize) -> Vec<Vec<Poly>> {
        let field = self.field;
        if let Some(p) = field.word_modulus().filter(|&p| p <= EXHAUSTED) {
            let digits = |code: u64| {
                (0..field.variables() as u32)
                    .map(|place| code / p.saturating_pow(place) % p)
                    .collect::<Vec<_>>()
            };
            let zeros = (1..p.pow(n as u32))
                .map(digits)
                .filter(|at| forms.iter().all(|form| form.value_mod(at, p) == 0));
            return zeros
                .map(|at| at[..n].iter().map(|&c| field.int(c as i64)).collect())
                .collect();
        }
        let in_patch = |patch: usize| {
            let fixed = (patch..n).map(|index| field.variable(index) - i64::from(index == patch));
            affine_points(&forms.iter().cloned().chain(fixed).collect::<Vec<_>>(), n)
        };
        (0..n).flat_map(in_patch).collect()
    }
}

/// The isolated rational zeros of some polynomials, and a few on each larger component.
fn affine_points(equations: &[Poly], n: usize) -> Vec<Vec<Poly>> {
    let field = equations[0].ring();
    let mut points = Vec::new();
    for component in components(equations, &(0..n).collect::<Vec<_>>(), &[]) {
        if component.free.is_empty() {
            points.push(Fraction::clear(&component.values).1);
        }
        for slice in (0..SLICES).filter(|_| component.dimension() > 0) {
            let cut = |(form, place): (&Poly, i64)| form - field.int(slice.pow(place as u32 + 1));
            let hyperplanes = component
                .projection
                .iter()
                .zip(0..component.dimension() as i64)
                .map(cut);
            let sliced: Vec<Poly> = equations.iter().cloned().chain(hyperplanes).collect();
            let isolated = components(&sliced, &(0..n).collect::<Vec<_>>(), &[])
                .into_iter()
                .filter(|part| part.free.is_empty());
            points.extend(isolated.map(|part| Fraction::clear(&part.values).1));
        }
    }
    points
}

fn span(points: &[Vec<Poly>], n: usize) -> Subspace {
    let mut echelon = Echelon::new(n);
    for point in points.iter().filter(|point| !is_zero(point)) {
        if echelon.rank() < n {
            echelon.insert(point.iter().cloned().map(Fraction::from).collect());
        }
    }
    let numerators = |vector: Vec<Fraction>| {
        vector
            .iter()
            .map(|entry| entry.numerator().clone())
            .collect()
    };
    echelon
        .basis(n)
        .into_iter()
        .map(|(pivot, vector)| (pivot, numerators(vector)))
        .collect()
}
