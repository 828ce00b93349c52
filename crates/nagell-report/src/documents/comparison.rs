//! The result of `compare`.

use nagell_arithmetic::evidence::{ComparisonStep, Hypothesis};
use nagell_arithmetic::isogeny::NoIsogeny;
use nagell_arithmetic::verdict::Change;
use nagell_core::compare::{Comparison, Isogenous, Relation};
use nagell_core::{Derivation, Space, Witness};
use nagell_poly::{Formula, Fraction};
use nagell_schema::{self as schema, Record};

use super::answer::DerivationDocument;
use super::changes::ChangesDocument;
use super::record;
use crate::document::{Block, Document, equalities, paragraph};
use crate::prose::Prose;
use crate::sentences;
use crate::spelling::{self, short_ratio};

/// Two curves, compared.
pub struct ComparisonDocument<'a> {
    /// How the curves are related.
    pub comparison: &'a Comparison,
    /// Remarks on how the two inputs were read.
    pub remarks: &'a [Prose],
    /// What has changed, if both curves came from saved results of one command.
    pub review: Option<&'a schema::Review>,
}

impl ComparisonDocument<'_> {
    fn own_space(&self) -> &Space {
        &self.comparison.curves[0].problem.space
    }

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        let Comparison {
            curves,
            relation,
            advice,
            evidence,
            ..
        } = self.comparison;
        let mut notes = Vec::new();
        let is_same_jacobian = matches!(
            relation,
            Relation::Equal | Relation::Isomorphic(_) | Relation::SameJacobian
        );
        if !is_same_jacobian && curves.iter().any(|curve| curve.isomorphism().is_none()) {
            notes.push("One curve has no known point, so its Jacobian stands for it.".into());
        }
        notes.extend(advice.iter().map(|advice| sentences::advice(advice, "")));
        for hypothesis in ComparisonStep::hypotheses(evidence) {
            if let Hypothesis::ProbablePrime(prime) = hypothesis {
                notes.extend(sentences::probable_primes(&[prime]));
            }
        }
        [&notes, self.remarks].concat()
    }

    fn spelt(&self, formulas: &[Fraction], variables: &[String]) -> Vec<Formula> {
        formulas
            .iter()
            .map(|own| short_ratio(self.own_space(), own, variables))
            .collect()
    }

    /// The two maps: the second curve's variables in terms of the first's, and the reverse.
    pub fn maps(&self) -> [Option<Vec<Formula>>; 2] {
        let Comparison {
            curves, relation, ..
        } = self.comparison;
        [0, 1].map(|index| {
            Some(self.spelt(relation.maps()[index]?, &curves[index].problem.variables))
        })
    }

    /// The second curve's variables in terms of the first's, under an isogeny between twists.
    pub fn isogeny_of_twists(&self) -> Option<Vec<Formula>> {
        let forward = self.comparison.relation.isogeny_of_twists()?.forward()?;
        Some(self.spelt(forward, &self.comparison.curves[0].problem.variables))
    }

    /// The steps that prove the relation, with their polynomials spelt out.
    pub fn evidence(&self) -> Vec<ComparisonStep<Formula>> {
        let spelt =
            |step: &ComparisonStep<_>| step.clone().map(|place| self.own_space().text(&place));
        self.comparison.evidence.iter().map(spelt).collect()
    }

    /// The scalar by which the second curve is a twist of the first, if it is a twist.
    pub fn by(&self) -> Option<Formula> {
        let Relation::Twist(twist, _) = &self.comparison.relation else {
            return None;
        };
        Some(self.own_space().fraction(&twist.by))
    }

    /// The irreducible polynomials in the parameters on whose zeros the two j-invariants agree.
    pub fn same_j_when(&self) -> Option<Vec<Formula>> {
        Some(spelling::texts(
            self.own_space(),
            self.comparison.same_j_when.as_ref()?,
        ))
    }

    fn needs(&self) -> Vec<Formula> {
        let Relation::Twist(twist, _) = &self.comparison.relation else {
            return Vec::new();
        };
        let names = self.own_space().fresh(["u", "s", "t"], &[]);
        twist
            .equations
            .iter()
            .map(|equation| self.own_space().sum(equation, &names).equals(0))
            .collect()
    }

    fn change_of_model(&self) -> Option<Vec<Formula>> {
        Some(self.spelt(
            self.comparison.change_of_model.as_ref()?,
            &self.own_space().affine_names(),
        ))
    }

    /// The relation, and why it holds.
    pub fn verdict(&self) -> Prose {
        match &self.comparison.relation {
            Relation::Equal => "The two results are equal: they differ in their spelling at most.".into(),
            Relation::Isomorphic(_) => "The two curves are isomorphic.".into(),
            Relation::SameJacobian => "The two curves have the same Jacobian. One has no known point, so it is not decided whether they are isomorphic.".into(),
            Relation::Twist(twist, _) => prose![
                "The second curve is a twist of the first, by ",
                self.by(),
                format!(". They become isomorphic over an extension of degree {}, and of none less, with a solution of:", twist.degree)
            ],
            Relation::Isogenous(isogeny) => format!("The two curves are not isomorphic, but {}.", why_isogenous(isogeny)).into(),
            Relation::Different(proof) => prose!["The two curves are different: their j-invariants differ, and they are not isogenous. ", self.proof(proof)],
            Relation::Unknown(degree) => {
                format!("The j-invariants differ, so the curves are not isomorphic. There is no isogeny whose degree is a product of 2, 3, 5 and 7 up to {degree}; others were not ruled out.").into()
            }
        }
    }

    fn proof(&self, proof: &NoIsogeny) -> Prose {
        let space = self.own_space();
        match proof {
            NoIsogeny::Order(own) => {
                format!("The first has {own} points, and the second has not.").into()
            }
            NoIsogeny::Witness(Witness::Divisor(ell)) => {
                format!("The number of points of just one is divisible by {ell}.").into()
            }
            NoIsogeny::Witness(Witness::Pole(pi)) => prose![
                "Just one j-invariant has a pole where ",
                space.text(pi),
                " vanishes."
            ],
            NoIsogeny::Witness(Witness::Counts {
                p,
                at,
                counts: [own, other],
            }) => {
                let at = &[&vec![0; space.ring().coordinates()], &at[..]].concat();
                let symbol = |(place, name): (usize, &String)| {
                    let own = space.symbol(place);
                    let [top, bottom] = [own.numerator(), own.denominator()]
                        .map(|side| side.value_mod(at, *p) as i64);
                    Formula::from(name).equals(Formula::from(top).over(bottom.into()))
                };
                let values = (!space.symbols().is_empty()).then(|| {
                    prose![
                        ", at ",
                        Prose::list(space.symbols().iter().enumerate().map(symbol), "and"),
                        ","
                    ]
                });
                prose![
                    format!("Modulo {p}"),
                    values,
                    format!(" they have {own} and {other} points.")
                ]
            }
        }
    }

    fn map_blocks(&self) -> Vec<Block> {
        let Comparison { curves, .. } = self.comparison;
        let mut blocks = Vec::new();
        let [forward, inverse] = self.maps();
        for (index, formulas) in [forward.or_else(|| self.isogeny_of_twists()), inverse]
            .into_iter()
            .enumerate()
            .filter_map(|(index, own)| Some((index, own?)))
        {
            let [from, to] = [index, 1 - index].map(|side| {
                let answer: &Derivation = &curves[side];
                (
                    if answer.curve().is_affine { ',' } else { ':' },
                    &answer.problem.variables,
                )
            });
            let heading = [
                "From the first to the second",
                "From the second to the first",
            ][index];
            blocks.push(Block::Heading(1, heading.into()));
            // If the two curves share the name of a variable, "x = …" would be read as an equation on one curve. So an
            // arrow is used.
            blocks.push(
                match from.1.iter().any(|name| to.1.contains(name)) || to.0 == ':' {
                    true => Block::Formulas(vec![
                        Formula::tuple(from.0, from.1).maps_to(Formula::tuple(to.0, formulas)),
                    ]),
                    false => equalities(to.1, formulas),
                },
            );
        }
        blocks
    }
}

fn why_isogenous(isogeny: &Isogenous) -> String {
    match isogeny {
        Isogenous::ByMap(degree, _) => format!("there is an isogeny of degree {degree}"),
        Isogenous::ByOrder(order) => format!(
            "both have {order} points, so by Tate's theorem there is an isogeny. Its degree was not found"
        ),
    }
}

impl Document for ComparisonDocument<'_> {
    fn title(&self) -> String {
        "Two curves of genus one, compared".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        // For two derivations, the relation and the keys that changed already say that only the spelling did.
        let is_news = |review: &&schema::Review| {
            review.change > Change::Spelling || self.comparison.changes.is_none()
        };
        let mut blocks = self
            .review
            .filter(is_news)
            .map_or(Vec::new(), |review| ChangesDocument(review).blocks(false));
        blocks.push(paragraph(self.verdict()));
        blocks.extend(
            Some(self.needs())
                .filter(|all| !all.is_empty())
                .map(Block::Formulas),
        );
        if let Some(isogeny) = self.comparison.relation.isogeny_of_twists() {
            blocks.push(paragraph(format!(
                "Over their own field, {}.",
                why_isogenous(isogeny)
            )));
        }
        if let Some(changes @ [_, ..]) = self.comparison.changes.as_deref() {
            blocks.push(paragraph(format!(
                "Between the saved results, this changed: {}.",
                changes.join(", ")
            )));
        }
        if let Some(factors) = self.same_j_when().filter(|all| !all.is_empty()) {
            blocks.extend([
                paragraph("The j-invariants agree where one of these vanishes:"),
                Block::Formulas(vec![Formula::Joined(',', factors)]),
            ]);
        }
        blocks.extend(self.notes().into_iter().map(paragraph));
        match self.change_of_model() {
            Some(formulas) => blocks.extend([
                Block::Heading(1, "From the first model to the second".into()),
                Block::Formulas(vec![
                    Formula::tuple(',', &self.own_space().affine_names())
                        .maps_to(Formula::tuple(',', formulas)),
                ]),
            ]),
            None => blocks.extend(self.map_blocks()),
        }
        let curves = self.comparison.curves.iter().zip(&self.comparison.sides);
        for (heading, (answer, sides)) in ["The first curve", "The second curve"]
            .into_iter()
            .zip(curves)
        {
            blocks.push(Block::Heading(1, heading.into()));
            blocks.extend(
                DerivationDocument {
                    sides,
                    ..DerivationDocument::plain(answer)
                }
                .input(),
            );
            let lead = if answer.isomorphism().is_some() {
                "Its Weierstrass form is:"
            } else {
                "Its Jacobian is:"
            };
            blocks.extend([
                paragraph(lead),
                Block::Formulas(vec![spelling::equation(answer)]),
            ]);
        }
        blocks
    }

    fn space(&self) -> Option<&Space> {
        Some(self.own_space())
    }

    fn record(&self) -> Record {
        let Comparison {
            curves,
            relation,
            changes,
            evidence,
            ..
        } = self.comparison;
        let [forward, inverse] = self.maps();
        let stated = |step: ComparisonStep<Formula>| schema::Stated {
            claim: step.claim(),
            step: step.map(|place| place.infix()),
        };
        let compared = |answer: &Derivation| schema::ComparedCurve {
            input: record::input(answer),
            field: record::field(self.own_space()),
            curve: record::curve(answer),
        };
        Record::Comparison(Box::new(schema::Comparison {
            format: schema::FORMAT,
            command: Some(schema::Command::Compare),
            relation: self.comparison.kind(),
            reason: self.verdict().to_string(),
            degree: relation.degree(),
            by: self.by().map(|by| by.infix()),
            needs: spelling::record(self.needs()),
            forward: forward.map(spelling::record),
            inverse: inverse.map(spelling::record),
            isogeny: relation.isogeny_of_twists().map(|isogeny| schema::Isogeny {
                degree: isogeny.degree(),
                forward: self.isogeny_of_twists().map(spelling::record),
            }),
            same_j_when: self.same_j_when().map(spelling::record),
            changes: changes
                .as_ref()
                .map(|keys| keys.iter().map(ToString::to_string).collect()),
            change_of_model: self.change_of_model().map(spelling::record),
            review: self.review.cloned(),
            evidence: Some(self.evidence().into_iter().map(stated).collect()),
            hypotheses: Some(schema::HypothesisName::all(&ComparisonStep::hypotheses(
                evidence,
            ))),
            first: compared(&curves[0]),
            second: compared(&curves[1]),
            field: record::field(self.own_space()),
            notes: record::sentences(&self.notes()),
        }))
    }
}
