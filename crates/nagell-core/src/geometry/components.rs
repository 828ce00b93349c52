//! The irreducible components of an affine variety, by factoring and pseudo-division (Wu's method of characteristic
//! sets).
//!
//! An unknown that occurs linearly in an equation is eliminated by substitution. Otherwise pseudo-remainders lower the
//! degree of one unknown, until it occurs linearly or in one equation alone. Each division by a leading coefficient
//! opens a second case, in which that coefficient vanishes. If a curve is left with two equations, a linear change of
//! coordinates (a shear) lets one more unknown be eliminated.

use nagell_poly::{Fraction, Method, Poly, charge, method_failed};

/// The greatest depth to which cases may be nested. A system that needs more is beyond this method.
const DEEPEST: usize = 400;

/// An irreducible part of a variety.
#[derive(Clone, Debug)]
pub(crate) struct Component {
    /// The unknowns that have not been eliminated.
    pub free: Vec<usize>,
    /// The equations in the free unknowns. A curve has at most one, which is irreducible.
    pub equations: Vec<Poly>,
    /// Each original unknown, as a function of the free unknowns.
    pub values: Vec<Fraction>,
    /// Each free unknown, as a linear function of the original unknowns.
    pub projection: Vec<Poly>,
    /// The polynomials in the parameters that the elimination divided by.
    pub guards: Vec<Poly>,
}

impl Component {
    pub fn dimension(&self) -> usize {
        self.free.len() - self.equations.len()
    }
}

/// The components that lie in none of the `excluded` hypersurfaces. The list may also contain points that lie on other
/// components.
pub(crate) fn components(
    equations: &[Poly],
    unknowns: &[usize],
    excluded: &[Poly],
) -> Vec<Component> {
    let variables: Vec<Poly> = unknowns
        .iter()
        .map(|&index| equations[0].ring().variable(index))
        .collect();
    let part = Component {
        free: unknowns.to_vec(),
        equations: Vec::new(),
        values: variables.iter().cloned().map(Fraction::from).collect(),
        projection: variables,
        guards: Vec::new(),
    };
    let (mut case, mut found) = (
        Case {
            part,
            nonzero: Vec::new(),
            focus: None,
            shears: 0,
            depth: 0,
        },
        Vec::new(),
    );
    if excluded.iter().all(|poly| case.exclude(poly)) {
        case.solve(equations.to_vec(), &mut found);
    }
    found
}

#[derive(Clone)]
struct Case {
    /// What is left of the system in this case. Its equations are irreducible.
    part: Component,
    /// Irreducible polynomials that are assumed not to vanish in this case.
    nonzero: Vec<Poly>,
    /// The unknown that is being eliminated.
    focus: Option<usize>,
    shears: u64,
    depth: usize,
}

impl Case {
    fn irreducibles(&self, poly: &Poly) -> Vec<Poly> {
        let free = &self.part.free;
        if poly.involves_any(free) {
            poly.factor_in(free)
                .into_iter()
                .map(|(factor, _)| factor)
                .collect()
        } else {
            Vec::new()
        }
    }

    /// Records that a polynomial does not vanish. Returns false if the polynomial is 0, so that the case is empty.
    fn exclude(&mut self, poly: &Poly) -> bool {
        let new: Vec<Poly> = self
            .irreducibles(poly)
            .into_iter()
            .filter(|factor| !self.nonzero.contains(factor))
            .collect();
        self.nonzero.extend(new);
        !poly.is_zero()
    }

    /// Solves this case with some more equations.
    fn solve(mut self, mut pending: Vec<Poly>, found: &mut Vec<Component>) {
        charge(20_000);
        self.depth += 1;
        if self.depth > DEEPEST {
            method_failed(Method::Elimination);
        }
        pending.retain(|equation| !equation.is_zero());
        pending.sort_by(|a, b| b.cmp(a));
        let Some(equation) = pending.pop() else {
            return self.eliminate(found);
        };
        let coefficients = equation.collect_in(&self.part.free);
        self.part.guards.push(nagell_poly::gcd(
            coefficients.iter().map(|(_, coefficient)| coefficient),
        ));
        let factors = self.irreducibles(&equation.without_factors(&self.nonzero));
        if factors
            .iter()
            .any(|factor| self.part.equations.contains(factor))
        {
            return self.solve(pending, found);
        }
        for factor in factors {
            if !self.nonzero.contains(&factor) {
                let mut case = self.clone();
                case.part.equations.push(factor.clone());
                case.solve(pending.clone(), found);
                self.nonzero.push(factor);
            }
        }
    }

    /// Repeatedly sets aside an equation that has an unknown which no other remaining equation has. Returns the indices
    /// of the equations that remain, and each equation that was set aside together with its unknown.
    fn peel(&self) -> (Vec<usize>, Vec<(usize, usize)>) {
        let (equations, mut peeled) = (&self.part.equations, Vec::new());
        let mut core: Vec<usize> = (0..equations.len()).collect();
        let owner = |core: &[usize], v: usize| match core
            .iter()
            .filter(|&&e| equations[e].degree(v) > 0)
            .collect::<Vec<_>>()[..]
        {
            [&only] => Some((only, v)),
            _ => None,
        };
        while let Some((equation, unknown)) =
            self.part.free.iter().rev().find_map(|&v| owner(&core, v))
        {
            core.retain(|&other| other != equation);
            peeled.push((equation, unknown));
        }
        (core, peeled)
    }

    fn eliminate(mut self, found: &mut Vec<Component>) {
        let (equations, free, (core, peeled)) = (
            self.part.equations.clone(),
            self.part.free.clone(),
            self.peel(),
        );
        let shared = |v: &usize| {
            equations
                .iter()
                .filter(|equation| equation.degree(*v) > 0)
                .count()
                > 1
        };
        let focus = self.focus.filter(shared);
        let pairs = (0..equations.len()).flat_map(|e| free.iter().rev().map(move |&v| (e, v)));
        let is_wanted = |&(e, v): &(usize, usize)| match equations[e].degree(v) {
            0 => false,
            1 => true,
            _ => focus.map_or(core.contains(&e), |focus| v == focus),
        };
        let cost = |&(e, v): &(usize, usize)| {
            let lead = equations[e].leading_in(v);
            (
                equations[e].degree(v),
                lead.involves_any(&free),
                lead.len(),
                equations[e].len(),
            )
        };
        if let Some((index, unknown)) = pairs.filter(is_wanted).min_by_key(cost) {
            self.open_second_case(index, unknown, found);
            return self.divide(index, unknown, found);
        }
        // The equations are now triangular. A single equation is irreducible, so its leading coefficient needs no
        // second case.
        for &(index, unknown) in peeled.iter().filter(|_| peeled.len() > 1) {
            self.open_second_case(index, unknown, found);
        }
        let remainder = |poly: &Poly| {
            peeled.iter().fold(poly.clone(), |rest, &(e, v)| {
                rest.pseudo_remainder(&equations[e], v)
            })
        };
        if self.nonzero.iter().any(|poly| remainder(poly).is_zero()) {
            return;
        }
        match peeled[..] {
            [(_, top), (_, next), ..] if self.part.dimension() == 1 => self.shear(top, next, found),
            _ => found.push(self.part),
        }
    }

    /// Solves the case in which an equation's leading coefficient vanishes, and assumes from here on that it does not
    /// vanish.
    fn open_second_case(&mut self, index: usize, unknown: usize, found: &mut Vec<Component>) {
        let (mut other, equation) = (self.clone(), self.part.equations[index].clone());
        let lead = equation.leading_in(unknown);
        if lead
            .without_factors(&self.nonzero)
            .involves_any(&self.part.free)
        {
            other.part.equations.remove(index);
            other.focus = None;
            let degree = equation.degree(unknown);
            other.solve(
                vec![equation.filter(|e| e[unknown] < degree), lead.clone()],
                found,
            );
            self.exclude(&lead);
        }
        self.part.guards.push(nagell_poly::gcd(
            lead.collect_in(&self.part.free)
                .iter()
                .map(|(_, coefficient)| coefficient),
        ));
    }

    /// Replaces the other equations by their pseudo-remainders modulo this equation. If this equation is linear in the
    /// unknown, the unknown is eliminated.
    fn divide(mut self, index: usize, unknown: usize, found: &mut Vec<Component>) {
        let divisor = self.part.equations.remove(index);
        let (pending, kept) = self
            .part
            .equations
            .iter()
            .cloned()
            .partition(|e: &Poly| e.degree(unknown) >= divisor.degree(unknown));
        let pending: Vec<Poly> = Vec::into_iter(pending)
            .map(|equation| equation.pseudo_remainder(&divisor, unknown))
            .collect();
        (self.part.equations, self.focus) = (kept, Some(unknown));
        if let [constant, slope] = &divisor.coefficients_in(unknown)[..] {
            let place = self
                .part
                .free
                .iter()
                .position(|&v| v == unknown)
                .expect("it is free");
            self.part.free.remove(place);
            self.part.projection.remove(place);
            self.focus = None;
            if !self.substitute(unknown, Fraction::new(&-constant, slope).expect("it leads")) {
                return;
            }
        } else {
            self.part.equations.push(divisor);
        }
        self.solve(pending, found);
    }

    /// Substitutes a value for an unknown everywhere but in the equations. Returns false if that makes an excluded
    /// polynomial 0.
    fn substitute(&mut self, unknown: usize, value: Fraction) -> bool {
        let values = [(unknown, value)];
        let (changed, kept): (Vec<Poly>, _) = self
            .nonzero
            .iter()
            .cloned()
            .partition(|poly| poly.degree(unknown) > 0);
        self.nonzero = kept;
        let at = |poly: &Poly| {
            Fraction::from(poly.clone())
                .substitute(&values)
                .expect("it has no denominator")
        };
        let moved: Option<Vec<Fraction>> = self
            .part
            .values
            .iter()
            .map(|value| value.substitute(&values))
            .collect();
        changed
            .iter()
            .all(|poly| self.exclude(at(poly).numerator()))
            && moved.map(|moved| self.part.values = moved).is_some()
    }

    /// Adds a multiple of the unknown `top` to the unknown `next`. For almost every multiple, eliminating `top` then
    /// projects the curve birationally.
    fn shear(mut self, top: usize, next: usize, found: &mut Vec<Component>) {
        let ring = self.part.equations[0].ring();
        self.shears += 1;
        let place = |unknown: usize| {
            self.part
                .free
                .iter()
                .position(|&v| v == unknown)
                .expect("it is free")
        };
        // A small field has few multipliers, so different pairs of unknowns are tried in turn too.
        let others: Vec<usize> = [next]
            .into_iter()
            .chain(
                self.part
                    .free
                    .iter()
                    .copied()
                    .filter(|&v| v != top && v != next),
            )
            .collect();
        let (next, multiplier) = match ring.modulus() {
            Some(_) => (
                others[(self.shears as usize - 1) / 2 % others.len()],
                ring.element(1 + (self.shears - 1) % 5),
            ),
            None => (next, ring.int(self.shears as i64)),
        };
        let (from, to) = (place(top), place(next));
        self.part.projection[to] =
            &self.part.projection[to] - &multiplier * &self.part.projection[from];
        let value = ring.variable(next) + multiplier * ring.variable(top);
        let pending = std::mem::take(&mut self.part.equations)
            .iter()
            .map(|e| e.substitute(&[(next, value.clone())]))
            .collect();
        self.focus = Some(top);
        if self.substitute(next, value.into()) {
            self.solve(pending, found);
        }
    }
}
