//! The canonical heights of given points, their pairing and their regulator.
//!
//! The pairing is ⟨P, Q⟩ = (h(P + Q) − h(P) − h(Q))/2. A real value is only shown, and decides nothing. Whether a value is
//! exactly 0 is taken from the orders and the relations, which are proved.

use nagell_elliptic::family::ShortModel;
use nagell_elliptic::group::CurvePoint;
use nagell_elliptic::rational::NeronTate;
use nagell_elliptic::{Lattice, Weierstrass};
use nagell_pari::{GpFailure, Terms};
use nagell_poly::{BigInt, Fraction, Poly};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::{PointOrder, Relations, Subgroups};
use crate::advice::{Advice, Work};
use crate::gp::{start_gp, terms, unless_overdue};
use crate::prices;
use crate::summary::HeightValue;

/// gp multiplies each height by this number, since it answers in integers.
const SCALE: u64 = 1 << 60;
/// If the product of the heights is this many times the regulator, then rounding has spoilt the regulator's last digits.
const SKEW: f64 = 1e4;

/// The heights of some points.
#[derive(Clone, Debug)]
pub struct Heights {
    /// The height of each point.
    pub of_points: Vec<HeightValue>,
    /// The Gram matrix of the known points.
    pub pairing: Vec<Vec<HeightValue>>,
    /// The determinant of that matrix. A real determinant is left out unless it is decided whether it is 0.
    pub regulator: Option<HeightValue>,
}

impl Subgroups<'_> {
    /// The heights of some points with these `orders`, if the field has heights. The first `known` points are those of the
    /// pairing, and have these `relations`.
    pub fn heights(
        &mut self,
        points: &[CurvePoint<Fraction>],
        orders: &[PointOrder],
        known: usize,
        relations: &Relations,
    ) -> Result<Option<Heights>, GpFailure> {
        let ring = self.model.ring();
        if let Some(short) = &self.short {
            return Ok(Some(of_sections(short, points, known)));
        } else if !ring.is_number_field() && !self.model.has_integer_coefficients() {
            self.advice
                .extend((!ring.is_finite_field()).then_some(Advice::NoPairing));
            return Ok(None);
        }

        // A point of finite order has the height of O, and the same pairings.
        let unless_torsion = |(point, order): (&CurvePoint<Fraction>, &PointOrder)| match order {
            PointOrder::Finite(_) => None,
            _ => point.clone(),
        };
        let points: Vec<_> = points.iter().zip(orders).map(unless_torsion).collect();
        let Some((of_points, gram)) = self.real_heights(&points, known)? else {
            return Ok(None);
        };
        let lattice = Lattice {
            basis: points[..known].to_vec(),
            gram,
        };
        let regulator = match relations.are_independent {
            Some(true) => self.real_regulator(&lattice)?,
            Some(false) => Some(0.0),
            None => None,
        };
        let reals = |values: &[f64]| values.iter().copied().map(HeightValue::Real).collect();
        Ok(Some(Heights {
            of_points: reals(&of_points),
            pairing: lattice.gram.iter().map(|row| reals(row)).collect(),
            regulator: regulator.map(HeightValue::Real),
        }))
    }

    /// The determinant of the pairing of independent points. If they are nearly dependent, it is computed from a reduced
    /// basis of the same lattice.
    fn real_regulator(&mut self, lattice: &Lattice) -> Result<Option<f64>, GpFailure> {
        let product: f64 = (0..lattice.rank()).map(|i| lattice.gram[i][i]).product();
        if product < SKEW * lattice.regulator() {
            return Ok(Some(lattice.regulator()));
        }
        let point_of = |row: &Vec<i64>| {
            let multipliers: Vec<BigInt> = row.iter().copied().map(BigInt::from).collect();
            self.model.group().sum(&lattice.basis, &multipliers)
        };
        let basis: Vec<_> = lattice.reduced_rows().iter().map(point_of).collect();
        let heights = self
            .real_heights(&basis, basis.len())?
            .filter(|_| basis.len() == lattice.rank());
        Ok(heights.map(|(_, gram)| Lattice { basis, gram }.regulator()))
    }

    /// The height of each point, and the Gram matrix of the first `known` points.
    fn real_heights(
        &mut self,
        points: &[CurvePoint<Fraction>],
        known: usize,
    ) -> Result<Option<RealHeights>, GpFailure> {
        let pairs: Vec<(usize, usize)> = (0..known)
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .collect();
        let sums = pairs
            .iter()
            .map(|&(i, j)| self.model.group().add(&points[i], &points[j]));
        let all: Vec<_> = points.iter().cloned().chain(sums).collect();
        let heights = if self.model.has_integer_coefficients() {
            let height = NeronTate::new(self.model);
            Some(all.iter().map(|point| height.of(point)).collect())
        } else {
            over_number_field(self.model, &all, &mut self.advice)?
        };
        let Some(mut of_points) = heights else {
            return Ok(None);
        };
        let of_sums = of_points.split_off(points.len());
        let mut gram: Vec<Vec<f64>> = (0..known).map(|i| vec![of_points[i]; known]).collect();
        for (&(i, j), of_sum) in pairs.iter().zip(of_sums) {
            let pairing = (of_sum - of_points[i] - of_points[j]) / 2.0;
            (gram[i][j], gram[j][i]) = (pairing, pairing);
        }
        Ok(Some((of_points, gram)))
    }
}

/// The height of each of some points, and a Gram matrix.
type RealHeights = (Vec<f64>, Vec<Vec<f64>>);

fn of_sections(short: &ShortModel, points: &[CurvePoint<Fraction>], known: usize) -> Heights {
    let in_lowest_terms = |[top, bottom]: [BigInt; 2]| {
        let common = top.gcd(&bottom);
        HeightValue::Exact([top / &common, bottom / &common])
    };
    let (gram, denominator) = short.gram(&points[..known]);
    let row = |row: Vec<BigInt>| {
        row.into_iter()
            .map(|entry| in_lowest_terms([entry, denominator.clone()]))
            .collect()
    };
    Heights {
        of_points: points
            .iter()
            .map(|point| in_lowest_terms(short.exact_height(point)))
            .collect(),
        pairing: gram.into_iter().map(row).collect(),
        regulator: Some(HeightValue::Exact(short.regulator(&points[..known]))),
    }
}

/// The heights of some points over a number field, by gp. They do not change if the field is extended.
fn over_number_field(
    model: &Weierstrass,
    points: &[CurvePoint<Fraction>],
    advice: &mut Vec<Advice>,
) -> Result<Option<Vec<f64>>, GpFailure> {
    let ring = model.ring();
    let of = |poly: &Poly| terms(ring, poly);
    let sides = |[x, y]: &[Fraction; 2]| {
        [
            x.numerator(),
            x.denominator(),
            y.numerator(),
            y.denominator(),
        ]
        .map(of)
    };
    let affine: Vec<[Terms; 4]> = points.iter().flatten().map(sides).collect();
    let price = prices::heights_over_number_field(model, affine.len());
    if affine.is_empty() {
        return Ok(Some(vec![0.0; points.len()]));
    } else if price.effort > 1.0 {
        advice.push(Advice::HeightsOutOfReach);
        return Ok(None);
    }
    let Some(mut gp) = start_gp(1, advice)? else {
        return Ok(None);
    };
    let relations: Vec<Terms> = ring.relations().iter().map(of).collect();
    let reply = gp.priced(price.seconds).heights_over_number_field(
        &relations,
        &model.a.each_ref().map(of),
        &affine,
        SCALE,
    );
    let Some(scaled) = unless_overdue(reply, Work::Heights, advice)? else {
        return Ok(None);
    };
    let mut heights = scaled
        .iter()
        .map(|height| height.to_f64().unwrap_or_default() / SCALE as f64);
    let height_of =
        |point: &CurvePoint<Fraction>| point.as_ref().and_then(|_| heights.next()).unwrap_or(0.0);
    Ok(Some(points.iter().map(height_of).collect()))
}
