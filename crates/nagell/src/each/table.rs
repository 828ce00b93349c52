//! The table of `--each`: its columns, the rows that it keeps, and its text.

use std::io::Write;

use nagell_report::tables::{ERROR, Member, Only, Refused, require_column};
use nagell_report::{Document, Flag, Prose, Table, TableFormat, TableRow, TableWriter};
use nagell_schema::Command;
use nagell_syntax::Text;

use super::{Grid, Question};
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::problem::Problem;
use crate::values::Format;

/// What a table does not show by itself.
#[derive(Clone, Debug, Default)]
pub struct Tabulated {
    /// How many rows were left out because it is not decided whether they meet the conditions, and the first such row.
    undecided: Option<(u64, String)>,
    /// The same for the rows that have no result, if no cell says why.
    unexplained: Option<(u64, String)>,
}

impl Tabulated {
    fn sentences(&self) -> Vec<Prose> {
        let rows = |(count, first): &(u64, String)| match count {
            1 => format!("the row {first}"),
            _ => format!("{count} rows, of which the first is {first}"),
        };
        let undecided = self.undecided.iter().map(|own| {
            prose![
                Flag::Only,
                format!(
                    " left out {}, where it is not decided whether the condition holds",
                    rows(own)
                )
            ]
        });
        let unexplained = self.unexplained.iter().map(|own| {
            prose![format!(
                "there is no result for {}; the column `{ERROR}` says why",
                rows(own)
            )]
        });
        undecided.chain(unexplained).collect()
    }

    /// Warnings about rows that were left out without a proof that they should be, or that are empty without a reason.
    pub fn warnings(&self) -> Vec<String> {
        self.sentences().iter().map(Prose::for_library).collect()
    }

    /// The warnings as the command prints them, with options named by their flags.
    pub fn warnings_for_command(&self) -> Vec<String> {
        self.sentences().iter().map(Prose::to_string).collect()
    }
}

/// What becomes of one member.
enum Fate {
    /// The member has this row, and whether it has a result.
    Kept(TableRow, bool),
    /// The member fails a condition.
    Dropped,
    /// The member is not proved to meet the conditions, nor to fail them.
    Undecided,
}

impl Question {
    fn command(self) -> Command {
        match self {
            Question::Derive => Command::Derive,
            Question::Solve => Command::Solve,
            Question::Fibres => Command::Fibres,
            Question::Special => Command::Special,
            Question::Group => Command::Group,
            Question::Parametrise => Command::Parametrise,
        }
    }
}

impl Problem {
    /// Chooses the columns of a table: parameters, keys of the JSON, and `model`, `generator`, `smallest` and `count`.
    #[must_use]
    pub fn columns(mut self, columns: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        for list in columns {
            self.columns
                .extend(list.as_ref().split(',').map(|name| name.trim().to_string()));
        }
        self
    }

    /// Keeps only the rows of a table that are proved to meet a condition, such as `"verdict=infinite"` or `"rank>=2"`.
    #[must_use]
    pub fn only(mut self, condition: &str) -> Self {
        self.only.push(condition.into());
        self
    }

    /// Writes the table of `--each`. A member that is refused is a row with its reason.
    pub fn table(
        &self,
        question: Question,
        grid: &Grid,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        self.tabulate(question, grid, format, out).map(|_| ())
    }

    /// Writes the same table as [`Problem::table`], and returns what the table does not show.
    ///
    /// ```
    /// use nagell::{Format, Grid, Problem, Question};
    ///
    /// let family = Problem::new(["y^2 = x^3 + n"]).columns(["n", "conductor"]).only("conductor<100");
    /// let mut csv = Vec::new();
    /// let rest = family.tabulate(Question::Fibres, &Grid::new(["n=0..3"])?, Format::Csv, &mut csv)?;
    /// assert_eq!(csv, b"n,conductor\n1,36\n");
    /// assert!(rest.warnings().is_empty());
    /// # Ok::<(), nagell::Error>(())
    /// ```
    pub fn tabulate(
        &self,
        question: Question,
        grid: &Grid,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<Tabulated, Error> {
        let table = Table {
            format: table_format(format)?,
            command: question.command(),
            names: grid.names(),
            columns: &self.columns,
        };
        let conditions = self.check_table(question, grid)?;
        let mut write = |text: String| {
            let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
            written.map_err(|error| {
                Error::new(
                    ErrorKind::Unreadable,
                    format!("cannot write the table: {error}"),
                )
            })
        };
        let hides_errors = format == Format::Csv
            && !self.columns.is_empty()
            && !self.columns.iter().any(|column| column == ERROR);
        let (mut writer, mut rest) = (TableWriter::new(table, grid.rows()), Tabulated::default());
        let fate = |row: u64, member: &Problem| {
            member.fate(question, table, &self.values_in(grid, row), &conditions)
        };
        let is_parameter = |name: &str| self.values_in(grid, 0).iter().any(|(own, _)| own == name);
        let lean = match table.needed_columns(&conditions) {
            Some(mut columns) => {
                columns.retain(|column| !is_parameter(column));
                self.clone().needing(question, &columns)
            }
            None => self.clone(),
        };
        let outcome = lean.each(grid, fate, |values, fate| {
            let count = |tally: &mut Option<(u64, String)>| {
                let named = grid
                    .names()
                    .iter()
                    .zip(values)
                    .map(|(name, value)| format!("{name}={value}"));
                tally
                    .get_or_insert_with(|| (0, named.collect::<Vec<_>>().join(",")))
                    .0 += 1;
            };
            match fate? {
                Fate::Kept(row, has_result) => {
                    if hides_errors && !has_result {
                        count(&mut rest.unexplained);
                    }
                    write(writer.push(row))?;
                }
                Fate::Undecided => count(&mut rest.undecided),
                Fate::Dropped => {}
            }
            Ok(())
        });
        match outcome {
            Ok(()) => write(writer.finish()).map(|()| rest),
            // The rows that are done are still worth having.
            Err(error) => write(writer.release(false)).and(Err(error)),
        }
    }

    /// The name and the value of each parameter in a row: those that vary, and those that are set for the whole table.
    fn values_in(&self, grid: &Grid, row: u64) -> Vec<(String, String)> {
        let fixed = |text: &Text| {
            text.split_name()
                .map(|(name, value)| (name.as_str().into(), value.as_str().into()))
        };
        let varying = grid.names().iter().cloned().zip(grid.values(row));
        varying
            .chain(self.statement.set.iter().filter_map(fixed))
            .collect()
    }

    /// Asks the question of this member, unless its values alone fail a condition, and decides whether its row is kept.
    fn fate(
        &self,
        question: Question,
        table: Table,
        values: &[(String, String)],
        conditions: &[Only],
    ) -> Result<Fate, Error> {
        let fails = |only: &Only| {
            values.iter().any(|(name, value)| {
                *name == only.column && only.holds_for_value(value) == Some(false)
            })
        };
        if conditions.iter().any(fails) {
            return Ok(Fate::Dropped);
        }
        let decide = |outcome: Result<&dyn Document, Refused>| {
            let (has_result, is_unsuitable) = (
                outcome.is_ok(),
                outcome
                    .as_ref()
                    .is_err_and(|own| own.kind == ErrorKind::Unsuitable.name()),
            );
            let member = Member::new(table.command, values, outcome);
            let answers: Vec<Option<bool>> = conditions
                .iter()
                .map(|only| only.holds_for(&member))
                .collect();
            match (answers.contains(&Some(false)), answers.contains(&None)) {
                (false, false) => Fate::Kept(table.row(&member), has_result),
                // A member that is no curve of genus one has no value to meet a condition with.
                (false, true) if !is_unsuitable => Fate::Undecided,
                _ => Fate::Dropped,
            }
        };
        match self.with_document(question, &|document| decide(Ok(document))) {
            Err(error) if error.kind() != ErrorKind::Cancelled && !self.control.is_overdue() => {
                Ok(decide(Err(Refused {
                    kind: error.kind().name(),
                    message: error.prose().clone(),
                })))
            }
            outcome => outcome,
        }
    }

    /// Asks the question, and hands the answer to `spell` under the limits of the problem's `Control`.
    fn with_document<T>(
        &self,
        question: Question,
        spell: &dyn Fn(&dyn Document) -> T,
    ) -> Result<T, Error> {
        let metered = |document: &dyn Document| self.control.meter(|| spell(document));
        match question {
            Question::Derive => metered(&self.derive()?.derived.document()),
            Question::Fibres => metered(&self.fibres()?.document()),
            Question::Parametrise => metered(&self.parametrise()?.document()),
            Question::Group => metered(&self.group()?.document()),
            Question::Special => metered(&self.special()?.document()),
            Question::Solve => metered(&self.solve()?.document()),
        }
    }

    /// Refuses a table of which something is wrong in every row, and returns the conditions on its rows.
    fn check_table(&self, question: Question, grid: &Grid) -> Result<Vec<Only>, Error> {
        self.check_wanted()?;
        if question == Question::Group {
            self.require_known()?;
        }
        let condition = |text: &String| {
            Only::new(text).map_err(|why| {
                let hint = prose![
                    "as in ",
                    Flag::Only.with("verdict=infinite"),
                    " or ",
                    Flag::Only.with("rank>=2")
                ];
                Error::new(ErrorKind::Unreadable, why).hint(hint)
            })
        };
        let conditions: Vec<Only> = self.only.iter().map(condition).collect::<Result<_, _>>()?;
        let parameters: Vec<String> = self
            .values_in(grid, 0)
            .into_iter()
            .map(|(name, _)| name)
            .collect();
        for name in self
            .columns
            .iter()
            .chain(conditions.iter().map(|only| &only.column))
        {
            require_column(question.command(), &parameters, name).map_err(|choices| {
                Error::new(
                    ErrorKind::Unreadable,
                    format!("there is no column {name:?}"),
                )
                .hint(format!("the columns are {}", choices.join(", ")))
            })?;
        }
        self.check_readable(question, grid)?;
        Ok(conditions)
    }

    /// Refuses a problem that cannot be read at the first row, the middle row or the last row, since the slip is then
    /// in the problem itself and not in its values. A condition that `solve` can honour at none of those rows is
    /// refused too.
    fn check_readable(&self, question: Question, grid: &Grid) -> Result<(), Error> {
        let slip = |row: u64| {
            let mut member = self.member(grid, row);
            match question {
                Question::Parametrise => member.statement.genus = nagell_syntax::Genus::Zero,
                Question::Group => member = member.with_field_of_known(),
                _ => {}
            }
            let read = self.control.run("reading", move |_| {
                let understood = member
                    .statement
                    .understand(&member.other_points)
                    .map_err(from_diagnostic)?;
                let known = understood
                    .known_points(&member.known)
                    .map_err(from_diagnostic)?;
                let names: Vec<String> = known.into_iter().map(|(name, _)| name).collect();
                understood
                    .sums(&member.sums, &names)
                    .map_err(from_diagnostic)?;
                Ok(understood.require_honoured(member.wanted.integers).err())
            });
            match read {
                Ok(refusal) => refusal
                    .filter(|_| question == Question::Solve)
                    .map(from_diagnostic),
                Err(error) => Some(error).filter(|error| error.kind() == ErrorKind::Unreadable),
            }
        };
        let starts = [0, grid.rows() / 2, grid.rows() - 1];
        let rows = starts
            .into_iter()
            .filter_map(|start| (start..grid.rows()).find(|&row| self.has_row(grid, row)));
        let slips: Option<Vec<Error>> = rows.map(slip).collect();
        slips
            .and_then(|slips| slips.into_iter().next())
            .map_or(Ok(()), Err)
    }
}

fn table_format(format: Format) -> Result<TableFormat, Error> {
    Ok(match format {
        Format::Text => TableFormat::Text,
        Format::Json => TableFormat::Json,
        Format::Latex => TableFormat::Latex,
        Format::LatexFragment => TableFormat::LatexFragment,
        Format::Html => TableFormat::Html,
        Format::Csv => TableFormat::Csv,
        Format::Gp | Format::Sage | Format::Magma => {
            return Err(Error::new(
                ErrorKind::Unreadable,
                "a script holds one curve, so a table cannot be written as one",
            ));
        }
    })
}
