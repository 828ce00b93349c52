//! What gp is asked. `questions.gp` has the other half of each question. The caller prices a question before it asks,
//! with [`Gp::priced`].

use std::fmt::Display;

use nagell_poly::BigInt;

use crate::dialogue::Gp;
use crate::failure::{GpFailure, WrongAnswer};

/// A point (X : Y : Z) other than O.
pub type Triple = [BigInt; 3];
/// A polynomial in the generators of a field: each coefficient, followed by its exponents.
pub type Terms = Vec<Vec<BigInt>>;

/// What a 2-descent shows.
#[derive(Clone, Debug)]
pub struct Descent {
    /// A lower bound on the rank, which holds if the Tate–Shafarevich group is finite.
    pub expected: usize,
    /// An upper bound on the rank. It rests on a class group and units, which gp computes assuming the generalised
    /// Riemann hypothesis.
    pub upper: usize,
    /// The points that the descent found.
    pub points: Vec<Triple>,
}

type Reply<T> = Result<T, GpFailure>;
const MISSHAPEN: GpFailure = GpFailure::Wrong(WrongAnswer::Length);

fn list(entries: impl IntoIterator<Item = impl Display>) -> String {
    let entries: Vec<String> = entries.into_iter().map(|entry| entry.to_string()).collect();
    format!("[{}]", entries.join(","))
}

fn polynomials(all: &[Terms]) -> String {
    list(all.iter().map(|terms| list(terms.iter().map(list))))
}

/// Some numbers, in lists of one length.
fn chunks<const N: usize>(numbers: &[BigInt]) -> Reply<Vec<[BigInt; N]>> {
    let (whole, rest) = numbers.as_chunks();
    if rest.is_empty() {
        Ok(whole.to_vec())
    } else {
        Err(MISSHAPEN)
    }
}

impl Gp {
    fn number(&mut self, call: &str) -> Reply<BigInt> {
        let [only] = self.ask(call)?.try_into().map_err(|_| MISSHAPEN)?;
        Ok(only)
    }

    /// The prime divisors of a positive integer.
    pub fn prime_divisors(&mut self, n: &BigInt) -> Reply<Vec<BigInt>> {
        self.ask(&format!("primedivisors({n})"))
    }

    /// Chooses the curve over ℚ that later questions are about, given all primes of its discriminant. Returns the
    /// size of the discriminant of the cubic field whose class group a descent needs; 1 if it needs none.
    pub fn choose(&mut self, a: &[BigInt; 5], primes: &[BigInt]) -> Reply<BigInt> {
        self.number(&format!("choose({}, {})", list(a), list(primes)))
    }

    /// The 2-descent, sharpened by the Cassels pairing. The `known` points spare gp some of its search.
    pub fn descend(&mut self, known: &[Triple]) -> Reply<Descent> {
        self.descent(&format!("descend({})", list(known.iter().flatten())))
    }

    /// The bound of the 2-Selmer group alone, with the points of a short search. Its time hardly grows with the number
    /// of bad primes.
    pub fn selmer(&mut self) -> Reply<Descent> {
        self.descent("selmer()")
    }

    fn descent(&mut self, call: &str) -> Reply<Descent> {
        let numbers = self.ask(call)?;
        let ([expected, upper], points) = numbers.split_first_chunk().ok_or(MISSHAPEN)?;
        let rank = |n: &BigInt| {
            u8::try_from(n)
                .map(usize::from)
                .map_err(|_| GpFailure::Wrong(WrongAnswer::RankOutOfRange))
        };
        Ok(Descent {
            expected: rank(expected)?,
            upper: rank(upper)?,
            points: chunks(points)?,
        })
    }

    /// Whether gp proves that the class group and the units of the cubic field are correct. It is asked after a
    /// descent, and removes the Riemann hypothesis from the bound.
    pub fn certify(&mut self) -> Reply<bool> {
        Ok(self.number("certify()")? == 1.into())
    }

    /// The coefficients of the reduced minimal model of each curve that is isogenous to this curve, itself first.
    pub fn isogeny_class(&mut self) -> Reply<Vec<[BigInt; 5]>> {
        chunks(&self.ask("isogenyclass()")?)
    }

    /// A descent with a longer search, on the curve with this number in the isogeny class. The chosen curve itself has
    /// the number 1. The points are carried back to the chosen curve.
    pub fn search_further(
        &mut self,
        number: usize,
        known: &[Triple],
        effort: u32,
    ) -> Reply<Descent> {
        let known = list(known.iter().flatten());
        self.descent(&format!("searchfurther({number}, {known}, {effort})"))
    }

    /// A hundred times the height that the conjecture of Birch and Swinnerton-Dyer predicts for a Heegner point, or 0
    /// if no such point is expected.
    pub fn heegner_height(&mut self) -> Reply<BigInt> {
        self.number("heegnerheight()")
    }

    /// A Heegner point.
    pub fn heegner(&mut self) -> Reply<Vec<Triple>> {
        chunks(&self.ask("heegner()")?)
    }

    /// Independent points, saturated at the primes below a bound.
    pub fn saturate(&mut self, points: &[Triple], bound: u64) -> Reply<Vec<Triple>> {
        chunks(&self.ask(&format!(
            "saturate({}, {bound})",
            list(points.iter().flatten())
        ))?)
    }

    /// Cremona's label, if his tables are installed and hold the curve.
    pub fn label(&mut self) -> Reply<Option<String>> {
        let letter = |code: &BigInt| {
            u8::try_from(code)
                .ok()
                .filter(u8::is_ascii_alphanumeric)
                .map(char::from)
        };
        let label: Option<String> = self.ask("cremona()")?.iter().map(letter).collect();
        Ok(Some(label.ok_or(GpFailure::Wrong(WrongAnswer::Label))?)
            .filter(|label| !label.is_empty()))
    }

    /// The kernel of an isogeny of prime degree above 7 from a curve over ℚ: the coefficients of the polynomial of its
    /// x-coordinates, the constant first. The list is empty if there is no such isogeny. By Mazur's and Kenku's
    /// theorems no curve has two.
    pub fn large_kernel(&mut self, a: &[BigInt; 5]) -> Reply<Vec<BigInt>> {
        self.ask(&format!("largekernel({})", list(a)))
    }

    /// The number of points of a curve over the field of pᵈ elements that a tower of relations gives.
    pub fn count_points(
        &mut self,
        p: &BigInt,
        d: u64,
        relations: &[Terms],
        a: &[Terms],
    ) -> Reply<BigInt> {
        self.number(&format!(
            "countpoints({p}, {d}, {}, {})",
            polynomials(relations),
            polynomials(a)
        ))
    }

    /// The absolute canonical height of each of some points over the number field that a tower of relations gives, times
    /// `scale` and rounded. A point is the numerator and the denominator of x, and then those of y.
    pub fn heights_over_number_field(
        &mut self,
        relations: &[Terms],
        a: &[Terms],
        points: &[[Terms; 4]],
        scale: u64,
    ) -> Reply<Vec<BigInt>> {
        let [relations, a, sides] = [relations, a, points.as_flattened()].map(polynomials);
        let heights = self.ask(&format!("fieldheights({relations}, {a}, {sides}, {scale})"))?;
        if heights.len() == points.len() {
            Ok(heights)
        } else {
            Err(MISSHAPEN)
        }
    }

    /// The orders of the cyclic factors of the curve that was last counted, given some primes of its number of points.
    pub fn finite_group(&mut self, primes: &[BigInt]) -> Reply<Vec<BigInt>> {
        self.ask(&format!("finitegroup({})", list(primes)))
    }
}
