//! The formulas that `map` and `points` wrote.

use nagell_core::points::Order;
use nagell_core::saved::{SavedPoint, SavedPoints, SavedResult};
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, unread_keys};
use super::part::{Part, Read, numbered};
use crate::diagnostic::{Diagnostic, Fault};

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Points = part.shaped(json)?;
    let (Some(input), Some(curve)) = (&keys.input, &keys.curve) else {
        let why = "this list of points does not hold its curve, so it cannot be proved";
        return Err(Diagnostic::new(Fault::Unreadable, why)
            .hint("releases up to 0.3 left the curve out; run `map` or `points` again"));
    };
    let curve = CurveKeys {
        input,
        field: &keys.field,
        curve,
    };
    let mut saved = curve.read(part, curve.coordinates())?;
    saved.unread_keys = unread_keys(json, &keys, checked_keys::POINTS);
    // The list of `points` begins with the base point and its order, and that of `map` has no orders.
    let is_survey = keys
        .points
        .first()
        .is_none_or(|point| point.order.is_some());
    if !keys.points.is_empty() && is_survey != (keys.command == Some(schema::Command::Points)) {
        return Err(part.expected(
            "command",
            "\"points\" if the points have orders, and else \"map\"",
        ));
    }
    let mut scalars = part.formulas(&saved.problem.space, &[])?;
    let (mut points, mut orders) = (Vec::new(), Vec::new());
    for (key, point) in numbered("points", &keys.points) {
        points.push(SavedPoint {
            input: Some(scalars.fractions(&format!("{key}.input"), &point.input)?),
            curve: scalars.fractions(&format!("{key}.curve"), &point.curve)?,
            branch: point.branch,
        });
        orders.push(match point.order {
            Some(Some(order)) => Order::Finite(order),
            Some(None) => Order::Infinite,
            None => Order::Unknown,
        });
    }
    saved.obstructions = keys.obstructions;
    let points = SavedPoints {
        points,
        orders,
        singular_points: scalars.points("singular_points", &keys.singular_points)?,
        torsion: keys.torsion,
    };
    Ok(SavedResult::Points(saved, Box::new(points)))
}
