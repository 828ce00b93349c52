//! Evaluating syntax trees to quotients of polynomials.

use nagell_core::Space;
use nagell_core::geometry::conditions::Root;
use nagell_poly::{BigInt, Budget, Fraction, Poly, Ring};
use nagell_report::Flag;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::allowance::Allowance;
use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::Limits;
use crate::parser::two_curves;
use crate::radicals::{Branches, Missing, NoRoot};
use crate::source::Text;
use crate::tree::{Expression, Node, Tree};

/// What a symbol stands for.
#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    /// The variable of the ring with this number.
    Variable(usize),
    /// The value that `--set` gave the symbol.
    Value(Fraction),
    /// The symbol has no meaning yet, or has none in this context.
    None,
}

pub(crate) struct Evaluator {
    space: Space,
    pub ring: Ring,
    pub meanings: Vec<Meaning>,
    pub limits: Limits,
    allowance: Allowance,
    branches: Branches,
    /// The evaluator for exponents. Exponents are integers even when the problem is modulo a prime.
    pub exponents: Option<Box<Evaluator>>,
    /// The polynomials that were divided by.
    pub denominators: Vec<Poly>,
    /// Large numbers and the bases of high powers, which the invariants may hold as factors.
    pub shown: Vec<Poly>,
    /// The coordinates of the ring that are still free to stand for roots of expressions in the variables.
    pub spare: std::ops::Range<usize>,
    /// The roots for which coordinates stand so far.
    pub roots: Vec<Root>,
    /// The place of a root that stands both with ± and without it.
    pub doubtful_sign: Option<Text>,
    /// Whether a root of a number also gets a coordinate, so that it does not enlarge the field. This is so while
    /// conditions are read.
    pub keeps_field: bool,
    /// What the ring lacked, if the last error would be mended by a larger ring.
    pub wanted: Option<Wanted>,
}

/// What a ring lacks.
pub(crate) enum Wanted {
    Root(Box<Missing>),
    Coordinate,
}

/// The numbers of roots and of denominators that had been met at some moment, so that the evaluator can go back to that
/// moment.
pub(crate) struct Mark {
    roots: usize,
    denominators: usize,
}

/// The largest number of factors from the input that are remembered as likely divisors of the invariants.
const SHOWN: usize = 32;

type Evaluated = Result<Fraction, Diagnostic>;

impl Evaluator {
    pub fn new(space: &Space, meanings: Vec<Meaning>, branches: Branches, limits: Limits) -> Self {
        let ring = space.ring();
        let exponents = ring.modulus().map(|_| {
            let integers = Space::over(None, ring.coordinates(), space.symbols().to_vec());
            let own = |meaning: &Meaning| {
                if matches!(meaning, Meaning::Value(_)) {
                    Meaning::None
                } else {
                    meaning.clone()
                }
            };
            Box::new(Evaluator::new(
                &integers,
                meanings.iter().map(own).collect(),
                Branches::default(),
                limits,
            ))
        });
        let (denominators, shown, roots, allowance) =
            (Vec::new(), Vec::new(), Vec::new(), Allowance::new(limits));
        Evaluator {
            space: space.clone(),
            ring,
            meanings,
            limits,
            allowance,
            branches,
            exponents,
            denominators,
            shown,
            spare: 0..0,
            roots,
            doubtful_sign: None,
            keeps_field: false,
            wanted: None,
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            roots: self.roots.len(),
            denominators: self.denominators.len(),
        }
    }

    pub fn denominators_since(&self, mark: &Mark) -> &[Poly] {
        &self.denominators[mark.denominators..]
    }

    /// Forgets the roots and the denominators that were met since the mark.
    pub fn go_back(&mut self, mark: Mark) {
        self.spare.start -= self.roots.len() - mark.roots;
        self.roots.truncate(mark.roots);
        self.denominators.truncate(mark.denominators);
    }

    pub fn evaluate(&mut self, expression: &Expression) -> Evaluated {
        self.allowance.grant(expression.tree.range.len());
        self.exponents
            .iter_mut()
            .for_each(|other| other.allowance.grant(expression.tree.range.len()));
        let value = Budget {
            terms: self.limits.terms,
            ..Budget::current()
        }
        .run(|| self.tree(&expression.text, &expression.tree));
        value.unwrap_or_else(|_| match Budget::current().terms {
            terms if terms < self.limits.terms => {
                let error = expression.place().error(format!(
                    "expanding this is past the size limit of {terms} terms"
                ));
                Err(error
                    .because(Fault::Limit)
                    .hint(prose!["raise the limit with ", Flag::MaxTerms]))
            }
            _ => Err(self.allowance.too_many_terms(&expression.place())),
        })
    }

    /// An expression in the parameters alone.
    pub fn scalar(&mut self, expression: &Expression) -> Evaluated {
        let value = self.evaluate(expression)?;
        if is_scalar(&value) {
            return Ok(value);
        }
        Err(expression
            .place()
            .error("a variable of the curve cannot stand here")
            .hint("use numbers and parameters"))
    }

    fn tree(&mut self, text: &Text, tree: &Tree) -> Evaluated {
        let place = || text.part(tree.range.clone());
        let value = match &tree.node {
            Node::Number(digits, decimals) => {
                if *decimals == 0 {
                    return Ok(self.ring.integer(digits).into());
                }
                let scale = BigInt::from(10).pow(*decimals);
                let common = num_integer::gcd(digits.clone(), scale.clone());
                let value = Fraction::new(
                    &self.ring.integer(&(digits / &common)),
                    &self.ring.integer(&(scale / common)),
                );
                return value.ok_or_else(|| self.division_by_zero(&place()));
            }
            Node::Symbol(symbol) => match &self.meanings[*symbol] {
                Meaning::Variable(index) => return Ok(self.ring.variable(*index).into()),
                Meaning::Value(value) => value.clone(),
                Meaning::None => {
                    return Err(place().error("this symbol has no value here").hint(
                        "a relation holds its generator, parameters and earlier generators",
                    ));
                }
            },
            Node::Root(degree, radicand) => {
                let radicand = self.tree(text, radicand)?;
                self.root(&radicand, *degree, false, &place())?
            }
            Node::EitherRoot(radicand) => {
                let radicand = self.tree(text, radicand)?;
                if is_scalar(&radicand) {
                    return Err(two_curves(&place()));
                }
                self.root(&radicand, 2, true, &place())?
            }
            Node::Binomial(lower, upper) => {
                let (upper, ring) = (self.tree(text, upper)?, self.ring);
                let factor = |k: i64| {
                    let top = upper.numerator() - upper.denominator() * k;
                    Fraction::new(&top, &(upper.denominator() * ring.integer(&(k + 1).into())))
                        .map(|factor| (factor, 1))
                };
                let factors = (0..i64::from(*lower))
                    .map(factor)
                    .collect::<Option<Vec<_>>>();
                self.product(
                    &factors.ok_or_else(|| self.division_by_zero(&place()))?,
                    &place(),
                )?
            }
            Node::Sum(parts) => self.sum(text, parts, &place())?,
            Node::Product(parts) => {
                let factor = |(divides, part): &(bool, Tree)| self.factor(text, part, *divides);
                let factors = parts.iter().map(factor).collect::<Result<Vec<_>, _>>()?;
                self.product(&factors, &place())?
            }
            Node::Power(_) => {
                let factor = self.factor(text, tree, false)?;
                self.product(&[factor], &place())?
            }
        };
        self.allowance.keep(&value, &place())?;
        Ok(value)
    }

    fn division_by_zero(&self, place: &Text) -> Diagnostic {
        match (self.ring.modulus(), self.ring.has_relations()) {
            (None, false) => place.error("division by zero").hint(prose![
                "this is 0, after ",
                Flag::Set,
                " if that was given"
            ]),
            (None, true) => place
                .error("this denominator vanishes in the field")
                .because(Fault::Unsuitable),
            (Some(prime), _) => place
                .error(format!("this denominator vanishes modulo {prime}"))
                .because(Fault::Unsuitable),
        }
    }

    /// The value of a root. A root of a scalar is an element of the field. A root of an expression in the variables is
    /// a spare coordinate, until it is squared out.
    fn root(
        &mut self,
        radicand: &Fraction,
        degree: u32,
        has_both_signs: bool,
        place: &Text,
    ) -> Evaluated {
        if u64::from(degree) > self.limits.degree {
            return Err(place
                .error(format!(
                    "the degree of this root is past the limit of {}",
                    self.limits.degree
                ))
                .because(Fault::Limit));
        } else if radicand.is_zero() {
            return Ok(radicand.clone());
        } else if is_scalar(radicand) && !(self.keeps_field && self.ring.is_integers()) {
            return self.branches.root(&self.space, radicand, degree).map_err(
                |cause| match cause {
                    NoRoot::Missing(missing) => {
                        self.wanted = Some(Wanted::Root(missing));
                        place
                            .error("this root is not in the field of the problem")
                            .hint(prose!["adjoin it with ", Flag::Where])
                    }
                    NoRoot::Undecided => place
                        .error("it cannot be settled which root this is")
                        .hint(prose!["give it a name, with ", Flag::Where]),
                },
            );
        }
        let is_same = |root: &&Root| root.degree == degree && root.radicand == *radicand;
        if let Some(known) = self.roots.iter().find(is_same) {
            if known.has_both_signs != has_both_signs {
                self.doubtful_sign = Some(place.clone());
            }
            return Ok(self.ring.variable(known.coordinate).into());
        }
        let Some(coordinate) = self.spare.next() else {
            self.wanted = Some(Wanted::Coordinate);
            return Err(place.error("a root of the variables cannot stand here"));
        };
        self.roots.push(Root {
            coordinate,
            degree,
            radicand: radicand.clone(),
            has_both_signs,
        });
        Ok(self.ring.variable(coordinate).into())
    }

    fn sum(&mut self, text: &Text, parts: &[(bool, Tree)], place: &Text) -> Evaluated {
        let mut terms = Vec::new();
        let mut by_denominator: Vec<(Poly, Vec<Poly>)> = vec![(self.ring.one(), Vec::new())];
        for (is_subtracted, part) in parts {
            let mut term = (
                BigInt::from(if *is_subtracted { -1 } else { 1 }),
                vec![0; self.ring.variables()],
            );
            if self.gather(part, &mut term).is_some() {
                terms.push(term);
                continue;
            }
            let value = self.tree(text, part)?;
            let top = if *is_subtracted {
                -value.numerator()
            } else {
                value.numerator().clone()
            };
            match by_denominator
                .iter_mut()
                .rev()
                .take(64)
                .find(|(bottom, _)| bottom == value.denominator())
            {
                Some((_, tops)) => tops.push(top),
                None => by_denominator.push((value.denominator().clone(), vec![top])),
            }
        }
        by_denominator[0].1.push(self.ring.from_terms(terms));
        self.allowance.size_up(
            &by_denominator
                .iter()
                .map(|(bottom, _)| (bottom, 1))
                .collect::<Vec<_>>(),
            place,
        )?;
        let ring = self.ring;
        let mut parts = by_denominator
            .into_iter()
            .filter_map(|(bottom, tops)| Fraction::new(&ring.sum(tops), &bottom));
        parts.try_fold(ring.zero().into(), |sum, part| {
            self.allowance.add(&sum, &part, place)
        })
    }

    /// Multiplies a plain monomial into `term`. This is a fast path: a saved result may consist of millions of
    /// monomials.
    fn gather(&self, tree: &Tree, term: &mut (BigInt, Vec<u64>)) -> Option<()> {
        let mut power = |symbol: usize, exponent: u64| {
            let Meaning::Variable(index) = self.meanings[symbol] else {
                return None;
            };
            term.1[index] = term.1[index]
                .checked_add(exponent)
                .filter(|&degree| degree <= self.limits.degree)?;
            Some(())
        };
        match &tree.node {
            Node::Symbol(symbol) => power(*symbol, 1),
            Node::Power(parts) => match (&parts[0].node, &parts[1].node) {
                (Node::Symbol(symbol), Node::Number(exponent, 0)) => {
                    power(*symbol, exponent.to_u64()?)
                }
                _ => None,
            },
            Node::Number(digits, 0) if term.0.magnitude().is_one() => {
                term.0 *= digits;
                Some(())
            }
            Node::Product(parts) => parts.iter().try_for_each(|(divides, part)| {
                if *divides {
                    None
                } else {
                    self.gather(part, term)
                }
            }),
            _ => None,
        }
    }

    /// A factor as a base and an exponent that is not negative.
    fn factor(
        &mut self,
        text: &Text,
        tree: &Tree,
        divides: bool,
    ) -> Result<(Fraction, u64), Diagnostic> {
        let place = |tree: &Tree| text.part(tree.range.clone());
        let (base, exponent) = match &tree.node {
            Node::Power(parts) => {
                let exponent = match &mut self.exponents {
                    Some(over_integers) => over_integers.tree(text, &parts[1])?,
                    None => self.tree(text, &parts[1])?,
                };
                let exponent = exponent.as_poly().and_then(Poly::as_integer);
                let not_whole = || {
                    place(&parts[1])
                        .error("an exponent must be an integer or a plain fraction")
                        .hint("symbolic powers are not polynomials")
                };
                (&parts[0], exponent.ok_or_else(not_whole)?)
            }
            _ => (tree, BigInt::one()),
        };
        let mut value = self.tree(text, base)?;
        if value.is_zero() && (exponent.is_negative() || (divides && exponent.is_positive())) {
            return Err(self.division_by_zero(&place(base)));
        }
        self.show(value.numerator(), exponent.magnitude().bits() > 2);
        if exponent.is_negative() != divides && !exponent.is_zero() && !value.is_zero() {
            if !value.numerator().is_constant()
                && self.denominators.last() != Some(value.numerator())
            {
                self.denominators.push(value.numerator().clone());
            }
            value =
                Fraction::new(value.denominator(), value.numerator()).expect("the value is not 0");
        }
        let largest = 4 * self.limits.digits;
        let too_large = || {
            place(tree)
                .error(format!("this exponent is past the limit of {largest}"))
                .because(Fault::Limit)
        };
        Ok((
            value,
            exponent
                .magnitude()
                .to_u64()
                .filter(|&n| n <= largest)
                .ok_or_else(too_large)?,
        ))
    }

    fn show(&mut self, base: &Poly, is_high_power: bool) {
        if self.shown.len() < SHOWN && self.ring.is_integers() && !self.shown.contains(base) {
            if base.is_constant() && base.coefficient_bits() > 15 {
                self.shown.push(base.clone());
            } else if is_high_power
                && (2..=12).contains(&base.len())
                && base.is_scalar()
                && base.total_degree() <= 12
            {
                self.shown.extend(base.factor().irreducibles());
            }
        }
    }

    fn product(&mut self, factors: &[(Fraction, u64)], place: &Text) -> Evaluated {
        let mut side = |part: fn(&Fraction) -> &Poly| {
            let powers = factors
                .iter()
                .map(|(base, exponent)| (part(base), *exponent))
                .filter(|(base, _)| !base.is_one());
            self.allowance
                .product(self.ring, &powers.collect::<Vec<_>>(), place)
        };
        Ok(
            Fraction::new(&side(Fraction::numerator)?, &side(Fraction::denominator)?)
                .expect("no factor below is 0"),
        )
    }
}

/// Whether a value holds no coordinate.
pub(crate) fn is_scalar(value: &Fraction) -> bool {
    value.numerator().is_scalar() && value.denominator().is_scalar()
}
