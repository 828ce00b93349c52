//! How much of each member's result the columns of a table need. The rest is not worked out.

use nagell_core::solve::Extent;
use nagell_report::tables::ERROR;

use super::Question;
use crate::problem::Problem;

/// How much of the result of `solve` one column needs.
fn extent(column: &str) -> Extent {
    match column {
        "model" | "torsion" | ERROR => Extent::Torsion,
        "conductor" => Extent::Conductor,
        "rank" | "verdict" | "complete" | "count" | "assumes" | "label" => Extent::Verdict,
        "smallest" | "solutions" | "saturated" => Extent::Solutions,
        _ => Extent::Everything,
    }
}

impl Problem {
    /// This problem, without the work that none of these columns needs.
    pub(super) fn needing(mut self, question: Question, columns: &[&str]) -> Self {
        let are_all_among = |names: &[&str]| columns.iter().all(|column| names.contains(column));
        let asks_for_more_than_model =
            self.to.is_some() || self.options.steps.is_some() || self.options.covering;
        match question {
            Question::Derive if !asks_for_more_than_model => {
                self.options.model_only = are_all_among(&["model", "equation", "j", ERROR]);
            }
            Question::Fibres if !asks_for_more_than_model => {
                self.options.model_only =
                    are_all_among(&["model", "fibres", "conductor", "euler", ERROR]);
            }
            Question::Solve => {
                let extents = columns.iter().map(|column| extent(column));
                self.wanted.extent = extents.max().unwrap_or(Extent::Torsion);
            }
            _ => {}
        }
        self
    }
}
