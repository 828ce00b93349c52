//! The quick check that every derivation passes before it is shown: at a drawn specialisation where there
//! is one, and else exactly. A failure is a proof; a pass is evidence.

use nagell_elliptic::Jacobian;
use nagell_poly::{Field, Poly, Scalars};

use crate::derive::Derivation;
use crate::genus_one::OnModel;
use crate::geometry::at_values::probe;
use crate::geometry::{Point, same_point};

/// An error names the field at fault. An unlucky draw proves nothing, so it is drawn again.
pub(crate) fn self_check(answer: &Derivation, jacobian: &Jacobian) -> Result<(), String> {
    let (ring, content) = (
        answer.curve().ring(),
        answer
            .curve()
            .equations
            .iter()
            .chain(&answer.model.equation.a),
    );
    let at = |attempt: u64| {
        probe!(ring, content.clone(), attempt, |scalars| check(
            scalars, answer, jacobian
        ))
    };
    at(0).or_else(|_| at(1)).or_else(|_| at(2))?;
    let (Some(maps), Some(point)) = (answer.isomorphism(), &answer.problem.point) else {
        return Ok(());
    };
    let base = answer
        .reduction
        .lift(point)
        .map(|places| answer.reduction.lower(&places[0]));
    let source = maps.map.preimage(&Point::infinity(ring));
    base.ok()
        .zip(source)
        .filter(|(base, source)| same_point(base, source, &answer.curve().weights))
        .map(|_| ())
        .ok_or("input.point".into())
}

fn check<S: Scalars>(scalars: &S, answer: &Derivation, jacobian: &Jacobian) -> Result<(), String> {
    let (model, value) = (&answer.model, |poly: &Poly| scalars.value(poly));
    let require = |holds: bool, field: &str| {
        if holds {
            Ok(())
        } else {
            Err(field.to_string())
        }
    };
    let [c4, c6] = nagell_elliptic::c_invariants(&model.equation.a.each_ref().map(value));
    if let Jacobian::Tame(own, _) = jacobian {
        let (top, bottom) = (value(model.u.numerator()), value(model.u.denominator()));
        let is_scaled = |c: &S::Value, input: &Poly, weight: u64| {
            c.times(&top.power(weight)) == value(input).times(&bottom.power(weight))
        };
        require(
            is_scaled(&c4, &own.c4, 4) && is_scaled(&c6, &own.c6, 6),
            "curve",
        )?;
    }
    if let Some(loci) = &answer.loci {
        let discriminant = &loci.invariants.discriminant;
        let unit = value(&answer.curve().ring().integer(discriminant.unit()));
        let product = discriminant
            .factors()
            .iter()
            .fold(unit, |all, (f, n)| all.times(&value(f).power((*n).into())));
        require(
            product.times(&c4.int(1728)) == c4.power(3).minus(&c6.power(2)),
            "invariants",
        )?;
    }
    let wrong = answer.isomorphism().and_then(|maps| {
        OnModel::new(scalars, &model.equation)
            .false_charts(answer.curve(), &maps.map)
            .pop()
    });
    wrong.map_or(Ok(()), |(field, _)| Err(field))
}
