//! What a verification found, field by field.

use super::certainty::Certainty;

/// A statement about a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The field, as a path into the JSON.
    pub field: String,
    /// What holds of it, or what is wrong with it.
    pub statement: String,
}

/// What a verification found.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// What was proved.
    pub proved: Vec<Finding>,
    /// What is false.
    pub wrong: Vec<Finding>,
    /// What was not looked at.
    pub unchecked: Vec<Finding>,
}

impl Report {
    pub(crate) fn require(
        &mut self,
        holds: bool,
        field: impl Into<String>,
        otherwise: &'static str,
    ) -> bool {
        if !holds {
            self.wrong.push(Finding {
                field: field.into(),
                statement: otherwise.into(),
            });
        }
        holds
    }

    /// Runs some requirements, and records the statement as proved if none of them fails.
    pub(crate) fn prove(
        &mut self,
        field: &str,
        statement: &'static str,
        requirements: impl FnOnce(&mut Report),
    ) -> bool {
        let before = self.wrong.len();
        requirements(self);
        let holds = self.wrong.len() == before;
        if holds {
            self.record(field, statement, Certainty::Exact);
        }
        holds
    }

    /// Records a statement that holds.
    pub(super) fn record(&mut self, field: &str, statement: &str, certainty: Certainty) {
        let caveat = match certainty {
            Certainty::Exact => "",
            Certainty::Probable => " (by random evaluation, with a chance of error below 10^-18)",
        };
        self.proved.push(Finding {
            field: field.into(),
            statement: format!("{statement}{caveat}"),
        });
    }

    /// Records a statement as proved if it holds, and otherwise what is wrong.
    pub(crate) fn decide(
        &mut self,
        holds: bool,
        field: &str,
        statement: &'static str,
        otherwise: &'static str,
    ) -> bool {
        self.prove(field, statement, |report| {
            _ = report.require(holds, field, otherwise)
        })
    }

    pub(crate) fn skip(&mut self, field: &str, statement: &'static str) {
        self.unchecked.push(Finding {
            field: field.into(),
            statement: statement.into(),
        });
    }
}
