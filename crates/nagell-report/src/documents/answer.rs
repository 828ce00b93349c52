//! The result of `derive`.

use nagell_core::chart::{Map, affine};
use nagell_core::{Derivation, Problem, Shape};
use nagell_poly::{Fraction, Poly, in_parallel};
use serde_json::{Value, json};

use super::working;
use crate::document::{Block, Document, paragraph};
use crate::figures::Gallery;
use crate::spelling::{self, list, ratio, texts};

/// A derivation, with what `--set` did to its problem.
pub struct Answer<'a> {
    /// The derivation.
    pub derivation: &'a Derivation,
    /// What each parameter was set to.
    pub set: &'a [(String, Fraction)],
}

const NO_POINT: &str = "No point was given, and the search found none. This is the Jacobian of the curve; it is not \
shown to be isomorphic to it, and there are no maps and no steps. To get them, give a point with --point, or with the \
key point in the problem file.";

impl Answer<'_> {
    /// Remarks that qualify the result, with formulas between dollar signs.
    fn notes(&self) -> Vec<String> {
        let answer = self.derivation;
        let notes = [
            answer.map.is_none().then(|| NO_POINT.to_string()),
            (answer.trade > 1).then(|| format!("The discriminant is ${}^12$ times the minimal one, which --form minimal gives.", answer.trade)),
            answer.unfactored.as_ref().map(|n| {
                format!("Minimality is not proved at the primes of ${n}$, which could not be factored with bounded effort.")
            }),
            answer.loci.is_none().then(|| {
                "The invariants, singular_when and maps_fail_when are left out because they are huge; --invariants computes them.".into()
            }),
        ];
        notes.into_iter().flatten().collect()
    }

    fn maps(&self, map: &Map) -> Vec<Block> {
        let (answer, curve) = (self.derivation, self.derivation.curve());
        let Problem { space, variables, .. } = &answer.problem;
        let own = space.affine_names();
        let is_clash = own.iter().any(|name| variables.contains(name));
        let names = if is_clash { space.fresh(["X", "Y"], variables) } else { own.clone() };
        let further = |count: usize| match count {
            1 => None,
            2 => Some(paragraph("A second chart covers the points where these formulas fail; --format json lists it.")),
            n => Some(paragraph(format!(
                "{} further charts cover the points where these formulas fail; --format json lists them.",
                n - 1
            ))),
        };

        let mut blocks = vec![Block::Heading(1, "Map to the Weierstrass curve".into())];
        if is_clash {
            blocks.push(paragraph(format!(
                "In both maps, $({})$ is the point $({})$ of the Weierstrass curve.",
                names.join(","),
                own.join(",")
            )));
        }
        let forward: Vec<_> = map.forward[0].iter().map(|form| curve.dehomogenise(form)).collect();
        blocks.push(Block::Formulas(
            (0..2).map(|i| format!("{}={}", names[i], ratio(space, &over_last(&forward, i), variables))).collect(),
        ));
        blocks.extend(further(map.forward.len()));

        blocks.push(Block::Heading(1, "Map back".into()));
        let back: Vec<_> = map.inverse[0].iter().map(affine).collect();
        let formula = |index: usize| match curve.is_affine {
            true => ratio(space, &answer.model.simplest(over_last(&back, index)), &names),
            false => space.form(&back[index], &names),
        };
        blocks.push(Block::Formulas(
            variables.iter().enumerate().map(|(i, name)| format!("{name}={}", formula(i))).collect(),
        ));
        blocks.extend(further(map.inverse.len()));
        blocks
    }

    fn invariants(&self) -> Vec<Block> {
        let (Some(loci), space) = (&self.derivation.loci, &self.derivation.problem.space) else { return Vec::new() };
        let names = space.fresh(["c_4", "c_6", "Delta", "j"], &[]);
        let values = spelling::invariants(space, &loci.invariants);
        let mut blocks = vec![
            Block::Heading(1, "Invariants".into()),
            Block::Formulas(names.iter().zip(values).map(|(name, value)| format!("{name}={value}")).collect()),
        ];
        let mut locus = |lead: &str, factors: &[Poly]| {
            if !factors.is_empty() {
                blocks.extend([paragraph(lead), Block::Formulas(vec![texts(space, factors).join(",")])]);
            }
        };
        locus("The curve is singular where one of these vanishes:", &loci.singular_when);
        locus("The formulas may also fail where one of these does:", &loci.maps_fail_when);
        blocks
    }
}

/// An affine coordinate of a chart.
fn over_last(chart: &[Poly], index: usize) -> Fraction {
    Fraction::new(&chart[index], &chart[chart.len() - 1]).expect("a chart's denominator does not vanish on the curve")
}

/// The model, under a heading that says what it is.
pub(super) fn model(answer: &Derivation) -> Vec<Block> {
    let heading = if answer.map.is_some() { "Weierstrass form" } else { "Jacobian" };
    vec![Block::Heading(1, heading.into()), Block::Formulas(vec![spelling::equation(answer)])]
}

/// How the input was understood.
pub(super) fn input(answer: &Derivation, set: &[(String, Fraction)]) -> Vec<Block> {
    let (problem, curve) = (&answer.problem, answer.curve());
    let shape = match answer.shape() {
        Shape::QuadricPair => "Two quadrics",
        Shape::PlaneCubic => "A plane cubic",
        Shape::Quartic => "A quartic",
        Shape::Biquadratic => "A biquadratic curve",
        Shape::QuadraticInOneVariable => "A plane curve, quadratic in one coordinate,",
    };
    let kind = match (curve.is_affine, curve.weights.iter().all(|&weight| weight == 1)) {
        (true, _) => "affine",
        (_, true) => "projective",
        _ => "weighted projective",
    };
    let parameters = match problem.space.parameters() {
        [] => "no parameters".into(),
        names => format!("parameter{} {}", if names.len() > 1 { "s" } else { "" }, list(names)),
    };
    let assignments: Vec<String> =
        set.iter().map(|(name, value)| format!("{name}={}", problem.space.fraction(value))).collect();
    let setting = if set.is_empty() { String::new() } else { format!(", after setting {}", list(&assignments)) };
    let mut blocks = vec![
        paragraph(format!("{shape} in the {kind} variables {}, with {parameters}{setting}:", list(&problem.variables))),
        Block::Formulas(spelling::input_equations(problem).into_iter().map(|equation| equation + "=0").collect()),
    ];
    blocks.extend(problem.point.as_ref().map(|point| {
        let origin = if answer.point_was_found {
            "No point was given. The search found the base point"
        } else {
            "The base point is"
        };
        let place = if curve.is_affine && point.len() == curve.weights.len() { ", at infinity" } else { "" };
        paragraph(format!("{origin} ${}${place}.", spelling::input_point(&problem.space, curve, point)))
    }));
    blocks
}

impl Document for Answer<'_> {
    fn title(&self) -> String {
        "A curve of genus one in Weierstrass form".into()
    }

    fn blocks(&self, with_figures: bool) -> Vec<Block> {
        let answer = self.derivation;
        let gallery = with_figures.then(|| Gallery::new(answer)).flatten();
        let mut blocks = model(answer);
        blocks.extend(self.notes().into_iter().map(paragraph));
        blocks.extend(gallery.iter().map(Gallery::answer));
        blocks.push(Block::Heading(1, "Input, as understood".into()));
        blocks.extend(input(answer, self.set));
        blocks.extend(gallery.iter().filter(|_| answer.working.is_none()).filter_map(Gallery::input));
        blocks.extend(answer.map.iter().flat_map(|map| self.maps(map)));
        blocks.extend(self.invariants());
        if let Some(steps) = &answer.working {
            blocks.push(Block::Heading(1, "The steps of Knaf, Selder and Spindler".into()));
            blocks.extend(working::blocks(answer, steps, gallery.as_ref()));
        }
        blocks
    }

    fn record(&self) -> Value {
        let answer = self.derivation;
        let (problem, space) = (&answer.problem, &answer.problem.space);
        let mut record = json!({
            "format": 1,
            "kind": if answer.map.is_some() { "isomorphism" } else { "jacobian" },
            "input": {
                "equations": spelling::input_equations(problem),
                "variables": problem.variables,
                "parameters": space.parameters(),
                "point": problem.point.as_ref().map(|point| spelling::fractions(space, point)),
            },
            "curve": { "a": spelling::coefficients(answer), "equation": spelling::equation(answer), "variables": space.affine_names() },
        });
        if let Some(Map { forward, inverse }) = &answer.map {
            let (names, size) = (space.projective_names(), inverse[0].iter().map(|form| form.len()).sum());
            let back = |chart: &Vec<_>| chart.iter().map(|form| space.form(form, &names)).collect::<Vec<_>>();
            record["forward"] =
                json!({ "charts": in_parallel(size, forward, |chart| spelling::on_input(answer, chart)) });
            record["inverse"] = json!({ "variables": names, "charts": in_parallel(size, inverse, back) });
        }
        if let Some(loci) = &answer.loci {
            let [c4, c6, discriminant, j] = spelling::invariants(space, &loci.invariants);
            record["invariants"] = json!({ "c4": c4, "c6": c6, "discriminant": discriminant, "j": j });
            record["singular_when"] = json!(texts(space, &loci.singular_when));
            record["maps_fail_when"] = json!(texts(space, &loci.maps_fail_when));
        }
        if let Some(steps) = &answer.working {
            record["steps"] = working::record(space, steps);
            record["steps_map"] = json!(spelling::on_input(answer, &steps.composite));
        }
        let notes: Vec<String> = self.notes().iter().map(|note| note.replace('$', "")).collect();
        if !notes.is_empty() {
            record["notes"] = json!(notes);
        }
        record
    }

    fn subject(&self) -> Option<&Derivation> {
        Some(self.derivation)
    }
}
