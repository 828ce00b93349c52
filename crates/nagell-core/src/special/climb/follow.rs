//! Following one chain of equations, link by link, from one subfamily.

use std::rc::Rc;

use nagell_arithmetic::mazur::MazurGroup;
use nagell_elliptic::Division;
use nagell_poly::{Fraction, Poly};

use super::{Climb, EllipticCurve, Locus, Open};
use crate::special::chains::{Chain, Link};
use crate::special::conditions::necessary;
use crate::special::curves::{Branches, Curves};
use crate::special::fibre_product;
use crate::special::slice::{Slice, Subfamily};

/// How far a chain has been solved.
#[derive(Clone)]
struct Position<'a> {
    base: &'a Rc<Subfamily>,
    /// The links that remain.
    links: &'a [Link],
    gives: MazurGroup,
    /// The parameter of the base, as a function of u.
    change: Fraction,
}

impl Climb<'_> {
    /// The members of a subfamily that solve a chain.
    pub(super) fn outcome_of(&mut self, base: &Rc<Subfamily>, chain: Chain) -> Locus {
        let known = self
            .followed
            .iter()
            .find(|(own, followed, _)| Rc::ptr_eq(own, base) && *followed == chain);
        if let Some((.., locus)) = known {
            return locus.clone();
        }
        let (mut found, u) = (Locus::default(), self.slice.u);
        let start = Position {
            base,
            links: &chain.links,
            gives: chain.gives,
            change: u.itself(),
        };
        self.follow(&start, &u.itself(), &mut found);
        found.subfamilies = self.without_repeats(found.subfamilies);
        self.followed.push((Rc::clone(base), chain, found.clone()));
        found
    }

    /// The equation of the next link at a position, in which the second coordinate stands for the previous unknown.
    fn next_equation(slice: &Slice, position: &Position) -> Poly {
        let equation = position.links[0].equation(&position.base.model);
        slice
            .u
            .cleared_at(&equation, &position.change, equation.degree(slice.u.index))
    }

    /// Whether the links that remain ask nothing. An ordinate can always be made rational by a free twist.
    fn is_at_end(position: &Position) -> bool {
        position.links.is_empty()
            || (position.links == [Link::Ordinate] && position.base.twist.is_none())
    }

    /// Solves the remaining links of a chain, given the unknown of the previous link as a function of u.
    fn follow(&mut self, position: &Position, previous: &Fraction, found: &mut Locus) {
        let (slice, u) = (self.slice, self.slice.u);
        if Climb::is_at_end(position) {
            let gained = self
                .curves
                .attempt(|_| Climb::subfamily_at(slice, position, previous))
                .flatten();
            match gained.filter(|own| own.group().contains(position.gives)) {
                Some(subfamily) => {
                    // A later chain may start from this subfamily, and then sees only the finite values of its parameter.
                    self.candidates.extend(u.at_infinity(&subfamily.value));
                    found.subfamilies.push(Rc::new(subfamily));
                }
                None => found.open.push(Open::Unknown),
            }
            return;
        }
        if matches!(position.links[0], Link::Division { target: None, .. })
            && position.change != u.itself()
        {
            return self.follow_on_minimal_model(position, found);
        }
        let factors = self.curves.attempt(|_| {
            let equation = Fraction::from(Climb::next_equation(slice, position))
                .substitute(&[(1, previous.clone())]);
            position.links[0].needed_factors(equation.expect("it is a polynomial").numerator())
        });
        let Some(factors) = factors else {
            return found.open.push(Open::Unknown);
        };
        for factor in factors {
            let next = Position {
                links: &position.links[1..],
                ..position.clone()
            };
            match self.branches(&factor, position) {
                Branches::Line([change, root]) => {
                    let change = u.composed(&position.change, &u.of_coordinate(&change));
                    self.follow(&Position { change, ..next }, &u.of_coordinate(&root), found);
                }
                Branches::Listed(_) => {}
                Branches::Finite => found.open.push(Open::Finite),
                other => self.follow_on_curve(
                    &next,
                    &factor,
                    matches!(other, Branches::Infinite(_)),
                    found,
                ),
            }
        }
    }

    /// Goes on with a chain whose remaining links do not refer to the model that it began with. A division polynomial
    /// of the minimal model in the new parameter is far quicker to factor.
    fn follow_on_minimal_model(&mut self, position: &Position, found: &mut Locus) {
        let (slice, u) = (self.slice, self.slice.u);
        let here = Position {
            links: &[],
            ..position.clone()
        };
        let Some(base) = self
            .curves
            .attempt(|_| Climb::subfamily_at(slice, &here, &u.itself()))
            .flatten()
        else {
            return found.open.push(Open::Unknown);
        };
        let restarted = Position {
            base: &Rc::new(base),
            change: u.itself(),
            ..position.clone()
        };
        self.follow(&restarted, &u.itself(), found);
    }

    /// The subfamily at the end of a chain. If its twist is still free and an ordinate remains, that fixes the twist.
    fn subfamily_at(slice: &Slice, position: &Position, abscissa: &Fraction) -> Option<Subfamily> {
        let (u, base) = (slice.u, position.base);
        let twist = match (&base.twist, position.links) {
            (Some(twist), _) => Some(u.composed(&twist.clone().into(), &position.change)),
            (None, []) => None,
            (None, _) => {
                let square = Fraction::from(Division::new(&base.model).square);
                square.substitute(&[(0, abscissa.clone()), (u.index, position.change.clone())])
            }
        };
        slice.shortened(&u.composed(&base.value, &position.change), twist.as_ref())
    }

    /// The branches of a curve in u and the first coordinate. The values of u that they show become candidates.
    fn branches(&mut self, curve: &Poly, position: &Position) -> Branches {
        let (u, ring) = (self.slice.u, self.slice.u.ring);
        let in_plane = curve.substitute(&[(0, ring.variable(1)), (u.index, ring.variable(0))]);
        let branches = self.curves.branches(&in_plane.in_ring(self.curves.ring()));
        if let Branches::Listed(values) | Branches::Infinite(values) | Branches::Unknown(values) =
            &branches
        {
            let value = u.composed(&position.base.value, &position.change);
            let finite = values
                .iter()
                .filter_map(|own| u.at(&value, &own.in_ring(ring)?));
            self.candidates.extend(finite.chain(u.at_infinity(&value)));
        }
        branches
    }

    /// Goes on with a chain above a curve that has no parametrisation, and whose points are not all known.
    fn follow_on_curve(
        &mut self,
        position: &Position,
        curve: &Poly,
        is_infinite: bool,
        found: &mut Locus,
    ) {
        let slice = self.slice;
        if Climb::is_at_end(position) {
            return found.open.push(match is_infinite {
                true => Open::Infinite(Rc::new(EllipticCurve {
                    base: Rc::clone(position.base),
                    change: position.change.clone(),
                    equation: curve.clone(),
                    group: position.gives,
                })),
                false => Open::Unknown,
            });
        } else if !self.curves.seeks_all {
            return found.open.push(Open::Unknown);
        }
        let components = self.curves.attempt(|_| {
            let equation = Climb::next_equation(slice, position);
            let factors = equation.factor_in(&[0]).into_iter();
            factors
                .map(|(factor, _)| fibre_product::components(curve, &factor))
                .collect::<Option<Vec<_>>>()
        });
        let Some(components) = components.flatten() else {
            return found.open.push(Open::Unknown);
        };
        let next = Position {
            links: &position.links[1..],
            ..position.clone()
        };
        for (component, keeps_unknown) in components.into_iter().flatten() {
            match self.branches(&component, position) {
                Branches::Listed(_) => {}
                Branches::Finite => found.open.push(Open::Finite),
                Branches::Infinite(_) if keeps_unknown || Climb::is_at_end(&next) => {
                    self.follow_on_curve(&next, &component, true, found);
                }
                _ => found.open.push(Open::Unknown),
            }
        }
    }

    /// What is known of the members on a curve of genus 1 that have still more torsion. They are finitely many if each
    /// further equation has finitely many points, by itself or above that curve.
    pub(super) fn above(&mut self, curve: &EllipticCurve, goal: MazurGroup, prime: u32) -> Open {
        let (u, base) = (self.slice.u, &curve.base);
        let factors = |_: &mut Curves| -> Vec<Poly> {
            let equations = necessary(&base.model, &base.torsion, goal, prime, curve.group);
            let moved = equations
                .iter()
                .map(|own| u.cleared_at(own, &curve.change, own.degree(u.index)));
            moved
                .flat_map(|own| own.factor_in(&[0]))
                .map(|(factor, _)| factor)
                .collect()
        };
        let Some(factors) = self
            .curves
            .seeks_all
            .then(|| self.curves.attempt(factors))
            .flatten()
        else {
            return Open::Unknown;
        };
        let position = Position {
            base,
            links: &[],
            gives: goal,
            change: curve.change.clone(),
        };
        for factor in factors {
            if self.is_finite(&factor, &position) {
                continue;
            }
            let components = self
                .curves
                .attempt(|_| fibre_product::components(&curve.equation, &factor))
                .flatten();
            if !components.is_some_and(|all| {
                all.iter()
                    .all(|(component, _)| self.is_finite(component, &position))
            }) {
                return Open::Unknown;
            }
        }
        Open::Finite
    }

    /// Whether a curve in u and the first coordinate is proved to have finitely many points.
    fn is_finite(&mut self, curve: &Poly, position: &Position) -> bool {
        matches!(
            self.branches(curve, position),
            Branches::Listed(_) | Branches::Finite
        )
    }
}
