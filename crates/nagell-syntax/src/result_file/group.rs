//! The formulas that `group` wrote.

use nagell_arithmetic::subgroup::{PointOrder, Relations};
use nagell_core::saved::{SavedGroup, SavedPoint, SavedResult};
use nagell_poly::BigInt;
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, base, unread_keys};
use super::part::{Part, Read, numbered, optional};

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Group = part.shaped(json)?;
    let curve = CurveKeys {
        input: &keys.input,
        field: &keys.field,
        curve: &keys.curve,
    };
    let mut saved = curve.read(part, curve.coordinates())?;
    saved.unread_keys = unread_keys(json, &keys, checked_keys::GROUP);
    let over = base(part, "over", &keys.over, &saved.problem.space)?;
    let known = keys
        .points
        .iter()
        .take_while(|point| point.sum.is_none())
        .count();
    if known == 0 {
        return Err(part.expected("points", "a list that begins with a known point"));
    }
    let height = |key: &str, text: &String| part.height(key, text, over.is_some());
    let vector = |key: &str, entries: &[schema::Count]| -> Read<Vec<BigInt>> {
        if entries.len() != known {
            return Err(part.expected(key, "a list with an integer for each known point"));
        }
        Ok(entries
            .iter()
            .map(|schema::Count(entry)| entry.0.clone())
            .collect())
    };
    let row_of_pairing = |(key, row): (String, &Vec<String>)| {
        numbered(&key, row)
            .map(|(key, text)| height(&key, text))
            .collect()
    };
    let mut group = SavedGroup {
        points: Vec::new(),
        sums: Vec::new(),
        orders: Vec::new(),
        heights: Vec::new(),
        pairing: optional(&keys.pairing, |rows| {
            numbered("pairing", rows).map(row_of_pairing).collect()
        })?,
        regulator: optional(&keys.regulator, |text| height("regulator", text))?,
        relations: Relations {
            are_independent: keys.independent,
            basis: optional(&keys.relations, |rows| {
                numbered("relations", rows)
                    .map(|(key, row)| vector(&key, row))
                    .collect()
            })?,
        },
        over,
        hypotheses: keys.hypotheses.clone(),
    };
    let mut scalars = part.formulas(&saved.problem.space, &[])?;
    for (key, point) in numbered("points", &keys.points) {
        if group.points.len() >= known {
            group.sums.push(vector(
                &format!("{key}.sum"),
                point.sum.as_deref().unwrap_or_default(),
            )?);
        }
        group.points.push(SavedPoint {
            input: Some(scalars.fractions(&format!("{key}.input"), &point.input)?),
            curve: scalars.fractions(&format!("{key}.curve"), &point.curve)?,
            branch: point.branch,
        });
        group.orders.push(match &point.order {
            Some(Some(schema::Count(order))) => PointOrder::Finite(order.0.clone()),
            Some(None) => PointOrder::Infinite,
            None => PointOrder::Unknown,
        });
        group.heights.push(optional(&point.height, |text| {
            height(&format!("{key}.height"), text)
        })?);
    }
    Ok(SavedResult::Group(saved, Box::new(group)))
}
