//! The search for the sections of a surface over ℚ(parameters) that meet the zero section at most once.
//!
//! Such a section is (x/z², y/z³) with polynomials x, y and z of known degrees, and z at most linear. Modulo one prime
//! of good reduction, `sieve.rs` finds every x for which the cubic is a square on each fibre. Each candidate that is
//! not a sum of known sections is lifted by `lifting.rs`, and checked exactly.

use std::collections::BTreeSet;

use nagell_poly::{Dense, Field, Fraction, Poly, Residue, in_parallel};

use super::conjugate_fibres::ConjugateFibres;
use super::fibres::Fibre;
use super::heights::ShortModel;
use super::lifting::Lifting;
use super::reduction::Values;
use super::sieve::{Sieve, squares};
use crate::group::{CurvePoint, Group};
use crate::lattice::{Lattice, simplest_translate};
use crate::local::{Kodaira, Valuation};
use crate::torsion::Torsion;

/// The number of interpolations that the sieve may try for each unit of effort. That many take about a second.
const INTERPOLATIONS: f64 = 4e7;
/// This many interpolations count as one term, where it is decided whether a second thread is worthwhile.
const INTERPOLATIONS_LIKE_A_TERM: usize = 100;
/// The prime must be large enough to leave this many fibres for testing, beyond the fibres that the interpolation uses.
const TESTS: u64 = 4;

/// The sections that have been found so far.
pub struct Sections<'a> {
    short: &'a ShortModel,
    torsion: &'a Torsion,
    /// A reduced basis of the sections of infinite order, on the surface's own model.
    pub lattice: Lattice,
}

/// A section modulo the prime: (x/z², y/z³).
struct Candidate {
    z: Dense<Residue>,
    x: Dense<Residue>,
    y: Dense<Residue>,
}

/// The values of a section on the smooth fibres modulo the prime. They identify the section, and are cheap to add.
type Fingerprint = Vec<CurvePoint<Residue>>;

impl<'a> Sections<'a> {
    /// Starts with the torsion sections and no others.
    pub fn new(short: &'a ShortModel, torsion: &'a Torsion) -> Self {
        Sections {
            short,
            torsion,
            lattice: Lattice::default(),
        }
    }

    /// Adds a section to the lattice, unless it has finite order.
    pub fn join(&mut self, point: CurvePoint<Fraction>) {
        if !self.torsion.points.contains(&point) {
            let height = |point: &CurvePoint<Fraction>| self.short.height(point);
            self.lattice =
                self.lattice
                    .clone()
                    .joined(&self.short.surface.model, &[point], &height);
        }
    }

    /// The basis, in which each point is replaced by the simplest among its negative and its translates by torsion
    /// points.
    pub fn basis(&self) -> Vec<CurvePoint<Fraction>> {
        let simplest = |point: &CurvePoint<Fraction>| {
            simplest_translate(&self.short.surface.model, self.torsion, point.clone())
        };
        self.lattice.basis.iter().map(simplest).collect()
    }

    /// The effort that the search needs. `poles` is the number of times, 0 or 1, that the sections meet the zero
    /// section.
    pub fn effort(&self, poles: u64) -> f64 {
        let Some(Values { p, .. }) = self.reduction() else {
            return f64::INFINITY;
        };
        let nodes = 2 * (self.short.surface.chi() + poles) + 1;
        // An interpolation that passes every test is then checked in full, which costs as much as a hundred
        // interpolations.
        let checking = 1.0 + 100.0 / ((p - nodes) as f64).exp2();
        (p.div_ceil(2) as f64).powi(nodes as i32) * (p + 1).pow(poles as u32) as f64 * checking
            / INTERPOLATIONS
    }

    fn reduction(&self) -> Option<Values> {
        self.short
            .reductions(2 * self.short.surface.chi() + 3 + TESTS, 1)
            .next()
    }

    /// Searches for the sections that meet the zero section `poles` times, 0 or 1, and adds them to the lattice.
    pub fn search(&mut self, poles: u64) {
        let Some(values) = self.reduction() else {
            return;
        };
        let candidates = self.short.candidates(&values, poles);
        let fibres = SmoothFibres::new(self.short, &values);
        let prints: Vec<Fingerprint> = candidates
            .iter()
            .map(|own| fibres.of_candidate(own))
            .collect();
        let mut span = Span {
            fibres: &fibres,
            sought: prints
                .iter()
                .flat_map(|own| [fibres.negated(own), own.clone()])
                .collect(),
            steps: Vec::new(),
            reached: BTreeSet::new(),
        };
        for point in self.torsion.points.iter().chain(&self.lattice.basis) {
            span.widen(fibres.of_section(self.short, &values, point));
        }
        for (candidate, print) in candidates.iter().zip(prints) {
            if !span.reached.contains(&print)
                && let Some(point) = self.short.lift(&values, candidate, poles)
            {
                self.join(point);
                span.widen(print);
            }
        }
    }
}

impl ShortModel {
    /// The sections modulo the prime that meet the zero section `poles` times, up to sign.
    fn candidates(&self, values: &Values, poles: u64) -> Vec<Candidate> {
        let (p, one, is_square) = (values.p, values.residue(1), squares(values.p));
        // The denominator z is scaled so that its lowest nonzero coefficient is 1. The case z = 1 also covers a pole at
        // infinity.
        let mut denominators = vec![Dense::term(one, 0)];
        if poles > 0 {
            denominators.extend(
                (1..p)
                    .map(|n| Dense::new(vec![one, values.residue(n)]))
                    .chain([Dense::term(one, 1)]),
            );
        }
        let degree = 2 * (self.surface.chi() + poles) as usize;
        let with_denominator = |z: &Dense<Residue>| {
            let mut found = Vec::new();
            let fourth = &(z * z) * &(z * z);
            let (a, b) = (
                &values.image(&self.a) * &fourth,
                &(&values.image(&self.b) * &fourth) * &(z * z),
            );
            let table = |t: u64| {
                let [a, b] = [&a, &b].map(|poly| poly.at(&values.residue(t)).value());
                (0..p)
                    .map(|x| is_square[((x * x * x + a * x + b) % p) as usize])
                    .collect()
            };
            let sieve = Sieve {
                p,
                width: 1,
                allowed: (0..p).map(table).collect(),
                is_projective: false,
            };
            let further = ConjugateFibres::new(p, &a, &b);
            sieve.search_where(degree, &|x| further.allow(x), &mut |mut vector| {
                let x = vector.swap_remove(0);
                let has_pole = || {
                    if z.degree() == 0 {
                        x.degree() == degree
                    } else {
                        !x.remainder(z).is_zero()
                    }
                };
                let root = (poles == 0 || has_pole())
                    .then(|| values.square_root(&(&(&(&(&x * &x) + &a) * &x) + &b)))
                    .flatten();
                found.extend(root.filter(|y| !y.is_zero()).map(|y| Candidate {
                    z: z.clone(),
                    x,
                    y,
                }));
            });
            found
        };
        let interpolations = (p as usize / 2).saturating_pow(degree as u32 + 1);
        let found = in_parallel(
            interpolations / INTERPOLATIONS_LIKE_A_TERM,
            &denominators,
            with_denominator,
        );
        found.into_iter().flatten().collect()
    }

    /// The section over ℚ(parameters) that reduces to a candidate, if there is such a section.
    ///
    /// Newton's method fails where a section meets the singular point of a fibre, because the solution is not simple
    /// there. So the powers of those places that divide x, y and the slope 3x² + A are divided out first. This fixes
    /// which component of the fibre the section meets.
    fn lift(
        &self,
        values: &Values,
        Candidate { z, x, y }: &Candidate,
        poles: u64,
    ) -> Option<CurvePoint<Fraction>> {
        let (ring, chi) = (self.a.ring(), (self.surface.chi() + poles) as usize);
        let slope = &(x * x).scaled(&values.residue(3))
            + &(&values.image(&self.a) * &(&(z * z) * &(z * z)));
        let mut parts = [
            Form::new(x, 2 * chi, ring.one()),
            Form::new(y, 3 * chi, ring.one()),
            Form::new(&slope, 4 * chi, ring.one()),
        ];
        for fibre in self
            .surface
            .fibres
            .iter()
            .filter(|fibre| fibre.special.kodaira.components() > 1)
        {
            let [_, of_y, of_slope] = parts.each_ref().map(|part| part.order(values, fibre));
            let common = of_y.min(of_slope);
            let orders = match fibre.special.kodaira {
                _ if common == 0 => continue,
                Kodaira::I(_) => [0, common, common],
                kodaira => [
                    if kodaira == Kodaira::IVStar { 2 } else { 1 },
                    common,
                    of_slope.min(common + 1),
                ],
            };
            parts
                .iter_mut()
                .zip(orders)
                .for_each(|(part, order)| part.divide(values, fibre, order));
        }

        let own_z = ring.variable(0);
        let [own_x, own_y, own_slope] =
            [0, 1, 2].map(|index| &parts[index].divided * ring.variable(index + 1));
        let (a, b) = (&self.a * own_z.pow(4), &self.b * own_z.pow(6));
        let equations = [
            own_y.pow(2) - own_x.pow(3) - &a * &own_x - b,
            own_x.pow(2) * 3 + a - own_slope,
        ];
        let unknowns = parts.iter().map(|part| (part.rest.clone(), part.length));
        let start = [(z.clone(), poles as usize + 1)]
            .into_iter()
            .chain(unknowns)
            .collect();
        let lifted = Lifting {
            equations: &equations,
            values,
            start,
            wanted: 2,
        }
        .solve()?;

        let scale = lifted[0]
            .coefficients_in(values.base)
            .into_iter()
            .find(|c| !c.is_zero())?;
        let abscissa = Fraction::new(&(&parts[0].divided * &lifted[1] * scale), &lifted[0].pow(2))?;
        let [own, _] = self.change.preimage(&Some([abscissa.clone(), abscissa]))?;
        self.surface.model.points_over(&own).pop()
    }
}

/// A binary form modulo the prime, from which powers of places are divided out.
struct Form {
    rest: Dense<Residue>,
    /// The number of coefficients that `rest` may have.
    length: usize,
    /// The product of the powers of finite places that have been divided out.
    divided: Poly,
}

impl Form {
    fn new(poly: &Dense<Residue>, degree: usize, one: Poly) -> Self {
        Form {
            rest: poly.clone(),
            length: degree + 1,
            divided: one,
        }
    }

    fn order(&self, values: &Values, fibre: &Fibre) -> usize {
        match &fibre.place {
            _ if self.rest.is_zero() => usize::MAX,
            Valuation::Polynomial(pi) => {
                let pi = values.image(pi);
                let quotient = |rest: &Dense<Residue>| {
                    Some(rest.divide(&pi))
                        .filter(|(_, left)| left.is_zero())
                        .map(|(own, _)| own)
                };
                std::iter::successors(quotient(&self.rest), quotient).count()
            }
            _ => self.length - 1 - self.rest.degree(),
        }
    }

    fn divide(&mut self, values: &Values, fibre: &Fibre, order: usize) {
        self.length = self
            .length
            .saturating_sub(order * fibre.degree(values.base) as usize);
        if let Valuation::Polynomial(pi) = &fibre.place {
            let power = pi.pow(order as u64);
            self.rest = self.rest.divide(&values.image(&power)).0;
            self.divided = &self.divided * power;
        }
    }
}

/// The smooth fibres modulo the prime, each with its value of the base.
struct SmoothFibres(Vec<(Residue, Group<Residue>)>);

impl SmoothFibres {
    fn new(short: &ShortModel, values: &Values) -> Self {
        let (a, b, zero) = (
            values.image(&short.a),
            values.image(&short.b),
            values.residue(0),
        );
        let fibre = |t: Residue| {
            let (a, b) = (a.at(&t), b.at(&t));
            let is_smooth = a.pow(3) * t.int(4) + b * b * t.int(27) != zero;
            is_smooth.then(|| (t, Group::of([zero, zero, zero, a, b])))
        };
        SmoothFibres(
            (0..values.p)
                .map(|t| values.residue(t))
                .filter_map(fibre)
                .collect(),
        )
    }

    fn of_candidate(&self, Candidate { z, x, y }: &Candidate) -> Fingerprint {
        self.0
            .iter()
            .map(|(t, _)| {
                Some([
                    x.at(t).over(&z.at(t).pow(2))?,
                    y.at(t).over(&z.at(t).pow(3))?,
                ])
            })
            .collect()
    }

    fn of_section(
        &self,
        short: &ShortModel,
        values: &Values,
        point: &CurvePoint<Fraction>,
    ) -> Fingerprint {
        let images = short.change.image(point).map(|own| {
            own.map(|c| [c.numerator(), c.denominator()].map(|side| values.image(side)))
        });
        let at = |t: &Residue| {
            let [x, y] = images
                .as_ref()?
                .each_ref()
                .map(|[top, bottom]| top.at(t).over(&bottom.at(t)));
            Some([x?, y?])
        };
        self.0.iter().map(|(t, _)| at(t)).collect()
    }

    fn negated(&self, print: &Fingerprint) -> Fingerprint {
        self.0
            .iter()
            .zip(print)
            .map(|((_, group), point)| group.negated(point))
            .collect()
    }

    fn add(&self, first: &Fingerprint, second: &Fingerprint) -> Fingerprint {
        self.0
            .iter()
            .zip(first.iter().zip(second))
            .map(|((_, group), (p, q))| group.add(p, q))
            .collect()
    }
}

/// The candidates that are sums of known sections. They add nothing to the lattice, and so need not be lifted.
struct Span<'a> {
    fibres: &'a SmoothFibres,
    sought: BTreeSet<Fingerprint>,
    steps: Vec<Fingerprint>,
    reached: BTreeSet<Fingerprint>,
}

impl Span<'_> {
    fn widen(&mut self, known: Fingerprint) {
        let signed = [self.fibres.negated(&known), known];
        self.reached.extend(signed.clone());
        self.steps.extend(signed);
        let mut open: Vec<Fingerprint> = self.reached.iter().cloned().collect();
        while let Some(from) = open.pop() {
            for sum in self.steps.iter().map(|step| self.fibres.add(&from, step)) {
                if self.sought.contains(&sum) && self.reached.insert(sum.clone()) {
                    open.push(sum);
                }
            }
        }
    }
}
