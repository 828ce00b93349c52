//! The result of `verify`. Its first line names every key that was not checked.

use nagell_core::verify::{Finding, Report, Unchecked};
use nagell_schema::{self as schema, Record};

use crate::document::{Block, Document};
use crate::sentences::findings;

/// The first line lists the rows of a table in which a key is unchecked only while that takes at most this many characters.
const LONGEST_ROWS: usize = 24;

/// What a verification found.
pub struct Verification<'a>(pub &'a Report);

/// Each finding with its sentence.
fn in_words<S: Copy, W: Into<String>>(
    list: &[Finding<S>],
    sentence: fn(S) -> W,
) -> Vec<schema::Finding> {
    let entry = |own: &Finding<S>| schema::Finding {
        field: own.field.clone(),
        statement: sentence(own.statement).into(),
    };
    list.iter().map(entry).collect()
}

impl Verification<'_> {
    /// What was proved.
    pub fn proved(&self) -> Vec<schema::Finding> {
        in_words(&self.0.proved, findings::proved)
    }

    /// What is false.
    pub fn wrong(&self) -> Vec<schema::Finding> {
        in_words(&self.0.wrong, findings::flaw)
    }

    /// What was not checked.
    pub fn unchecked(&self) -> Vec<schema::Finding> {
        in_words(&self.0.unchecked, findings::unchecked)
    }

    /// The first line. Keys whose check could not be made come before those that are never checked.
    pub fn summary(&self) -> String {
        if !self.0.wrong.is_empty() {
            return "The result is false.".into();
        }
        let (routine, missed): (Vec<_>, Vec<_>) = self
            .0
            .unchecked
            .iter()
            .partition(|own| own.statement.is_routine());
        let mut names: Vec<String> = Vec::new();
        for name in missed
            .iter()
            .chain(&routine)
            .map(|own| name_in_summary(own))
        {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        let names = names.join("; ");
        if !missed.is_empty() {
            format!("The result is verified only in part. Not checked: {names}.")
        } else if !routine.is_empty() {
            format!("The result is verified, except for what was not checked: {names}.")
        } else {
            "The result is verified.".into()
        }
    }
}

/// The key of an unchecked finding. If the key itself is proved, the words say which side of it is not.
fn name_in_summary(finding: &Finding<Unchecked>) -> String {
    let key = without_long_rows(&finding.field);
    match finding.statement {
        Unchecked::Minimality => format!("the minimality of {key}"),
        Unchecked::Interpolation => format!("the interpolation behind {key}"),
        Unchecked::CommonZerosOfCharts => format!("the common zeros of {key}"),
        Unchecked::HowStepsFollow => format!("the links between {key}"),
        Unchecked::WhetherThereIsAPoint => format!("whether a point would change {key}"),
        Unchecked::Smallest | Unchecked::FurtherSections => format!("the choice of {key}"),
        Unchecked::RegulatorDigits => format!("the last digits of {key}"),
        Unchecked::DegreeOfFormulas => format!("the degree of {key}"),
        _ => key,
    }
}

/// A key in which a long list of rows is replaced by dots. The list of findings has the rows in full.
fn without_long_rows(key: &str) -> String {
    let parts = key
        .split_once('[')
        .and_then(|(before, rest)| Some((before, rest.split_once(']')?)));
    match parts {
        Some((before, (rows, after))) if rows.len() > LONGEST_ROWS => {
            format!("{before}[...]{after}")
        }
        _ => key.into(),
    }
}

impl Document for Verification<'_> {
    fn title(&self) -> String {
        "Verification".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let mut blocks = vec![Block::Line(self.summary())];
        // After a false key the proof stops early, so only what is false is worth listing.
        let sections = if self.0.wrong.is_empty() {
            vec![("Proved", self.proved()), ("Not checked", self.unchecked())]
        } else {
            vec![("False", self.wrong())]
        };
        for (heading, findings) in sections
            .into_iter()
            .filter(|(_, findings)| !findings.is_empty())
        {
            let item = |finding: &schema::Finding| {
                prose![format!("{}: {}", finding.field, finding.statement)]
            };
            blocks.extend([
                Block::Heading(1, heading.into()),
                Block::Items(findings.iter().map(item).collect()),
            ]);
        }
        blocks
    }

    fn record(&self) -> Record {
        Record::Verification(schema::Verification {
            format: schema::FORMAT,
            command: Some(schema::Command::Verify),
            verified: self.0.wrong.is_empty(),
            summary: Some(self.summary()),
            wrong: self.wrong(),
            proved: self.proved(),
            unchecked: self.unchecked(),
        })
    }
}
