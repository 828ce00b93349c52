//! The result of `verify`.

use nagell_core::verify::{Finding, Report};
use nagell_schema::{self as schema, Record};

use crate::document::{Block, Document, paragraph};

/// What a verification found.
pub struct Verification<'a>(pub &'a Report);

impl Document for Verification<'_> {
    fn title(&self) -> String {
        "Verification".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let Report {
            proved,
            wrong,
            unchecked,
        } = self.0;
        let mut blocks = vec![paragraph(if wrong.is_empty() {
            "The result is verified."
        } else {
            "The result is false."
        })];
        // After a false field the proof stops early, so only what is false is worth listing.
        let sections = if wrong.is_empty() {
            vec![("Proved", proved), ("Not checked", unchecked)]
        } else {
            vec![("False", wrong)]
        };
        for (heading, findings) in sections {
            let item =
                |finding: &Finding| prose![format!("{}: {}", finding.field, finding.statement)];
            blocks.extend([
                Block::Heading(1, heading.into()),
                Block::Items(findings.iter().map(item).collect()),
            ]);
        }
        blocks
    }

    fn record(&self) -> Record {
        let entry = |own: &Finding| schema::Finding {
            field: own.field.clone(),
            statement: own.statement.clone(),
        };
        Record::Verification(schema::Verification {
            format: schema::FORMAT,
            command: Some(schema::Command::Verify),
            verified: self.0.wrong.is_empty(),
            summary: None,
            wrong: self.0.wrong.iter().map(entry).collect(),
            proved: self.0.proved.iter().map(entry).collect(),
            unchecked: self.0.unchecked.iter().map(entry).collect(),
        })
    }
}
