//! The paper's mathematics, regenerated.

use nagell_core::Derivation;
use nagell_core::claims::Claim;
use nagell_core::fibration::SingularFibres;
use nagell_core::geometry::{Point, PointOnBranch};
use nagell_core::paper::{general, index};
use nagell_core::solve::Solutions;
use nagell_core::special::Special;
use nagell_poly::Formula;
use nagell_schema::{self as schema, Record};

use super::fibres::FibresDocument;
use super::points::{arrow, entry};
use super::solutions::SolutionsDocument;
use super::{Audit, Checked, CheckedClaim, DerivationDocument, SpecialDocument, record, working};
use crate::document::{Block, Document, paragraph};
use crate::figures::Gallery;
use crate::spelling;

/// The paper's runs, each with its printed values judged.
pub struct Paper<'a>(pub &'a [Checked], pub &'a [Family]);

/// One of the paper's families, with the fibres, the sections and the special members that the paper does not print.
#[derive(Debug)]
pub struct Family {
    /// The name of the family's claim file.
    pub name: String,
    /// The derivation of the family.
    pub derivation: Derivation,
    /// The singular fibres.
    pub fibres: SingularFibres,
    /// The torsion and the sections.
    pub solutions: Solutions,
    /// The special members.
    pub special: Special,
}

impl Family {
    fn documents(&self) -> (FibresDocument<'_>, SolutionsDocument<'_>) {
        let answer = DerivationDocument::plain(&self.derivation);
        (
            FibresDocument {
                answer,
                fibres: &self.fibres,
            },
            SolutionsDocument {
                unchecked: &[],
                answer,
                solutions: &self.solutions,
            },
        )
    }

    fn blocks(&self) -> Vec<Block> {
        let (fibres, solutions) = self.documents();
        let lower = |block| {
            if let Block::Heading(_, title) = block {
                Block::Heading(2, title)
            } else {
                block
            }
        };
        let findings = solutions
            .findings(false)
            .into_iter()
            .chain(fibres.findings())
            .map(lower);
        std::iter::once(Block::Heading(
            1,
            format!("Beyond the paper. {}", self.name),
        ))
        .chain(findings)
        .collect()
    }

    fn special(&self) -> SpecialDocument<'_> {
        SpecialDocument {
            answer: DerivationDocument::plain(&self.derivation),
            special: &self.special,
        }
    }

    fn special_blocks(&self) -> Vec<Block> {
        let heading = Block::Heading(1, format!("The special members. {}", self.name));
        std::iter::once(heading)
            .chain(self.special().findings(2))
            .collect()
    }

    fn record(&self) -> schema::PaperFamily {
        let (fibres, solutions) = self.documents();
        schema::PaperFamily {
            name: self.name.clone(),
            fibres: fibres.keys(),
            solve: solutions.keys(),
            special: Some(self.special().keys()),
        }
    }
}

/// The paper's equation number for the general formula of each of the steps 1 to 7.
const EQUATIONS: [u8; 7] = [31, 33, 35, 37, 42, 46, 49];

fn formulas() -> impl Iterator<Item = (u8, u8, Vec<(String, Formula)>)> {
    let space = general::space();
    (1..).zip(EQUATIONS).map(move |(step, equation)| {
        let coefficients = general::formula(step).into_iter().flatten();
        (
            step,
            equation,
            coefficients
                .map(|(exponents, value)| (index(&exponents), space.fraction(&value)))
                .collect(),
        )
    })
}

/// The points whose images the paper prints, with their computed images on its last step.
fn trivial_points(run: &Checked, answer: &Derivation) -> Vec<(PointOnBranch, Point)> {
    let pair = |CheckedClaim { claim, .. }: &CheckedClaim| {
        let Claim::Image {
            onto: Some(step),
            point,
            via: None,
            ..
        } = claim
        else {
            return None;
        };
        let coordinates = answer.curve().as_given(&answer.curve().locate(point).ok()?);
        Some((
            PointOnBranch {
                coordinates,
                branch: None,
            },
            answer
                .working()?
                .image(answer.curve(), point, *step)
                .ok()??,
        ))
    };
    run.claims.iter().filter_map(pair).collect()
}

impl Paper<'_> {
    fn runs(&self) -> impl Iterator<Item = (&Checked, &Derivation)> {
        self.0
            .iter()
            .filter_map(|run| Some((run, run.derivation.as_ref()?)))
    }
}

fn run_blocks(run: &Checked, answer: &Derivation, with_figures: bool) -> Vec<Block> {
    let mut blocks = vec![Block::Heading(1, run.name.clone())];
    blocks.extend(DerivationDocument::plain(answer).input());
    let gallery = with_figures.then(|| Gallery::new(answer)).flatten();
    blocks.extend(
        answer
            .working()
            .into_iter()
            .flat_map(|steps| working::blocks(answer, steps, gallery.as_ref())),
    );

    blocks.push(Block::Heading(2, "The direct route".into()));
    blocks.push(paragraph(
        "Without the steps, the answer and its linear map are:",
    ));
    let chart = answer
        .isomorphism()
        .into_iter()
        .flat_map(|maps| spelling::on_input(answer, &answer.problem.space, &maps.map.forward[0]));
    let map = answer
        .problem
        .space
        .projective_names()
        .into_iter()
        .zip(chart)
        .map(|(name, form)| Formula::Name(name).equals(form));
    blocks.push(Block::Formulas(
        std::iter::once(spelling::equation(answer))
            .chain(map)
            .collect(),
    ));
    let points = trivial_points(run, answer);
    if !points.is_empty() {
        blocks.push(Block::Heading(
            2,
            format!(
                "The {} trivial points, and their images on the last step",
                points.len()
            ),
        ));
        blocks.push(Block::Formulas(
            points
                .iter()
                .map(|(source, image)| arrow(answer, source, image))
                .collect(),
        ));
    }
    blocks
}

impl Document for Paper<'_> {
    fn title(&self) -> String {
        "From two quadrics to Weierstrass form".into()
    }

    fn blocks(&self, with_figures: bool) -> Vec<Block> {
        let mut blocks = vec![
            paragraph(
                "This is the mathematics of H. Knaf, E. Selder and K. Spindler, arXiv:1906.10230, computed afresh. \
                 The audit at the end compares it with a model-labelled transcription of what the paper prints.",
            ),
            Block::Heading(1, "The general formulas".into()),
            paragraph(
                "Each step is run on a cubic with generic coefficients. The left sides belong to the cubic after the step, and the right sides to the one before.",
            ),
        ];
        for (step, equation, coefficients) in formulas() {
            blocks.push(Block::Heading(
                2,
                format!("Step {step}: formula ({equation})"),
            ));
            blocks.push(working::table(coefficients));
        }
        blocks.extend(
            self.runs()
                .flat_map(|(run, answer)| run_blocks(run, answer, with_figures)),
        );
        blocks.push(Block::Heading(1, "Audit of the printed values".into()));
        blocks.extend(Audit(self.0).blocks(false));
        blocks.extend(self.1.iter().flat_map(Family::blocks));
        blocks.extend(self.1.iter().flat_map(Family::special_blocks));
        blocks
    }

    fn record(&self) -> Record {
        let formula = |(step, equation, coefficients)| schema::GeneralFormula {
            step,
            equation,
            coefficients: working::table_record(coefficients),
        };
        let run = |(run, derivation): (&Checked, &Derivation)| schema::PaperRun {
            name: run.name.clone(),
            points: trivial_points(run, derivation)
                .iter()
                .map(|(from, to)| entry(derivation, from, to))
                .collect(),
            result: record::of(&DerivationDocument::plain(derivation)),
        };
        Record::Paper(schema::Paper {
            format: schema::FORMAT,
            command: Some(schema::Command::Paper),
            formulas: formulas().map(formula).collect(),
            runs: self.runs().map(run).collect(),
            audit: self.0.iter().map(Checked::record).collect(),
            families: self.1.iter().map(Family::record).collect(),
        })
    }
}
