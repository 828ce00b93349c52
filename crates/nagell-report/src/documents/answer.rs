//! The result of `derive`.

use nagell_core::geometry::{Chart, Map};
use nagell_core::{Covering, Derivation, Problem, Shape, Source, Space};
use nagell_poly::{Fraction, Poly, in_parallel};
use serde_json::{Value, json};

use super::{notes, working};
use crate::document::{Block, Document, Inline, paragraph};
use crate::figures::Gallery;
use crate::spelling::{self, list, texts};

/// A derivation, with what reading did to its problem.
#[derive(Clone, Copy)]
pub struct Answer<'a> {
    /// The derivation.
    pub derivation: &'a Derivation,
    /// What each parameter was set to.
    pub set: &'a [(String, Fraction)],
    /// Remarks on the reading. They may quote the user, and are never markup.
    pub remarks: &'a [String],
}

impl<'a> Answer<'a> {
    /// A derivation alone.
    pub fn plain(derivation: &'a Derivation) -> Self {
        Answer { derivation, set: &[], remarks: &[] }
    }

    /// All remarks that qualify the result, as plain text.
    pub fn notes(&self) -> Vec<String> {
        notes::notes(self.derivation)
            .iter()
            .map(|note| note.replace('$', ""))
            .chain(self.remarks.iter().cloned())
            .collect()
    }

    fn maps(&self, map: &Map) -> Vec<Block> {
        let Problem { space, variables, .. } = &self.derivation.problem;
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
        blocks.push(equalities(&names, spelling::forward_formulas(self.derivation, map)));
        blocks.extend(further(map.forward.len()));
        blocks.push(Block::Heading(1, "Map back".into()));
        blocks.push(equalities(variables, spelling::inverse_formulas(self.derivation, map, &names)));
        blocks.extend(further(map.inverse.len()));
        blocks
    }

    fn covering(&self, Covering { n, chart }: &Covering) -> Vec<Block> {
        let Problem { space, variables, .. } = &self.derivation.problem;
        let (names, [x, y]) = (space.fresh(["X", "Y", "Z"], variables), space.affine_names());
        let [big_x, big_y, big_z] = &names;
        vec![
            Block::Heading(1, format!("The {n}-covering")),
            paragraph(format!(
                "This map has degree {}. The point $({x},{y})$ of the Jacobian is $({big_x}/{big_z},{big_y}/{big_z})$, where:",
                n * n
            )),
            equalities(&names, spelling::on_input(self.derivation, space, chart)),
        ]
    }

    fn invariants(&self) -> Vec<Block> {
        let (Some(loci), space) = (&self.derivation.loci, &self.derivation.problem.space) else { return Vec::new() };
        let names = space.fresh(["c_4", "c_6", "Delta", "j"], &[]);
        let mut blocks = vec![
            Block::Heading(1, "Invariants".into()),
            equalities(&names, spelling::invariants(space, &loci.invariants)),
        ];
        let mut locus = |lead: &str, factors: &[Poly]| {
            if !factors.is_empty() {
                blocks.extend([paragraph(lead), Block::Formulas(vec![texts(space, factors).join(",")])]);
            }
        };
        locus("The curve is singular where one of these vanishes:", &loci.singular_when);
        locus(
            "The formulas may also fail where one of these does:",
            loci.maps_fail_when.as_deref().unwrap_or_default(),
        );
        blocks
    }

    /// How the input was understood.
    pub(super) fn input(&self) -> Vec<Block> {
        let (answer, problem, curve) = (self.derivation, &self.derivation.problem, self.derivation.curve());
        let shape = match answer.shape() {
            Shape::QuadricPair => "Two quadrics",
            Shape::PlaneCubic => "A plane cubic",
            Shape::Quartic => "A quartic",
            Shape::Biquadratic => "A biquadratic curve",
            Shape::QuadraticInOneVariable => "A plane curve, quadratic in one coordinate,",
            Shape::PlaneCurve => "A plane curve",
            Shape::System => "A system",
        };
        let kind = match (curve.is_affine, curve.is_weighted()) {
            (true, _) => "affine",
            (_, false) => "projective",
            _ => "weighted projective",
        };
        let parameters = match problem.space.parameters() {
            [] => "no parameters".into(),
            names => format!("parameter{} {}", if names.len() > 1 { "s" } else { "" }, list(names)),
        };
        let modulus = curve.ring().modulus().map_or(String::new(), |prime| format!(", modulo ${prime}$"));
        let assignments: Vec<String> =
            self.set.iter().map(|(name, value)| format!("{name}={}", problem.space.fraction(value))).collect();
        let setting =
            if self.set.is_empty() { String::new() } else { format!(", after setting {}", list(&assignments)) };
        let mut blocks = vec![
            paragraph(format!(
                "{shape} in the {kind} variables {}, with {parameters}{modulus}{setting}:",
                list(&problem.variables)
            )),
            Block::Formulas(spelling::input_equations(problem).into_iter().map(|equation| equation + "=0").collect()),
        ];
        blocks.extend(generators(&problem.space));
        blocks.extend(answer.isomorphism().zip(problem.point.as_ref()).map(|(maps, point)| {
            let origin = match maps.source {
                Source::Given => "The base point is",
                Source::Found => "No point was given. The search found the base point",
                Source::Adjoined => "The base point, which was adjoined, is",
            };
            let place = if curve.is_affine && point.len() == curve.weights.len() { ", at infinity" } else { "" };
            let branch = if maps.has_branches { ", on branch 1" } else { "" };
            paragraph(format!("{origin} ${}${place}{branch}.", spelling::input_point(&problem.space, curve, point)))
        }));
        blocks.extend(self.remarks.iter().map(|remark| Block::Paragraph(vec![Inline::Text(remark.clone())])));
        blocks
    }

    fn input_record(&self) -> Value {
        let (answer, problem, space) = (self.derivation, &self.derivation.problem, &self.derivation.problem.space);
        let mut input = json!({
            "equations": spelling::input_equations(problem),
            "variables": problem.variables,
            "parameters": space.parameters(),
            "point": problem.point.as_ref().map(|point| spelling::fractions(space, point)),
        });
        if answer.isomorphism().is_some_and(|maps| maps.has_branches) {
            input["branch"] = json!(1);
        }
        let mut nonzero: Vec<String> = problem
            .denominators
            .iter()
            .filter(|poly| !poly.is_scalar())
            .map(|poly| space.sum(poly, &problem.variables))
            .collect();
        nonzero.sort();
        nonzero.dedup();
        if answer.shape() == Shape::System && !nonzero.is_empty() {
            input["nonzero"] = json!(nonzero);
        }
        input
    }
}

fn equalities(names: &[String], values: impl IntoIterator<Item = String>) -> Block {
    Block::Formulas(names.iter().zip(values).map(|(name, value)| format!("{name}={value}")).collect())
}

/// What the field is generated by. A root speaks for itself.
fn generators(space: &Space) -> Vec<Block> {
    let roots: Vec<String> = space.radicals().into_iter().map(|(name, ..)| name).collect();
    let named = space.generators().iter().zip(spelling::relations(space)).filter(|(name, _)| !roots.contains(name));
    let relations: Vec<String> = named.map(|(_, relation)| relation + "=0").collect();
    match (space.generators(), relations.is_empty()) {
        ([], _) => Vec::new(),
        (all, true) => vec![paragraph(format!("The field holds {}.", list(all)))],
        (all, false) => vec![paragraph(format!("The field holds {}, where:", list(all))), Block::Formulas(relations)],
    }
}

/// The model, under a heading that says what it is.
pub(super) fn model(answer: &Derivation) -> Vec<Block> {
    let heading = if answer.isomorphism().is_some() { "Weierstrass form" } else { "Jacobian" };
    vec![Block::Heading(1, heading.into()), Block::Formulas(vec![spelling::equation(answer)])]
}

impl Document for Answer<'_> {
    fn title(&self) -> String {
        "A curve of genus one in Weierstrass form".into()
    }

    fn blocks(&self, with_figures: bool) -> Vec<Block> {
        let answer = self.derivation;
        let gallery = with_figures.then(|| Gallery::new(answer)).flatten();
        let mut blocks = model(answer);
        let after_model = blocks.len();
        blocks.extend(gallery.iter().map(Gallery::answer));
        if with_figures && !answer.curve().ring().is_integers() {
            blocks.push(paragraph("There are no figures: they show real points, and this field does not come with a place among the real numbers."));
        }
        blocks.push(Block::Heading(1, "Input, as understood".into()));
        blocks.extend(self.input());
        let is_shown_by_steps = answer.working().is_some_and(|working| working.reduced.is_none());
        blocks.extend(gallery.iter().filter(|_| !is_shown_by_steps).filter_map(Gallery::input));
        blocks.extend(answer.isomorphism().into_iter().flat_map(|maps| self.maps(&maps.map)));
        blocks.extend(
            answer
                .unpointed()
                .into_iter()
                .flat_map(|known| &known.covering)
                .flat_map(|covering| self.covering(covering)),
        );
        blocks.extend(self.invariants());
        if let Some(steps) = answer.working() {
            blocks.push(Block::Heading(1, "The steps of Knaf, Selder and Spindler".into()));
            blocks.extend(working::blocks(answer, steps, gallery.as_ref()));
        }
        // Only now is it known whether everything could be factored.
        blocks.splice(after_model..after_model, notes::notes(answer).into_iter().map(paragraph));
        blocks
    }

    fn record(&self) -> Value {
        let (answer, space) = (self.derivation, &self.derivation.problem.space);
        let mut record = json!({ "format": 1, "kind": if answer.isomorphism().is_some() { "isomorphism" } else { "jacobian" }, "input": self.input_record() });
        if !space.ring().is_integers() {
            let modulus = space.ring().modulus().map(ToString::to_string);
            record["field"] = json!({ "modulus": modulus, "generators": space.generators(), "relations": spelling::relations(space) });
        }
        record["curve"] = json!({ "a": spelling::coefficients(answer), "equation": spelling::equation(answer), "variables": space.affine_names() });
        let on_input = |chart: &Chart| spelling::on_input(answer, space, chart);
        if let Some(Map { forward, inverse, .. }) = answer.isomorphism().map(|maps| &maps.map) {
            let size = inverse[0].iter().map(Poly::len).sum();
            record["forward"] = json!({ "charts": in_parallel(size, forward, on_input) });
            record["inverse"] = json!({ "variables": space.projective_names(), "charts": in_parallel(size, inverse, |chart| spelling::on_model(space, chart)) });
        }
        if let Some(obstructions) = answer.unpointed().and_then(|known| known.obstructions.as_ref()) {
            record["obstructions"] = obstructions.places.iter().map(spelling::prime).collect();
        }
        if let Some(Covering { n, chart }) = answer.unpointed().and_then(|known| known.covering.as_ref()) {
            record["covering"] = json!({ "n": n, "charts": [on_input(chart)] });
        }
        if let Some(loci) = &answer.loci {
            let [c4, c6, discriminant, j] = spelling::invariants(space, &loci.invariants);
            record["invariants"] = json!({ "c4": c4, "c6": c6, "discriminant": discriminant, "j": j });
            record["singular_when"] = json!(texts(space, &loci.singular_when));
            if let Some(failing) = &loci.maps_fail_when {
                record["maps_fail_when"] = json!(texts(space, failing));
            }
        }
        if let Some(steps) = answer.working() {
            if !steps.abbreviations.is_empty() {
                record["abbreviations"] = json!(working::abbreviations(steps));
            }
            record["steps"] = working::record(steps);
            record["steps_map"] = json!(spelling::on_input(answer, &steps.space, &steps.composite));
        }
        let mut notes = self.notes();
        notes.extend(answer.working().and_then(working::why_it_stops).map(String::from));
        if !notes.is_empty() {
            record["notes"] = json!(notes);
        }
        record
    }

    fn space(&self) -> Option<&Space> {
        Some(&self.derivation.problem.space)
    }

    fn subject(&self) -> Option<&Derivation> {
        Some(self.derivation)
    }
}
