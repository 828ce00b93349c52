//! The methods that a session calls on its curve, as in `EllipticCurve([1, -2]).rank()`.

use super::coefficients::bracket_end;
use super::is_in_name;
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::source::Text;

/// The methods that only ask something of a curve, or give the same curve. Any other method may make another curve.
const QUESTIONS: &str = "rank rank_bounds rank_bound analytic_rank selmer_rank gens ngens generators regulator conductor \
    discriminant j_invariant a_invariants ainvs b_invariants c_invariants c4 c6 torsion_subgroup torsion_points \
    torsion_order order cardinality abelian_group points rational_points count_points trace_of_frobenius root_number \
    local_data kodaira_symbol tamagawa_numbers tamagawa_product cremona_label label has_cm is_supersingular \
    minimal_model short_weierstrass_model integral_model global_minimal_model isogeny_class two_descent mwrank \
    simon_two_descent factor invariants plot show integral_points";

/// What follows a constructor, without the methods that are called on it or on its `name`. Also says whether one of
/// them asks for the integer points.
pub(super) fn without_methods(rest: &Text, name: &str) -> Result<(String, bool), Diagnostic> {
    let (mut kept, mut integral, mut start) = (String::new(), false, 0);
    for (number, statement) in rest.as_str().split_inclusive([';', '\n']).enumerate() {
        let blanks = statement.len() - statement.trim_start().len();
        let after_name = statement[blanks..]
            .strip_prefix(name)
            .filter(|_| !name.is_empty());
        let is_on_name = after_name.is_some_and(|after| {
            after.starts_with('.') || after.trim_end_matches(';').trim().is_empty()
        });
        let mut place = match (number, is_on_name) {
            (0, _) | (_, false) => 0,
            (_, true) => blanks + name.len(),
        };
        while let Some(method) =
            method_at(&statement[place..]).filter(|_| number == 0 || is_on_name)
        {
            if !is_among(method, QUESTIONS) {
                let own = rest.part(start + place + 1..start + place + 1 + method.len());
                let error = own.error("this method may make another curve, and is not understood");
                return Err(error.hint("leave it out, or give the curve that it makes"));
            }
            integral |= method == "integral_points";
            place = bracket_end(statement, place);
        }
        kept += &statement[place..];
        start += statement.len();
    }
    Ok((kept, integral))
}

/// The name, if a text starts with a call such as `.rank(`.
fn method_at(text: &str) -> Option<&str> {
    let (name, _) = text.strip_prefix('.')?.split_once('(')?;
    (name.starts_with(char::is_alphabetic) && name.chars().all(is_in_name)).then_some(name)
}
