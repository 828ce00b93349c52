//! The result of `regenerate`.

use nagell_schema::{FileState, Record, RegeneratedFile, Regeneration};

use super::ChangesDocument;
use crate::document::{Block, Document, paragraph};
use crate::prose::Prose;

/// The outputs of a paper, against what their commands write.
pub struct RegenerationDocument<'a>(pub &'a Regeneration);

fn name(state: FileState) -> &'static str {
    match state {
        FileState::Unchanged => "up to date",
        FileState::Written => "written",
        FileState::Missing => "missing",
        FileState::Differs => "out of date",
    }
}

impl RegenerationDocument<'_> {
    /// One line that counts the files in each state.
    fn summary(&self) -> String {
        let count = |state: FileState| {
            let files = self
                .0
                .outputs
                .iter()
                .filter(|own| own.state == state)
                .count();
            (files > 0).then(|| format!("{files} {}", name(state)))
        };
        let states = [
            FileState::Unchanged,
            FileState::Written,
            FileState::Missing,
            FileState::Differs,
        ];
        let failing = self.0.outputs.iter().filter(|own| own.fails).count();
        let failures = if failing > 0 {
            format!(" The check in {failing} of them FAILS.")
        } else {
            String::new()
        };
        format!(
            "Outputs: {}.{failures}",
            states
                .into_iter()
                .filter_map(count)
                .collect::<Vec<_>>()
                .join(", ")
        )
    }
}

/// The section on a file that differs.
fn difference(output: &RegeneratedFile, diff: &str) -> Vec<Block> {
    let mut blocks = vec![Block::Heading(2, output.file.clone())];
    blocks.extend(
        output
            .review
            .iter()
            .flat_map(|review| ChangesDocument(review).blocks(false)),
    );
    blocks.extend(
        output
            .not_reviewed
            .iter()
            .map(|why| paragraph(format!("The two cannot be compared as results: {why}."))),
    );
    blocks.push(Block::Verbatim(diff.into()));
    blocks
}

impl Document for RegenerationDocument<'_> {
    fn title(&self) -> String {
        "The outputs of a paper".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let outputs = &self.0.outputs;
        let item = |own: &RegeneratedFile| {
            prose![
                &own.file,
                ": ",
                name(own.state),
                own.fails.then_some(", and its check FAILS")
            ]
        };
        let items: Vec<Prose> = outputs
            .iter()
            .filter(|own| own.state != FileState::Unchanged || own.fails)
            .map(item)
            .collect();
        let mut blocks = vec![Block::Line(self.summary())];
        blocks.extend((!items.is_empty()).then_some(Block::Items(items)));
        blocks.extend(
            outputs
                .iter()
                .filter_map(|own| Some(difference(own, own.diff.as_ref()?)))
                .flatten(),
        );
        blocks
    }

    fn record(&self) -> Record {
        Record::Regeneration(self.0.clone())
    }
}
