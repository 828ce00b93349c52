//! What has changed between two saved results, as `compare` and `regenerate` say it.

use nagell_arithmetic::verdict::Change;
use nagell_schema::{self as schema, ChangedKey, Record, Review, ReviewedRow};

use crate::document::{Block, Document, paragraph};
use crate::prose::Prose;

/// A value with more characters than this is cut short in the text. The JSON has all of it.
const LONGEST_VALUE: usize = 160;

/// Two saved results that do not each hold one curve, compared.
pub struct ChangesDocument<'a>(pub &'a Review);

impl ChangesDocument<'_> {
    /// The sentence for the greatest change.
    pub fn verdict(&self) -> &'static str {
        match self.0.change {
            Change::None => "Nothing has changed.",
            Change::Spelling => {
                "Only the spelling has changed: the new result proves what the old result did."
            }
            Change::Stronger => {
                "The new result is stronger: it proves all that the old result did, and more."
            }
            Change::Weaker => {
                "The new result is weaker: it does not prove all that the old result did."
            }
            Change::OtherQuestion => "The new result answers another question than the old result.",
            Change::Contradiction => {
                "There is a contradiction: the two results cannot both be true."
            }
        }
    }

    /// How many rows have each kind of change.
    fn tally(&self) -> String {
        use Change::*;
        let count = |change: Change| {
            let rows = self
                .0
                .rows
                .iter()
                .filter(|row| row.change == change)
                .count();
            (rows > 0).then(|| format!("{rows} {}", name(change)))
        };
        let counts: Vec<String> = [
            None,
            Spelling,
            Stronger,
            Weaker,
            OtherQuestion,
            Contradiction,
        ]
        .into_iter()
        .filter_map(count)
        .collect();
        format!("Rows: {}.", counts.join(", "))
    }
}

fn name(change: Change) -> &'static str {
    match change {
        Change::None => "unchanged",
        Change::Spelling => "spelling",
        Change::Stronger => "stronger",
        Change::Weaker => "weaker",
        Change::OtherQuestion => "another question",
        Change::Contradiction => "contradiction",
    }
}

fn value(json: &Option<String>) -> String {
    match json {
        None => "nothing".into(),
        Some(text) if text.chars().count() > LONGEST_VALUE => text
            .chars()
            .take(LONGEST_VALUE)
            .chain("...".chars())
            .collect(),
        Some(text) => text.clone(),
    }
}

/// An item for each key of a row that proves something else now; or else one item for the keys that are spelt differently.
fn items(row: &ReviewedRow) -> Vec<Prose> {
    let lead = if row.name.is_empty() {
        String::new()
    } else {
        format!("{}: ", row.name)
    };
    let (spelt, others): (Vec<&ChangedKey>, Vec<&ChangedKey>) = row
        .keys
        .iter()
        .partition(|own| own.change == Change::Spelling);
    let item = |own: &ChangedKey| match &own.flaw {
        Some(flaw) => format!("{lead}{}: {flaw}", name(own.change)),
        None if own.key == "result" && own.new.is_none() => {
            format!("{lead}{}: the row is gone", name(own.change))
        }
        None if own.key == "result" && own.old.is_none() => {
            format!("{lead}{}: the row is new", name(own.change))
        }
        None => format!(
            "{lead}{}: {} was {}, and is {}",
            name(own.change),
            own.key,
            value(&own.old),
            value(&own.new)
        ),
    };
    let keys: Vec<&str> = spelt.iter().map(|own| own.key.as_str()).collect();
    // Beside a greater change, the keys that follow from it are not worth naming.
    let spelling =
        (row.change == Change::Spelling).then(|| format!("{lead}spelling: {}", keys.join(", ")));
    others
        .into_iter()
        .map(item)
        .chain(spelling)
        .map(Prose::from)
        .collect()
}

impl Document for ChangesDocument<'_> {
    fn title(&self) -> String {
        "Two saved results, compared".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let tally = (self.0.rows.len() > 1).then(|| prose![" ", self.tally()]);
        let items: Vec<Prose> = self.0.rows.iter().flat_map(items).collect();
        let mut blocks = vec![paragraph(prose![self.verdict(), tally])];
        blocks.extend((!items.is_empty()).then_some(Block::Items(items)));
        blocks
    }

    fn record(&self) -> Record {
        Record::ComparedResults(schema::ComparedResults {
            format: schema::FORMAT,
            command: schema::Command::Compare,
            review: self.0.clone(),
        })
    }
}
