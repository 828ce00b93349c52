//! A common field for two problems. A parameter or a generator that has the same name in both is taken to be the same.

use nagell_poly::{Fraction, Poly, Space};

use crate::derive::Failure;
use crate::geometry::Problem;
use crate::geometry::conditions::Conditions;
use crate::inapplicable::Inapplicable;

/// The inclusion of one space in another space that has all of its symbols. Symbols are matched by their names.
pub(crate) struct Inclusion<'a> {
    pub from: &'a Space,
    pub into: &'a Space,
}

impl Inclusion<'_> {
    /// The image of a polynomial in the symbols as the user named them. A symbol that is missing becomes the first
    /// coordinate.
    fn of_written(&self, written: &Poly) -> Fraction {
        let (old, new) = (self.from.ring(), self.into.ring());
        let place_of = |name: &String| {
            self.into
                .symbols()
                .iter()
                .position(|own| own == name)
                .map_or(0, |place| new.coordinates() + place)
        };
        let places: Vec<usize> = (0..old.coordinates())
            .chain(self.from.symbols().iter().map(place_of))
            .collect();
        let moved = |(c, exponents): (_, Vec<u64>)| {
            let mut own = vec![0; new.variables()];
            places
                .iter()
                .zip(exponents)
                .for_each(|(&place, n)| own[place] += n);
            (c, own)
        };
        let generators: Vec<_> = new
            .generators()
            .map(|index| (index, self.into.symbol(index - new.coordinates())))
            .collect();
        Fraction::from(new.from_terms(written.terms().map(moved)))
            .substitute(&generators)
            .expect("a polynomial has no pole")
    }

    pub fn fraction(&self, value: &Fraction) -> Fraction {
        let [top, bottom] = [value.numerator(), value.denominator()]
            .map(|side| self.of_written(&self.from.as_written(side)));
        top.checked_div(&bottom)
            .expect("a larger field keeps a denominator")
    }

    /// The images of some polynomials, times a common scalar.
    pub fn forms(&self, forms: &[Poly]) -> Vec<Poly> {
        let images: Vec<Fraction> = forms
            .iter()
            .map(|form| self.fraction(&form.clone().into()))
            .collect();
        if images.is_empty() {
            Vec::new()
        } else {
            Fraction::clear(&images).1
        }
    }

    fn problem(&self, problem: &Problem) -> Problem {
        Problem {
            space: self.into.clone(),
            variables: problem.variables.clone(),
            equations: self.forms(&problem.equations),
            point: problem
                .point
                .as_ref()
                .map(|point| point.iter().map(|c| self.fraction(c)).collect()),
            named: problem
                .named
                .iter()
                .map(|(index, value)| (*index, self.fraction(value)))
                .collect(),
            denominators: self.forms(&problem.denominators),
            // Conditions choose among the solutions, and do not change the curve.
            conditions: Conditions::default(),
            shown: self.forms(&problem.shown),
        }
    }
}

/// Both problems in the space that has the symbols of both.
pub(super) fn in_one_field(problems: [&Problem; 2]) -> Result<[Problem; 2], Failure> {
    let [first, second] = problems.map(|problem| &problem.space);
    if first.ring().modulus() != second.ring().modulus() {
        return Err(Inapplicable::DifferentCharacteristics.into());
    }
    let mut parameters = first.parameters().to_vec();
    parameters.extend(
        second
            .parameters()
            .iter()
            .filter(|name| !first.parameters().contains(name))
            .cloned(),
    );
    let coordinates = first.ring().coordinates().max(second.ring().coordinates());
    let mut space = Space::over(first.ring().modulus(), coordinates, parameters);
    for own in [first, second] {
        for (name, relation) in own.generators().iter().zip(own.relations()) {
            let image = Inclusion {
                from: own,
                into: &space,
            }
            .of_written(&relation)
            .numerator()
            .clone();
            let is_new = !space.symbols().contains(name);
            if is_new && matches!(&image.factor_in(&[0])[..], [(factor, 1)] if factor.degree(0) > 1)
            {
                space = space.adjoin(
                    name,
                    &image,
                    own.radicals().iter().any(|(radical, ..)| radical == name),
                );
            } else if is_new || !image.is_zero() {
                return Err(Inapplicable::AmbiguousGenerator(name.clone()).into());
            }
        }
    }
    if let Some(name) = problems
        .iter()
        .flat_map(|problem| &problem.variables)
        .find(|name| space.symbols().contains(name))
    {
        return Err(Inapplicable::VariableIsParameter(name.clone()).into());
    }
    Ok(problems.map(|problem| {
        Inclusion {
            from: &problem.space,
            into: &space,
        }
        .problem(problem)
    }))
}
