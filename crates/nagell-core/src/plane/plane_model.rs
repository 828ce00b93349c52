//! A plane model of a curve of genus one: its differential, its special points and its Jacobian.
//!
//! The adjoint curves give the regular differential, and a complete linear system. Power series of that system at one
//! point give a Weierstrass model, whose invariants c4 and c6 are scaled so as to belong to the differential. They then
//! do not depend on the point, so they can be interpolated from points over finite fields, even if the curve has no
//! rational point.

use nagell_elliptic::functions::Terms;
use nagell_elliptic::{Invariants, Jacobian, Weierstrass, c_invariants};
use nagell_poly::{
    Budget, Dense, Field, Fraction, Poly, Residue, Scalars, Specialisation, kernel, shares,
};

use super::adjoints::{Adjoints, monomials};
use super::germ::with_enough_precision;
use super::projection::{LinearChange, fibres, in_good_coordinates};
use super::{Branch, Germ, form};
use crate::genus_one::Smooth;
use crate::geometry::at_values::{plain_parameters, solve};
use crate::geometry::linear::without_content;
use crate::geometry::{Chart, Genus, Point, affine, homogenise, monomials_of_degree, total_degree};

/// An irreducible plane curve in coordinates in which y has degree 3 or more, and is separable over x.
#[derive(Clone, Debug)]
pub(crate) struct PlaneModel {
    pub form: Poly,
    /// The linear map from this plane to the plane that was given. `from_given` is its inverse.
    pub to_given: Chart,
    pub from_given: Chart,
    pub(super) equation: Poly,
    /// The repeated factors of the discriminant in y, with their multiplicities.
    pub(super) fibres: Vec<(Poly, u32)>,
    /// The adjoints with simple poles over x = ∞, unless finding them again modulo each prime is quicker.
    pub(super) sections: Option<Vec<Poly>>,
}

/// The affine equation of a form in coordinates that suit the projection onto x, and the change to those coordinates.
fn good_coordinates(given: &Poly) -> Result<(Poly, LinearChange), Genus> {
    // A form without good coordinates is a pencil of lines, or a p-th power over the algebraic closure.
    in_good_coordinates(given).ok_or(Genus {
        components: total_degree(given),
        ..Genus::ZERO
    })
}

impl PlaneModel {
    /// The plane model of an irreducible form. If the genus is not 1, the error says what the genus is.
    pub fn new(given: &Poly) -> Result<Self, Genus> {
        let mut model = PlaneModel::in_good_coordinates(given)?;
        model.require_genus_one(given)?;
        model.sections = model.exact_sections();
        Ok(model)
    }

    /// The curve in coordinates that suit the projection onto x. A curve that is plainly rational is refused here.
    fn in_good_coordinates(given: &Poly) -> Result<Self, Genus> {
        if (0..3).any(|index| given.degree(index) == 1) {
            return Err(Genus::ZERO);
        }
        let (equation, change) = good_coordinates(given)?;
        if equation.degree(0) == 1 {
            return Err(Genus::ZERO);
        }
        Ok(PlaneModel::moved(given, equation, change))
    }

    /// The plane model of an irreducible form, whatever its genus is.
    pub fn of_any_genus(given: &Poly) -> Result<Self, Genus> {
        let (equation, change) = good_coordinates(given)?;
        Ok(PlaneModel::moved(given, equation, change))
    }

    /// The model whose affine equation comes from a form by a linear change.
    fn moved(given: &Poly, equation: Poly, [to, from]: LinearChange) -> Self {
        PlaneModel {
            form: given.at(&to),
            to_given: to.into(),
            from_given: from.into(),
            fibres: fibres(&equation, false),
            equation,
            sections: None,
        }
    }

    /// A pseudo-random point of the affine curve over a finite field of odd characteristic.
    pub(super) fn random_point(&self, at: &Specialisation) -> Option<[Residue; 2]> {
        let mut rng = fastrand::Rng::with_seed(at.one().characteristic());
        let rows = self.equation.coefficients_in(1);
        (0..200).find_map(|_| {
            let x = at.random(&mut rng);
            let column = rows.iter().map(|c| at.dense(c, 0).at(&x)).collect();
            Some([x, Dense::new(column).root()?])
        })
    }

    /// The complete linear system of a family, as forms, unless computing it exactly is too much work.
    fn exact_sections(&self) -> Option<Vec<Poly>> {
        let parameters = plain_parameters(self.form.ring(), &self.data());
        if parameters.is_some_and(|parameters| parameters.is_empty()) {
            return None;
        }
        let sections = Budget::current()
            .share(shares::SECTIONS)
            .run(|| self.polynomials(1));
        Some(homogenise(&sections.ok()??, 2))
    }

    fn adjoints<S: Scalars>(&self, scalars: &S, poles: u64) -> Vec<Vec<S::Value>> {
        Adjoints::new(scalars, &self.equation, &self.fibres)
            .basis(&monomials(&self.equation, poles), poles as usize)
    }

    /// The polynomials on which every computation on this model depends.
    pub fn data(&self) -> Vec<&Poly> {
        self.fibres
            .iter()
            .map(|(fibre, _)| fibre)
            .chain([&self.equation])
            .collect()
    }

    /// The degree of the function x on the curve, which is also the degree of the smooth model.
    pub fn degree(&self) -> u64 {
        self.equation.degree(1)
    }

    /// The irreducible polynomials in x over which there may be a singular point.
    pub fn fibres(&self) -> impl Iterator<Item = &Poly> {
        self.fibres.iter().map(|(fibre, _)| fibre)
    }

    fn polynomials(&self, poles: u64) -> Option<Vec<Poly>> {
        let vectors = solve!(&self.data(), |scalars| Some(self.adjoints(scalars, poles)))?;
        Some(
            vectors
                .iter()
                .map(|vector| form(&monomials(&self.equation, poles), vector))
                .collect(),
        )
    }

    /// The adjoint A for which A·dx/F_y is the regular differential.
    pub fn adjoint(&self) -> Option<Poly> {
        self.polynomials(0)?.pop()
    }

    /// The rational points at infinity and in the singular fibres.
    pub fn special_points(&self) -> Vec<Point> {
        let ring = self.form.ring();
        let abscissas = self
            .fibres()
            .flat_map(|fibre| fibre.roots(0))
            .map(|(x, _)| [x.numerator().clone(), x.denominator().clone()]);
        let over = |[x, z]: [Poly; 2]| {
            crate::geometry::points_with(std::slice::from_ref(&self.form), 3, &[(0, x), (2, z)])
        };
        let vertex = Some(Point::axis(ring, 3, 1)).filter(|vertex| self.form.at(vertex).is_zero());
        abscissas
            .chain([[ring.one(), ring.zero()]])
            .flat_map(over)
            .chain(vertex)
            .collect()
    }

    /// The curve as a cubic or a pair, if its degree allows, and the chart onto it.
    pub fn smooth(&self) -> Option<(Smooth, Chart)> {
        let (n, ring) = (
            Some(self.degree()).filter(|n| (3..=4).contains(n))?,
            self.form.ring(),
        );
        let sections = self
            .sections
            .as_ref()
            .map(|forms| forms.iter().map(affine).collect())
            .or_else(|| self.polynomials(1))?;
        let (products, lead) = (
            monomials_of_degree(n as usize, 6 - n),
            self.equation.leading_in(1),
        );
        let values: Vec<Poly> = products
            .iter()
            .map(|exponents| ring.monomial(exponents).at(&sections))
            .collect();
        let power = |product: &Poly| (product.degree(1) + 1).saturating_sub(n);
        let highest = values.iter().map(power).max()?;
        let remainder = |product: &Poly| {
            // Every product is multiplied by the same power of the leading coefficient.
            product.pseudo_remainder(&self.equation, 1) * lead.pow(highest - power(product))
        };
        let remainders: Vec<Poly> = values.iter().map(remainder).collect();
        let places: std::collections::BTreeSet<[u64; 2]> = remainders
            .iter()
            .flat_map(Poly::collect)
            .map(|(e, _)| e)
            .collect();
        let vector = |poly: &Poly| {
            places
                .iter()
                .map(|e| Fraction::from(poly.coefficient(e)))
                .collect()
        };
        let relations = kernel(&remainders.iter().map(vector).collect::<Vec<Vec<_>>>());
        let equations: Vec<Poly> = relations
            .iter()
            .flat_map(|r| without_content(&[form(&products, &Fraction::clear(r).1)]))
            .collect();
        Some((Smooth::of(&equations), homogenise(&sections, 2).into()))
    }

    /// The Jacobian, and the scale by which its invariants differ from those of the `adjoint`'s differential.
    ///
    /// Unless the field has generators, no rational point is needed: the invariants are interpolated from finite
    /// fields, over which a curve of genus one always has a point.
    pub fn jacobian(&self, adjoint: &Poly, base: Option<&Branch>) -> Option<(Jacobian, Poly)> {
        let (ring, mut data) = (self.form.ring(), self.data());
        let vectors =
            if let Some(parameters) = plain_parameters(ring, &data).filter(|_| ring.is_tame()) {
                let at_some_point = |at: &Specialisation| {
                    let point = self.random_point(at)?;
                    self.invariants(at, adjoint, |precision| {
                        Germ::at(at, &self.equation, point, precision)
                    })
                };
                let free = nagell_poly::interpolate(
                    ring.free(),
                    &parameters,
                    adjoint.digest(),
                    &at_some_point,
                )?;
                free.iter()
                    .map(|vector| vector.iter().map(|entry| entry.in_ring(ring)).collect())
                    .collect()
            } else if let (Some(branch), true) = (base, ring.is_tame()) {
                data.extend(branch.plane.iter().chain([&branch.equation]));
                solve!(&data, |scalars| self.invariants(
                    scalars,
                    adjoint,
                    |precision| Germ::of_branch(scalars, branch, precision)
                ))?
            } else if let Some(branch) = base {
                return Some((
                    Jacobian::Wild(Weierstrass::cleared(&self.model_at(branch)?).0),
                    ring.one(),
                ));
            } else {
                return Some((self.smooth()?.0.jacobian(), ring.one()));
            };
        let [c4, c6] = [0, 1].map(|index| Fraction::new(&vectors[index][1], &vectors[index][0]));
        let (invariants, scale) = Invariants::cleared(&c4?, &c6?);
        let hints = if total_degree(&self.form) == 3 {
            Smooth::Cubic(self.form.clone()).invariants().1
        } else {
            Vec::new()
        };
        Some((Jacobian::Tame(invariants, hints), scale))
    }

    /// The invariants of the `adjoint`'s differential, as the vectors (1, c4) and (1, c6). The local model's own
    /// differential is −dt at the branch.
    fn invariants<S: Scalars>(
        &self,
        scalars: &S,
        adjoint: &Poly,
        germ: impl Fn(usize) -> Option<Germ<S::Value>>,
    ) -> Option<Vec<Vec<S::Value>>> {
        let sections = self.sections(scalars);
        with_enough_precision(sections.len() + 12, |precision| {
            let germ = germ(precision)?;
            let ([c4, c6], scale) = (
                c_invariants(&germ.weierstrass(&sections)?.a),
                germ.differential(scalars, &self.form, adjoint)?,
            );
            Some(vec![
                vec![scalars.one(), c4.over(&scale.power(4))?],
                vec![scalars.one(), c6.over(&scale.power(6))?],
            ])
        })
    }

    /// The model that the series at a branch give.
    pub fn model_at(&self, branch: &Branch) -> Option<[Fraction; 5]> {
        let data: Vec<&Poly> = self
            .data()
            .into_iter()
            .chain([&branch.equation])
            .chain(branch.plane.iter())
            .collect();
        let vectors = solve!(&data, |scalars| {
            let sections = self.sections(scalars);
            let local = with_enough_precision(sections.len() + 12, |precision| {
                Germ::of_branch(scalars, branch, precision)?.weierstrass(&sections)
            })?;
            Some(
                local
                    .a
                    .into_iter()
                    .map(|a| vec![a, scalars.one()])
                    .collect(),
            )
        })?;
        vectors
            .iter()
            .map(|a| Fraction::new(&a[0], &a[1]))
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    }

    /// A complete linear system, whose degree is that of the equation in y.
    pub(super) fn sections<S: Scalars>(&self, scalars: &S) -> Vec<Terms<S::Value>> {
        if let Some(sections) = &self.sections {
            return sections
                .iter()
                .map(|section| nagell_elliptic::functions::terms_of(scalars, section))
                .collect();
        }
        let (monomials, basis) = (monomials(&self.equation, 1), self.adjoints(scalars, 1));
        let used = |index: &usize| basis.iter().any(|vector| !vector[*index].is_zero());
        let degree = (0..monomials.len())
            .rfind(used)
            .map_or(0, |last| monomials[last][0] + monomials[last][1]);
        let term = |(e, c): (&Vec<u64>, &S::Value)| {
            (!c.is_zero()).then(|| (vec![e[0], e[1], degree - e[0] - e[1]], c.clone()))
        };
        basis
            .iter()
            .map(|vector| monomials.iter().zip(vector).filter_map(term).collect())
            .collect()
    }
}
