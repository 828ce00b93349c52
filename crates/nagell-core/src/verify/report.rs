//! What a verification found, key by key.

use nagell_arithmetic::evidence::{Claim, Stated};
use nagell_arithmetic::recheck::Check;

use super::certainty::Certainty;
use super::statements::{Flaw, Proved, Unchecked};

/// A statement about a key of a saved result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding<S> {
    /// The key, as a path into the JSON.
    pub field: String,
    /// What holds of the key, what is wrong with it, or what was not checked.
    pub statement: S,
}

/// What a verification found.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// What was proved, and how surely.
    pub proved: Vec<Finding<(Proved, Certainty)>>,
    /// What is false.
    pub wrong: Vec<Finding<Flaw>>,
    /// What was not checked.
    pub unchecked: Vec<Finding<Unchecked>>,
}

impl Report {
    /// Records a flaw in a key unless a condition is true, and returns the condition.
    pub(super) fn require(
        &mut self,
        is_true: bool,
        field: impl Into<String>,
        otherwise: Flaw,
    ) -> bool {
        if !is_true {
            self.refute(field, otherwise);
        }
        is_true
    }

    /// Records that a key is false.
    pub(super) fn refute(&mut self, field: impl Into<String>, flaw: Flaw) {
        self.wrong.push(Finding {
            field: field.into(),
            statement: flaw,
        });
    }

    /// Runs some requirements, and records the statement as proved if none of them fails.
    pub(super) fn prove(
        &mut self,
        field: &str,
        statement: Proved,
        requirements: impl FnOnce(&mut Report),
    ) -> bool {
        let flaws_before = self.wrong.len();
        requirements(self);
        let is_proved = self.wrong.len() == flaws_before;
        if is_proved {
            self.record(field, statement, Certainty::Exact);
        }
        is_proved
    }

    /// Records a statement that is true.
    pub(super) fn record(&mut self, field: &str, statement: Proved, certainty: Certainty) {
        self.proved.push(Finding {
            field: field.into(),
            statement: (statement, certainty),
        });
    }

    /// Records a statement as proved if a condition is true, and a flaw otherwise. Returns the condition.
    pub(super) fn decide(
        &mut self,
        is_true: bool,
        field: &str,
        statement: Proved,
        otherwise: Flaw,
    ) -> bool {
        self.prove(field, statement, |report| {
            _ = report.require(is_true, field, otherwise)
        })
    }

    /// Records that a key, or something about it, was not checked.
    pub fn skip(&mut self, field: &str, statement: Unchecked) {
        self.unchecked.push(Finding {
            field: field.into(),
            statement,
        });
    }

    /// Checks each saved step with `check`, and records and returns the outcomes. A step is refuted at once if its key
    /// `claim` is not what `claim_of` says that the step shows.
    pub(super) fn check_steps<S>(
        &mut self,
        steps: &[Stated<S>],
        claim_of: fn(&S) -> Claim,
        mut check: impl FnMut(&S) -> Check,
    ) -> Vec<Check> {
        let outcome = |own: &Stated<S>| {
            if own.claim == claim_of(&own.step) {
                check(&own.step)
            } else {
                Check::Refuted
            }
        };
        let checks: Vec<Check> = steps.iter().map(outcome).collect();
        for (index, check) in checks.iter().enumerate() {
            let field = format!("evidence[{index}]");
            match check {
                Check::Confirmed => {}
                Check::Refuted => self.refute(field, Flaw::FalseStep),
                Check::ConfirmedUnderGrh => self.skip(&field, Unchecked::Certificate),
                Check::NeedsGp => self.skip(&field, Unchecked::NeedsGp),
                Check::OutOfReach => self.skip(&field, Unchecked::OutOfReach),
                Check::Unsupported => self.skip(&field, Unchecked::Unsupported),
            }
        }
        if checks.iter().all(|check| *check == Check::Confirmed) {
            self.record("evidence", Proved::EachStep, Certainty::Exact);
        }
        checks
    }

    /// Adds the findings on the object under a key.
    pub fn absorb(&mut self, key: &str, inner: Report) {
        fn under<S>(key: &str, findings: Vec<Finding<S>>) -> impl Iterator<Item = Finding<S>> {
            findings.into_iter().map(move |own| Finding {
                field: format!("{key}.{}", own.field),
                ..own
            })
        }
        self.proved.extend(under(key, inner.proved));
        self.wrong.extend(under(key, inner.wrong));
        self.unchecked.extend(under(key, inner.unchecked));
    }

    /// Adds the findings of another report on the same result.
    pub(super) fn append(&mut self, more: Report) {
        self.proved.extend(more.proved);
        self.wrong.extend(more.wrong);
        self.unchecked.extend(more.unchecked);
    }

    /// Folds what is proved or unchecked in many rows of a table into one finding, such as that on `rows[0-8,10].values`.
    #[must_use]
    pub fn folded(self) -> Self {
        Report {
            proved: fold(self.proved),
            wrong: self.wrong,
            unchecked: fold(self.unchecked),
        }
    }
}

/// The findings that differ only in the first index of their key.
struct Fold<S> {
    /// What stands before the index, and what stands after it.
    around: [String; 2],
    statement: S,
    /// The first and the last index of each run of consecutive indices.
    runs: Vec<[u64; 2]>,
}

fn fold<S: PartialEq>(findings: Vec<Finding<S>>) -> Vec<Finding<S>> {
    let (mut plain, mut folds) = (Vec::new(), Vec::<Fold<S>>::new());
    for finding in findings {
        let Some((around, index)) = split_at_index(&finding.field) else {
            plain.push(finding);
            continue;
        };
        match folds
            .iter_mut()
            .find(|own| own.around == around && own.statement == finding.statement)
        {
            Some(own) => match own.runs.last_mut() {
                Some([_, last]) if index == *last || index == *last + 1 => *last = index,
                _ => own.runs.push([index, index]),
            },
            None => folds.push(Fold {
                around,
                statement: finding.statement,
                runs: vec![[index, index]],
            }),
        }
    }
    for Fold {
        around: [before, after],
        statement,
        runs,
    } in folds
    {
        let spelt = |&[first, last]: &[u64; 2]| {
            if first == last {
                first.to_string()
            } else {
                format!("{first}-{last}")
            }
        };
        let indices: Vec<String> = runs.iter().map(spelt).collect();
        plain.push(Finding {
            field: format!("{before}[{}]{after}", indices.join(",")),
            statement,
        });
    }
    plain
}

/// What stands around the first index in a key, and that index.
fn split_at_index(field: &str) -> Option<([String; 2], u64)> {
    let (before, rest) = field.split_once('[')?;
    let (index, after) = rest.split_once(']')?;
    Some((
        [before.into(), after.into()],
        index.parse::<u32>().ok()?.into(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_findings_on_rows_are_folded_into_runs() {
        let mut report = Report::default();
        for row in [0, 1, 2, 4, 7, 8] {
            report.skip(
                &format!("rows[{row}].result.evidence[3]"),
                Unchecked::NeedsGp,
            );
        }
        report.skip("rows[5].result.evidence[3]", Unchecked::OutOfReach);
        report.skip("later", Unchecked::NotRead);
        let fields: Vec<String> = report
            .folded()
            .unchecked
            .into_iter()
            .map(|own| own.field)
            .collect();
        assert_eq!(
            fields,
            [
                "later",
                "rows[0-2,4,7-8].result.evidence[3]",
                "rows[5].result.evidence[3]"
            ]
        );
    }
}
