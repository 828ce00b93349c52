//! The result of `check`, and the audit in `paper`.

use nagell_core::claims::{Claim, Difference, Judgement, Rejection};
use nagell_core::paper::general;
use nagell_core::{Derivation, Problem};
use nagell_poly::{Formula, Fraction};
use nagell_schema::{self as schema, Record};

use crate::document::{Block, Document, paragraph};
use crate::prose::Prose;
use crate::sentences;
use crate::spelling::{gamma, ratio};

/// The claims of one file, judged.
#[derive(Debug)]
pub struct Checked {
    /// The file's name.
    pub name: String,
    /// The derivation of the file's problem, if the file has a problem.
    pub derivation: Option<Derivation>,
    /// Each claim.
    pub claims: Vec<CheckedClaim>,
}

/// One claim, judged.
#[derive(Debug)]
pub struct CheckedClaim {
    /// The claim's name.
    pub name: String,
    /// What is claimed.
    pub claim: Claim,
    /// The problem that the claim speaks of, with the claim's own values, unless it speaks of a general formula.
    pub problem: Option<Problem>,
    /// How the claim has fared.
    pub judgement: Judgement,
}

/// Some claim files, judged.
pub struct Audit<'a>(pub &'a [Checked]);

impl Checked {
    /// This file's entry in the JSON.
    pub(super) fn record(&self) -> schema::AuditedFile {
        schema::AuditedFile {
            file: self.name.clone(),
            claims: self.claims.iter().map(CheckedClaim::record).collect(),
        }
    }
}

impl CheckedClaim {
    /// The problem in whose symbols the claim is written.
    fn setting(&self) -> Problem {
        match (&self.claim, &self.problem) {
            (Claim::Formula(..), _) | (_, None) => {
                Problem::new(general::space(), Vec::new(), Vec::new())
            }
            (_, Some(problem)) => problem.clone(),
        }
    }

    fn reason(&self, rejection: &Rejection) -> Prose {
        sentences::rejection(&self.setting(), rejection)
    }

    fn speller(&self) -> impl Fn(&Fraction) -> Formula {
        let Problem {
            space, variables, ..
        } = self.setting();
        move |value| ratio(&space, value, &variables)
    }

    fn item(&self) -> Prose {
        let spell = self.speller();
        let difference = |Difference {
                              entry,
                              claimed,
                              computed,
                          }: &Difference| {
            let entry = if entry.starts_with(|c: char| c.is_ascii_digit()) {
                gamma(entry)
            } else {
                entry.into()
            };
            let is_term = |factor: &Fraction| {
                factor.numerator().len() == 1 && factor.denominator().len() == 1
            };
            let claim = match claimed.checked_div(computed).filter(is_term) {
                Some(factor) if claimed.numerator().len() > 1 => {
                    prose![spell(&factor), " times the computed "]
                }
                _ => prose![spell(claimed), " and computed as "],
            };
            prose![
                entry,
                " is claimed as ",
                claim,
                spell(computed),
                ", a difference of ",
                spell(&(claimed - computed))
            ]
        };
        let finding = match &self.judgement {
            Judgement::Equal => prose!["equal"],
            Judgement::UpTo(factor) => prose!["equal up to the factor ", spell(factor)],
            Judgement::Negated => prose!["equal up to the sign of ", Formula::from("y")],
            Judgement::Scaled(u) => prose!["isomorphic, with the scaling factor ", spell(u)],
            Judgement::False(differences) => prose![
                "FALSE: ",
                Prose::join(differences.iter().map(difference), "; ")
            ],
            Judgement::Rejected(why @ Rejection::False(_)) => prose!["FALSE: ", self.reason(why)],
            Judgement::Rejected(why @ Rejection::Unproved(_)) => {
                prose!["unproved: ", self.reason(why)]
            }
        };
        prose![&self.name, ": ", finding]
    }

    fn record(&self) -> schema::JudgedClaim {
        use schema::ClaimVerdict;
        let (speller, judgement) = (self.speller(), &self.judgement);
        let spell = |value: &Fraction| speller(value).infix();
        let difference = |Difference {
                              entry,
                              claimed,
                              computed,
                          }: &Difference| schema::Difference {
            entry: entry.clone(),
            claimed: spell(claimed),
            computed: spell(computed),
            difference: spell(&(claimed - computed)),
        };
        let (mut factor, mut differences, mut reason) = (None, None, None);
        match judgement {
            Judgement::Equal | Judgement::Negated => {}
            Judgement::UpTo(own) | Judgement::Scaled(own) => factor = Some(spell(own)),
            Judgement::False(all) => differences = Some(all.iter().map(difference).collect()),
            Judgement::Rejected(why) => reason = Some(self.reason(why).to_string()),
        }
        let verdict = match judgement {
            Judgement::Equal => ClaimVerdict::Equal,
            Judgement::UpTo(_) => ClaimVerdict::UpToFactor,
            Judgement::Negated => ClaimVerdict::UpToSign,
            Judgement::Scaled(_) => ClaimVerdict::Isomorphic,
            Judgement::False(_) | Judgement::Rejected(Rejection::False(_)) => ClaimVerdict::False,
            Judgement::Rejected(Rejection::Unproved(_)) => ClaimVerdict::Unproved,
        };
        schema::JudgedClaim {
            name: self.name.clone(),
            verdict,
            factor,
            differences,
            reason,
        }
    }
}

impl Audit<'_> {
    fn verdicts(&self) -> impl Iterator<Item = &Judgement> {
        self.0
            .iter()
            .flat_map(|file| &file.claims)
            .map(|claim| &claim.judgement)
    }

    /// Whether no claim is false or unproved.
    pub fn all_are_confirmed(&self) -> bool {
        self.verdicts().all(Judgement::is_confirmed)
    }
}

impl Document for Audit<'_> {
    fn title(&self) -> String {
        "Claims against computation".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let count = |is_counted: fn(&Judgement) -> bool| {
            self.verdicts().filter(|own| is_counted(own)).count()
        };
        let equal = count(|own| matches!(own, Judgement::Equal));
        let (confirmed, unproved) = (
            count(Judgement::is_confirmed),
            count(Judgement::is_unproved),
        );
        let refuted = self.verdicts().count() - confirmed - unproved;
        let unproved = (unproved > 0).then(|| format!(", {unproved} unproved"));
        let summary = prose![
            format!(
                "Claims: {equal} equal, {} equal up to a factor, {refuted} false",
                confirmed - equal
            ),
            unproved,
            "."
        ];
        let file = |file: &Checked| {
            [
                Block::Heading(2, file.name.clone()),
                Block::Items(file.claims.iter().map(CheckedClaim::item).collect()),
            ]
        };
        std::iter::once(paragraph(summary))
            .chain(self.0.iter().flat_map(file))
            .collect()
    }

    fn record(&self) -> Record {
        Record::Audit(schema::Audit {
            format: schema::FORMAT,
            command: Some(schema::Command::Check),
            holds: self.all_are_confirmed(),
            files: self.0.iter().map(Checked::record).collect(),
        })
    }
}
