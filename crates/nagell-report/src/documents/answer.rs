//! The result of `derive`.

use nagell_core::geometry::Map;
use nagell_core::{Covering, Derivation, Problem, Shape, Source, Space};
use nagell_poly::{Formula, Fraction, Poly};
use nagell_schema::Record;

use super::input::Reading;
use super::target::InForm;
use super::{notes, record, working};
use crate::document::{Block, Document, equalities, paragraph};
use crate::figures::Gallery;
use crate::prose::{Flag, Prose};
use crate::spelling::{self, texts};

/// The result of `derive`: a derivation, with the remarks that came from reading its problem.
#[derive(Clone, Copy)]
pub struct DerivationDocument<'a> {
    /// The derivation.
    pub derivation: &'a Derivation,
    /// The left and right sides of each equation as it was typed, as far as they are known.
    pub sides: &'a [Option<[Fraction; 2]>],
    /// What each parameter was set to.
    pub set: &'a [(String, Fraction)],
    /// Remarks on how the input was read. They may quote the user, and are never treated as markup.
    pub remarks: &'a [Prose],
    /// The named form, if one was asked for.
    pub form: Option<InForm<'a>>,
}

impl<'a> DerivationDocument<'a> {
    /// The document of a derivation that has no remarks and no named form.
    pub fn plain(derivation: &'a Derivation) -> Self {
        DerivationDocument {
            derivation,
            sides: &[],
            set: &[],
            remarks: &[],
            form: None,
        }
    }

    /// All remarks that qualify the result, in order.
    pub fn notes(&self) -> Vec<Prose> {
        [notes::notes(self.derivation), self.remarks.to_vec()].concat()
    }

    /// The headings of this result's columns in a table.
    pub(crate) const COLUMNS: &'static [&'static str] = &["kind", "equation", "j"];

    /// The notes of a result for which the derivation is only a means: some `advice`, and the remarks on the reading.
    pub(super) fn notes_with(&self, advice: &[Prose]) -> Vec<Prose> {
        [advice, self.remarks].concat()
    }

    /// The input and the model, under their headings.
    pub(super) fn context(&self) -> Vec<Block> {
        let mut blocks = vec![Block::Heading(1, "Input, as understood".into())];
        blocks.extend(self.input());
        blocks.extend(model(self.derivation));
        blocks
    }

    fn maps(&self, map: &Map) -> Vec<Block> {
        let Problem {
            space, variables, ..
        } = &self.derivation.problem;
        let own = space.affine_names();
        let is_clash = own.iter().any(|name| variables.contains(name));
        let names = if is_clash {
            space.fresh(["X", "Y"], variables)
        } else {
            own.clone()
        };
        let further = |count: usize| match count {
            1 => None,
            2 => Some(paragraph(prose![
                "A second chart covers the points where these formulas fail; ",
                Flag::Format.with("json"),
                " lists it."
            ])),
            n => Some(paragraph(prose![
                format!(
                    "{} further charts cover the points where these formulas fail; ",
                    n - 1
                ),
                Flag::Format.with("json"),
                " lists them."
            ])),
        };
        let mut blocks = vec![Block::Heading(1, "Map to the Weierstrass curve".into())];
        if is_clash {
            let [new, old] = [&names, &own].map(|names| Formula::tuple(',', names));
            blocks.push(paragraph(prose![
                "In both maps, ",
                new,
                " is the point ",
                old,
                " of the Weierstrass curve."
            ]));
        }
        blocks.push(equalities(
            &names,
            spelling::forward_formulas(self.derivation, map),
        ));
        blocks.extend(further(map.forward.len()));
        blocks.push(Block::Heading(1, "Map back".into()));
        blocks.push(equalities(
            variables,
            spelling::inverse_formulas(self.derivation, map, &names),
        ));
        blocks.extend(further(map.inverse.len()));
        blocks
    }

    fn covering(&self, Covering { n, chart }: &Covering) -> Vec<Block> {
        let Problem {
            space, variables, ..
        } = &self.derivation.problem;
        let names = space.fresh(["X", "Y", "Z"], variables);
        vec![
            Block::Heading(1, format!("The {n}-covering")),
            paragraph(prose![
                format!("This map has degree {}. The point ", n * n),
                Formula::tuple(',', &space.affine_names()),
                " of the Jacobian is ",
                Formula::tuple(
                    ',',
                    [0, 1].map(|index| Formula::from(&names[index]).over((&names[2]).into()))
                ),
                ", where:",
            ]),
            equalities(&names, spelling::on_input(self.derivation, space, chart)),
        ]
    }

    fn invariants(&self) -> Vec<Block> {
        let (Some(loci), space) = (&self.derivation.loci, &self.derivation.problem.space) else {
            return Vec::new();
        };
        let names = space.fresh(["c_4", "c_6", "Delta", "j"], &[]);
        let mut blocks = vec![
            Block::Heading(1, "Invariants".into()),
            equalities(&names, spelling::invariants(space, &loci.invariants)),
        ];
        let mut locus = |lead: &str, factors: &[Poly]| {
            if !factors.is_empty() {
                blocks.extend([
                    paragraph(lead),
                    Block::Formulas(vec![Formula::Joined(',', texts(space, factors))]),
                ]);
            }
        };
        locus(
            "The curve is singular where one of these vanishes:",
            &loci.singular_when,
        );
        locus(
            "The formulas may also fail where one of these does:",
            loci.maps_fail_when.as_deref().unwrap_or_default(),
        );
        blocks
    }

    /// How the input was understood.
    pub(super) fn input(&self) -> Vec<Block> {
        let (answer, problem, curve) = (
            self.derivation,
            &self.derivation.problem,
            self.derivation.curve(),
        );
        let shape = match answer.shape() {
            Shape::QuadricPair => "Two quadrics",
            Shape::PlaneCubic => "A plane cubic",
            Shape::Quartic => "A quartic",
            Shape::Biquadratic => "A biquadratic curve",
            Shape::QuadraticInOneVariable => "A plane curve, quadratic in one coordinate,",
            Shape::PlaneCurve => "A plane curve",
            Shape::System => "A system",
        };
        let reading = Reading {
            problem,
            curve,
            sides: self.sides,
            set: self.set,
        };
        let mut blocks = reading.blocks(shape);
        blocks.extend(
            answer
                .isomorphism()
                .zip(problem.point.as_ref())
                .map(|(maps, point)| {
                    let origin = match maps.source {
                        Source::Given => "The base point is",
                        Source::Found => "No point was given. The search found the base point",
                        Source::Adjoined => "The base point, which was adjoined, is",
                    };
                    let place = if curve.is_affine && point.len() == curve.weights.len() {
                        ", at infinity"
                    } else {
                        ""
                    };
                    let branch = if maps.has_branches {
                        ", on branch 1"
                    } else {
                        ""
                    };
                    paragraph(prose![
                        origin,
                        " ",
                        spelling::input_point(&problem.space, curve, point),
                        place,
                        branch,
                        "."
                    ])
                }),
        );
        blocks.extend(self.remarks.iter().map(paragraph));
        blocks
    }
}

/// The model, under a heading that says what it is.
pub(super) fn model(answer: &Derivation) -> Vec<Block> {
    let heading = if answer.isomorphism().is_some() {
        "Weierstrass form"
    } else {
        "Jacobian"
    };
    vec![
        Block::Heading(1, heading.into()),
        Block::Formulas(vec![spelling::equation(answer)]),
    ]
}

impl Document for DerivationDocument<'_> {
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
        let is_shown_by_steps = answer
            .working()
            .is_some_and(|working| working.reduced.is_none());
        blocks.extend(
            gallery
                .iter()
                .filter(|_| !is_shown_by_steps)
                .filter_map(Gallery::input),
        );
        blocks.extend(
            answer
                .isomorphism()
                .into_iter()
                .flat_map(|maps| self.maps(&maps.map)),
        );
        blocks.extend(
            answer
                .unpointed()
                .into_iter()
                .flat_map(|known| &known.covering)
                .flat_map(|covering| self.covering(covering)),
        );
        blocks.extend(self.invariants());
        if let Some(steps) = answer.working() {
            blocks.push(Block::Heading(
                1,
                "The steps of Knaf, Selder and Spindler".into(),
            ));
            blocks.extend(working::blocks(answer, steps, gallery.as_ref()));
        }
        // The notes are made last, because only now is it known whether everything could be factored.
        blocks.splice(
            after_model..after_model,
            notes::notes(answer).into_iter().map(paragraph),
        );
        blocks.splice(..0, self.form.iter().flat_map(InForm::blocks));
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        let (answer, space) = (self.derivation, &self.derivation.problem.space);
        let j = answer
            .loci
            .as_ref()
            .map(|loci| spelling::invariants(space, &loci.invariants)[3].clone());
        let kind = if answer.isomorphism().is_some() {
            "isomorphism"
        } else {
            "jacobian"
        };
        let equation = self
            .form
            .map_or_else(|| spelling::equation(answer), |form| form.equation());
        vec![kind.into(), equation.into(), j.into()]
    }

    fn named_cell(&self, column: &str) -> Option<Prose> {
        (column == "model").then(|| spelling::equation(self.derivation).into())
    }

    fn record(&self) -> Record {
        Record::Derivation(Box::new(record::of(self)))
    }

    fn space(&self) -> Option<&Space> {
        Some(&self.derivation.problem.space)
    }

    fn subject(&self) -> Option<&Derivation> {
        Some(self.derivation)
    }
}
