//! Tate's algorithm (LNM 476, 1975), which finds the Kodaira type and the minimal model of a curve at one valuation.
//!
//! It moves the singular point of the reduction to the origin, and tests how often the uniformiser π divides the
//! coefficients. Each test either names the type or allows a further change of coordinates. If every test passes, the
//! model was not minimal: it is divided by π, and the steps begin again.
//!
//! The steps are numbered as in Silverman, Advanced Topics in the Arithmetic of Elliptic Curves, IV.9. As there, aᵢ,ᵣ
//! stands for aᵢ/πʳ.

use nagell_poly::{Field, Fraction, Value};

use super::kodaira::Kodaira;
use super::valuation::{LocalRing, Valuation};
use crate::curve::{WEIGHTS, Weierstrass, b_invariants, b8, c_invariants};
use crate::isomorphism::translated;

type Scalar = Value<Fraction>;

/// The special fibre of a curve at a valuation.
#[derive(Clone, Debug)]
pub struct SpecialFibre {
    /// The Kodaira type.
    pub kodaira: Kodaira,
    /// The valuation of the minimal discriminant.
    pub order: u32,
    /// The number of times that the given model had to be rescaled by π to become minimal.
    pub excess: u32,
    /// The coefficients, from the constant up, of the polynomial whose roots in the residue field correspond to
    /// components of the fibre. The fibre is split if the polynomial splits.
    splitting: Vec<Fraction>,
    ring: LocalRing,
}

/// How one pass through the steps ends.
pub(crate) enum Pass {
    /// The model is minimal. Its fibre has this type, and this polynomial decides whether the fibre is split.
    Minimal(Kodaira, Vec<Scalar>),
    /// Step 11: the model is not minimal, and this model is smaller by π.
    Smaller([Fraction; 5]),
}

impl SpecialFibre {
    /// The special fibre of a smooth curve. Returns `None` if a step needs a square or cube root that an imperfect
    /// residue field lacks, since the fibre then has no Kodaira type.
    pub fn new(model: &Weierstrass, valuation: &Valuation) -> Option<Self> {
        let (model, ring) = valuation.localise(model);
        let order = ring.order(&model.discriminant().into()) as u32;
        SpecialFibre::of_order(&model, ring, order)
    }

    /// The special fibre of an integral model whose discriminant is known to have the valuation `order`.
    pub(crate) fn of_order(model: &Weierstrass, ring: LocalRing, mut order: u32) -> Option<Self> {
        let (mut a, mut excess) = (model.fractions(), 0);
        loop {
            match pass(&ring, a, order)? {
                Pass::Smaller(smaller) => (a, order, excess) = (smaller, order - 12, excess + 1),
                Pass::Minimal(kodaira, splitting) => {
                    let splitting = splitting
                        .into_iter()
                        .map(|coefficient| coefficient.0)
                        .collect();
                    return Some(SpecialFibre {
                        kodaira,
                        order,
                        excess,
                        splitting,
                        ring,
                    });
                }
            }
        }
    }

    /// The exponent of the conductor, by Ogg's formula.
    pub fn conductor(&self) -> u32 {
        self.order + 1 - self.kodaira.components()
    }

    /// The number of roots that the splitting polynomial has in the residue field. At a node, the roots are the slopes
    /// of the rational tangents.
    pub fn rational_roots(&self) -> usize {
        if self.splitting.is_empty() {
            0
        } else {
            self.ring.count_roots(&self.splitting)
        }
    }

    /// Whether every component is defined over the residue field.
    pub fn is_split(&self) -> bool {
        self.kodaira.components() <= 2
            || self.splitting.is_empty()
            || self.rational_roots() + 1 == self.splitting.len()
    }

    /// The Lie algebra that is left of the root lattice by the monodromy of the components (Bershadsky, Intriligator,
    /// Kachru, Morrison, Sadov and Vafa, Nucl. Phys. B 481, 1996).
    pub fn gauge_algebra(&self, is_split: bool) -> Option<String> {
        let (letter, rank) = self.kodaira.root_lattice()?;
        Some(match (letter, is_split) {
            ('A', true) => format!("su({})", rank + 1),
            ('A', false) => format!("sp({})", rank.div_ceil(2)),
            ('D', true) => format!("so({})", 2 * rank),
            ('D', false) if rank == 4 && self.rational_roots() == 0 => "g2".into(),
            ('D', false) => format!("so({})", 2 * rank - 1),
            (_, true) => format!("e{rank}"),
            (_, false) => "f4".into(),
        })
    }
}

/// One pass through the steps, on an integral model whose discriminant has the valuation `order`.
pub(crate) fn pass(ring: &LocalRing, a: [Fraction; 5], order: u32) -> Option<Pass> {
    let mut curve = Local { ring, a };
    let one = curve.integer(1);
    let minimal =
        |kodaira: Kodaira, splitting: Vec<Scalar>| Some(Pass::Minimal(kodaira, splitting));

    // Step 1: a smooth reduction.
    if order == 0 {
        return minimal(Kodaira::I(0), Vec::new());
    }
    // Step 2: a node. A cusp is moved to the origin.
    let [c4, c6] = c_invariants(&curve.a).map(Value);
    if !curve.divides(1, &c4) {
        return minimal(Kodaira::I(order), curve.tangents_of_node(c6)?);
    }
    curve.move_cusp()?;
    // Steps 3 to 5.
    if !curve.divides(2, &curve.a(6, 0)) {
        return minimal(Kodaira::II, Vec::new());
    } else if !curve.divides(3, &Value(b8(&curve.a))) {
        return minimal(Kodaira::III, Vec::new());
    } else if !curve.divides(3, &curve.b(6)) {
        return minimal(Kodaira::IV, vec![-curve.a(6, 2), curve.a(3, 1), one]);
    }

    // Step 6: once π divides a1 and a2, π² divides a3 and a4, and π³ divides a6, a cubic decides.
    curve.shift_y_by_x(curve.double_root(&[-curve.a(2, 0), curve.a(1, 0), one.clone()])?);
    curve.shift_y(
        1,
        curve.double_root(&[-curve.a(6, 2), curve.a(3, 1), one.clone()])?,
    );
    let (b, c, d) = (curve.a(2, 1), curve.a(4, 2), curve.a(6, 3));
    let discriminant =
        (&b * &c).pow(2) - c.pow(3) * 4 - b.pow(3) * &d * 4 - d.pow(2) * 27 + &b * &c * &d * 18;
    if !curve.divides(1, &discriminant) {
        return minimal(Kodaira::IStar(0), vec![d, c, b, one]);
    }
    // Step 7: the cubic has a double root and a simple root.
    let gap = b.pow(2) - &c * 3;
    if !curve.divides(1, &gap) {
        let root = match ring.has_characteristic(2) {
            true => curve.root(&c)?,
            false => curve.quotient(&(d * 9 - b * c), &(gap * 2))?,
        };
        curve.shift_x(1, root);
        return curve.chain();
    }

    // Step 8: the cubic has a triple root.
    let root = match (ring.has_characteristic(2), ring.has_characteristic(3)) {
        (true, _) => -b,
        (_, true) => curve.root(&-d)?,
        _ => curve.quotient(&-b, &curve.integer(3))?,
    };
    curve.shift_x(1, root);
    let quadratic = [-curve.a(6, 4), curve.a(3, 2), one];
    if curve.is_separable(&quadratic) {
        return minimal(Kodaira::IVStar, quadratic.into());
    }
    // Steps 9 to 11.
    curve.shift_y(2, curve.double_root(&quadratic)?);
    if !curve.divides(4, &curve.a(4, 0)) {
        minimal(Kodaira::IIIStar, Vec::new())
    } else if !curve.divides(6, &curve.a(6, 0)) {
        minimal(Kodaira::IIStar, Vec::new())
    } else {
        Some(Pass::Smaller(WEIGHTS.map(|i| curve.a(i, i).0)))
    }
}

/// A model over a local ring.
struct Local<'a> {
    ring: &'a LocalRing,
    a: [Fraction; 5],
}

impl Local<'_> {
    fn integer(&self, n: i64) -> Scalar {
        Value(self.a[0].int(n))
    }

    /// The coefficient aᵢ divided by πʳ.
    fn a(&self, i: u64, r: u64) -> Scalar {
        let place = WEIGHTS
            .iter()
            .position(|&weight| weight == i)
            .expect("it is 1, 2, 3, 4 or 6");
        Value(
            self.a[place]
                .over(&self.ring.pi().pow(r))
                .expect("π is not 0"),
        )
    }

    /// The quantity b2, b4 or b6, according to `i`.
    fn b(&self, i: usize) -> Scalar {
        Value(b_invariants(&self.a)[i / 2 - 1].clone())
    }

    /// Whether πⁿ divides a value.
    fn divides(&self, n: i64, value: &Scalar) -> bool {
        self.ring.order(&value.0) >= n
    }

    /// The square root modulo π in residue characteristic 2, and the cube root in 3.
    fn root(&self, value: &Scalar) -> Option<Scalar> {
        self.ring.root(&value.0).map(Value)
    }

    /// The quotient by a unit, modulo π.
    fn quotient(&self, top: &Scalar, unit: &Scalar) -> Option<Scalar> {
        Some(Value(self.ring.residue(&top.over(unit)?.0)))
    }

    /// Whether c + b·T + a·T² has distinct roots modulo π.
    fn is_separable(&self, [c, b, a]: &[Scalar; 3]) -> bool {
        !self.divides(1, &(b * b - a * c * 4))
    }

    /// The double root modulo π of c + b·T + a·T², which must not have distinct roots.
    fn double_root(&self, [c, b, a]: &[Scalar; 3]) -> Option<Scalar> {
        if self.ring.has_characteristic(2) {
            self.root(&c.over(a)?)
        } else {
            self.quotient(&-b, &(a * 2))
        }
    }

    fn shift(&mut self, rst: [Scalar; 3]) {
        self.a = translated(&self.a, rst.each_ref().map(|value| &value.0));
    }

    /// x becomes x + πⁿ·r.
    fn shift_x(&mut self, n: u64, r: Scalar) {
        self.shift([
            r * Value(self.ring.pi().pow(n)),
            self.integer(0),
            self.integer(0),
        ]);
    }

    /// y becomes y + s·x.
    fn shift_y_by_x(&mut self, s: Scalar) {
        self.shift([self.integer(0), s, self.integer(0)]);
    }

    /// y becomes y + πⁿ·t.
    fn shift_y(&mut self, n: u64, t: Scalar) {
        self.shift([
            self.integer(0),
            self.integer(0),
            t * Value(self.ring.pi().pow(n)),
        ]);
    }

    /// A quadratic with the same splitting field as the slopes of the tangents at the node.
    fn tangents_of_node(&self, c6: Scalar) -> Option<Vec<Scalar>> {
        if !self.ring.has_characteristic(2) {
            return Some(vec![c6, self.integer(0), self.integer(1)]);
        }
        let x = self.quotient(&self.a(3, 0), &self.a(1, 0))?;
        Some(vec![self.a(2, 0) + x, self.a(1, 0), self.integer(1)])
    }

    fn move_cusp(&mut self) -> Option<()> {
        let x = if self.ring.has_characteristic(2) {
            self.root(&self.a(4, 0))?
        } else if self.ring.has_characteristic(3) {
            self.root(&-self.b(6))?
        } else {
            self.quotient(&-self.b(2), &self.integer(12))?
        };
        self.shift_x(0, x);
        self.shift_y(
            0,
            self.double_root(&[-self.a(6, 0), self.a(3, 0), self.integer(1)])?,
        );
        Some(())
    }

    /// The rest of step 7, which finds the n of Iₙ*. Quadratics in y and in x are tested in turn, until a quadratic has
    /// distinct roots.
    fn chain(mut self) -> Option<Pass> {
        let mut n = 1;
        loop {
            let k = u64::from(n + 3) / 2;
            let quadratic = match n % 2 {
                1 => [-self.a(6, 2 * k), self.a(3, k), self.integer(1)],
                _ => [self.a(6, 2 * k + 1), self.a(4, k + 1), self.a(2, 1)],
            };
            if self.is_separable(&quadratic) {
                return Some(Pass::Minimal(Kodaira::IStar(n), quadratic.into()));
            }
            let root = self.double_root(&quadratic)?;
            if n % 2 == 1 {
                self.shift_y(k, root)
            } else {
                self.shift_x(k, root)
            }
            n += 1;
        }
    }
}
