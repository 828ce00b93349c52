//! Conditions that contain real roots, rewritten as a test on the signs of polynomials that contain none.
//!
//! The roots are removed one at a time, the outermost first. The sign of a + b√s follows from the signs of a, of b·s
//! and of the norm a² − b²s, which says which summand is the larger. The sign of a + b∛s + c∛s² is the sign of its
//! norm, since its two other conjugates are complex conjugates. A root of degree 4, 6, 8, 9, … is a tower of such
//! roots.

use std::cmp::Ordering;

use nagell_poly::{Fraction, Poly};

use super::{Comparison, Condition, Root};

/// A statement about the signs of some polynomials.
#[derive(Clone, Debug)]
pub(super) struct Test {
    /// The polynomials, each once.
    pub polynomials: Vec<Poly>,
    statement: Statement,
}

#[derive(Clone, Debug)]
enum Statement {
    Compare(Sign, Comparison),
    All(Vec<Statement>),
    Any(Vec<Statement>),
}

/// How the sign of a formula follows from those of the polynomials.
#[derive(Clone, Debug)]
enum Sign {
    /// The formula has the sign of the polynomial with this index.
    Of(usize),
    /// The formula is a + b√s. These are the signs of a, b·s and the norm.
    WithSquareRoot(Box<[Sign; 3]>),
    /// The formula is a + b∛s + c∛s². These are the signs of a, the norm, a³ − b³s and a³ − c³s².
    WithCubeRoot(Box<[Sign; 4]>),
}

/// The degree of a root that cannot be written as a tower of square roots and cube roots.
pub(super) struct UnsupportedDegree(pub u32);

impl Test {
    /// The test that all roots are real and all conditions hold, for some choice of sign of each root after ±.
    pub fn new(conditions: &[Condition], roots: &[Root]) -> Result<Self, UnsupportedDegree> {
        let mut choices = vec![(conditions.to_vec(), roots.to_vec())];
        for root in roots.iter().filter(|root| root.has_both_signs) {
            let others: Vec<_> = choices
                .iter()
                .map(|(conditions, roots)| with_other_sign(conditions, roots, root))
                .collect();
            choices.extend(others);
        }
        let mut builder = Builder::default();
        let statements = choices
            .iter()
            .map(|(conditions, roots)| builder.all(conditions, roots))
            .collect::<Result<_, _>>()?;
        Ok(Test {
            polynomials: builder.polynomials,
            statement: Statement::Any(statements),
        })
    }

    /// Whether the statement is true where the polynomials have these signs.
    pub fn is_satisfied_by(&self, signs: &[Ordering]) -> bool {
        self.statement.is_satisfied_by(signs)
    }
}

/// The conditions and the roots, with −r in the place of one root r.
fn with_other_sign(
    conditions: &[Condition],
    roots: &[Root],
    negated: &Root,
) -> (Vec<Condition>, Vec<Root>) {
    let opposite = -negated.radicand.ring().variable(negated.coordinate);
    let values = [(negated.coordinate, Fraction::from(opposite))];
    let change = |value: &Fraction| {
        value
            .substitute(&values)
            .expect("a change of sign keeps a denominator")
    };
    let changed_root = |root: &Root| Root {
        radicand: change(&root.radicand),
        ..root.clone()
    };
    (
        conditions.iter().map(|own| own.map(&change)).collect(),
        roots.iter().map(changed_root).collect(),
    )
}

impl Statement {
    fn is_satisfied_by(&self, signs: &[Ordering]) -> bool {
        match self {
            Statement::Compare(sign, comparison) => comparison.admits(sign.value(signs)),
            Statement::All(parts) => parts.iter().all(|part| part.is_satisfied_by(signs)),
            Statement::Any(parts) => parts.iter().any(|part| part.is_satisfied_by(signs)),
        }
    }
}

impl Sign {
    fn value(&self, signs: &[Ordering]) -> Ordering {
        match self {
            Sign::Of(number) => signs[*number],
            Sign::WithSquareRoot(parts) => {
                let [first, second, norm] = parts.each_ref().map(|part| part.value(signs));
                match norm {
                    Ordering::Greater => first,
                    Ordering::Less => second,
                    Ordering::Equal if first == second => first,
                    Ordering::Equal => Ordering::Equal,
                }
            }
            Sign::WithCubeRoot(parts) => {
                let [first, norm, gap, other_gap] = parts.each_ref().map(|part| part.value(signs));
                // The two complex conjugates vanish if and only if the three summands are equal.
                if gap.is_eq() && other_gap.is_eq() {
                    first
                } else {
                    norm
                }
            }
        }
    }
}

/// Collects the polynomials while the statement is built.
#[derive(Default)]
struct Builder {
    polynomials: Vec<Poly>,
}

type Built<T> = Result<T, UnsupportedDegree>;

impl Builder {
    fn all(&mut self, conditions: &[Condition], roots: &[Root]) -> Built<Statement> {
        let mut parts = Vec::new();
        for root in roots.iter().filter(|root| root.degree.is_multiple_of(2)) {
            parts.push(self.compare(&root.radicand, Comparison::AtLeast, roots)?);
        }
        for Condition { comparison, sides } in conditions {
            let entries = sides
                .iter()
                .map(|[left, right]| self.compare(&(left - right), *comparison, roots));
            parts.push(Statement::Any(entries.collect::<Built<_>>()?));
        }
        Ok(Statement::All(parts))
    }

    /// The statement that a quotient is defined, and compares with 0 in this way.
    fn compare(
        &mut self,
        value: &Fraction,
        comparison: Comparison,
        roots: &[Root],
    ) -> Built<Statement> {
        let (numerator, denominator) = (value.numerator(), value.denominator());
        let signed = if comparison.needs_order() {
            numerator * denominator
        } else {
            numerator.clone()
        };
        Ok(Statement::All(vec![
            Statement::Compare(self.sign(denominator, roots)?, Comparison::NotEqual),
            Statement::Compare(self.sign(&signed, roots)?, comparison),
        ]))
    }

    fn sign(&mut self, poly: &Poly, roots: &[Root]) -> Built<Sign> {
        if let Some((root, earlier)) = roots.split_last() {
            return self.without_root(poly, root, root.degree, earlier);
        }
        let known = self.polynomials.iter().position(|own| own == poly);
        Ok(Sign::Of(known.unwrap_or_else(|| {
            self.polynomials.push(poly.clone());
            self.polynomials.len() - 1
        })))
    }

    /// The sign of a polynomial in which the coordinate of `root` stands for the root of this degree of its radicand.
    fn without_root(
        &mut self,
        poly: &Poly,
        root: &Root,
        degree: u32,
        earlier: &[Root],
    ) -> Built<Sign> {
        if poly.degree(root.coordinate) == 0 {
            return self.sign(poly, earlier);
        } else if degree == 1 {
            let value = Fraction::from(poly.clone())
                .substitute(&[(root.coordinate, root.radicand.clone())])
                .expect("a polynomial has no denominator");
            return self.sign(&(value.numerator() * value.denominator()), earlier);
        }
        // From here on the coordinate stands for s, which is the square or the cube of its previous meaning.
        let s = poly.ring().variable(root.coordinate);
        if degree.is_multiple_of(2) {
            let [a, b] = by_residue(poly, root.coordinate);
            let mut sign = |part: &Poly| self.without_root(part, root, degree / 2, earlier);
            let norm = a.pow(2) - b.pow(2) * &s;
            let parts = [sign(&a)?, sign(&(b * s))?, sign(&norm)?];
            Ok(Sign::WithSquareRoot(Box::new(parts)))
        } else if degree.is_multiple_of(3) {
            let [a, b, c] = by_residue(poly, root.coordinate);
            let mut sign = |part: &Poly| self.without_root(part, root, degree / 3, earlier);
            let [first, second, third] = [a.pow(3), b.pow(3) * &s, c.pow(3) * s.pow(2)];
            let norm = &first + &second + &third - &a * b * c * s * 3;
            let parts = [
                sign(&a)?,
                sign(&norm)?,
                sign(&(&first - second))?,
                sign(&(first - third))?,
            ];
            Ok(Sign::WithCubeRoot(Box::new(parts)))
        } else {
            Err(UnsupportedDegree(root.degree))
        }
    }
}

/// The parts pₖ with p(r) = Σ rᵏ·pₖ(rᴺ), where r is the variable with this number.
fn by_residue<const N: usize>(poly: &Poly, variable: usize) -> [Poly; N] {
    let coefficients = poly.coefficients_in(variable);
    std::array::from_fn(|residue| {
        let own: Vec<Poly> = coefficients
            .iter()
            .skip(residue)
            .step_by(N)
            .cloned()
            .collect();
        poly.ring().polynomial(&own, variable)
    })
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;

    /// The sign of a polynomial, with these coefficients, in the real root of a number.
    fn sign_at_root(coefficients: &[i64], degree: u32, radicand: i64) -> Option<Ordering> {
        let ring = Ring::over(None, 4, 0);
        let coefficients: Vec<Poly> = coefficients.iter().map(|&c| ring.int(c)).collect();
        let poly = ring.polynomial(&coefficients, 3);
        let roots = [Root {
            coordinate: 3,
            degree,
            radicand: ring.int(radicand).into(),
            has_both_signs: false,
        }];
        let signs = [
            (Comparison::Less, Ordering::Less),
            (Comparison::Equal, Ordering::Equal),
            (Comparison::Greater, Ordering::Greater),
        ];
        // A root that cancels out is not known to `truth`, so a second term keeps it in.
        let own = ring.variable(3);
        let holds = |comparison| {
            let sides = vec![[(&poly + &own).into(), own.clone().into()]];
            Condition { comparison, sides }.truth(&roots) == Some(true)
        };
        let found = signs.into_iter().find(|(comparison, _)| holds(*comparison));
        found.map(|(_, sign)| sign)
    }

    #[test]
    fn signs_agree_with_floating_point() {
        let mut rng = fastrand::Rng::with_seed(26);
        let mut zeros = 0;
        for _ in 0..2000 {
            let degree = rng.choice([2, 3, 4, 6]).unwrap();
            let radicand = rng.choice([-8, -2, -1, 0, 1, 2, 4, 8, 16, 64]).unwrap();
            let coefficients: Vec<i64> = (0..rng.usize(1..6)).map(|_| rng.i64(-2..=2)).collect();
            let size = (radicand as f64).abs().powf(1.0 / f64::from(degree));
            let root = size.copysign(radicand as f64);
            let value = coefficients
                .iter()
                .rfold(0.0, |sum, &c| sum * root + c as f64);
            let expected = match value {
                _ if radicand < 0 && u32::is_multiple_of(degree, 2) => None,
                _ if value.abs() < 1e-9 => Some(Ordering::Equal),
                _ => value.partial_cmp(&0.0),
            };
            zeros += usize::from(expected == Some(Ordering::Equal));
            let found = sign_at_root(&coefficients, degree, radicand);
            assert_eq!(
                found, expected,
                "{coefficients:?} at {radicand}^(1/{degree})"
            );
        }
        assert!(zeros > 100, "{zeros}");
    }
}
