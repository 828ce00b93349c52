//! A question for each member of a family, on every core, with the rows in order.

mod grid;
mod queue;

use std::io::Write;
use std::thread;

use nagell_report::documents::{
    DerivationDocument, FibresDocument, GroupDocument, ParametrisationDocument, SolutionsDocument,
    SpecialDocument,
};
use nagell_report::{Document, Flag, Table, TableFormat};

use nagell_schema::Command;

use crate::control::STACK;
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::problem::Problem;
use crate::values::Format;
pub use grid::Grid;
use queue::Queue;

/// What a table asks of each member.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// [`Problem::derive`].
    Derive,
    /// [`Problem::solve`].
    Solve,
    /// [`Problem::fibres`].
    Fibres,
    /// [`Problem::parametrise`].
    Parametrise,
    /// [`Problem::special`].
    Special,
    /// [`Problem::group`].
    Group,
}

impl Problem {
    fn member(&self, grid: &Grid, row: u64) -> Problem {
        let assignments = grid
            .names()
            .iter()
            .zip(grid.values(row))
            .map(|(name, value)| format!("{name}={value}"));
        let mut member = self.clone().control(self.control.silent());
        member.is_member = true;
        assignments.fold(member, |problem, text| problem.set_by(Flag::Each, &text))
    }

    /// Asks something of each member of a family, and hands each row's values and answer to `visit`, in order. If
    /// `visit` returns an error, no further row is computed.
    ///
    /// ```
    /// use nagell::{Grid, Problem};
    ///
    /// let mut smooth = Vec::new();
    /// let family = Problem::new(["y^2 = x^3 + n"]);
    /// family.each(&Grid::new(["n=-1..1"])?, |_, member| member.derive(), |_, result| Ok(smooth.push(result.is_ok())))?;
    /// assert_eq!(smooth, [true, false, true]);
    /// # Ok::<(), nagell::Error>(())
    /// ```
    pub fn each<T: Send>(
        &self,
        grid: &Grid,
        ask: impl Fn(u64, &Problem) -> T + Sync,
        mut visit: impl FnMut(&[String], T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let cores = thread::available_parallelism()
            .map_or(1, usize::from)
            .min(grid.rows() as usize);
        let (queue, arrivals) = Queue::new(grid.rows());
        let work = || {
            while let Some((row, answer)) = queue.take() {
                // Sending fails if an earlier row has ended the table, since nobody then waits for this answer.
                let _ = answer.send(ask(row, &self.member(grid, row)));
            }
        };
        thread::scope(|scope| {
            // Moved in here, the receiver is dropped when this closure ends. That tells the threads to stop.
            let arrivals = arrivals;
            for _ in 0..cores {
                let started = thread::Builder::new()
                    .stack_size(STACK)
                    .spawn_scoped(scope, work);
                started.map_err(|error| {
                    Error::new(ErrorKind::Limit, format!("cannot start a thread: {error}"))
                })?;
            }
            for (row, arrival) in (0..grid.rows()).zip(&arrivals) {
                self.control
                    .announce(&format!("row {} of {}", row + 1, grid.rows()));
                let Ok(answer) = arrival.recv() else { break };
                visit(&grid.values(row), answer)?;
            }
            Ok(())
        })
    }

    /// Writes the table of `--each`, a row at a time. A member that is refused is a row with its reason.
    pub fn table(
        &self,
        question: Question,
        grid: &Grid,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<(), Error> {
        let format = table_format(format)?;
        self.check_wanted()?;
        self.check_readable(question, grid)?;
        let (command, columns) = match question {
            Question::Derive => (Command::Derive, DerivationDocument::COLUMNS),
            Question::Solve => (Command::Solve, SolutionsDocument::COLUMNS),
            Question::Fibres => (Command::Fibres, FibresDocument::COLUMNS),
            Question::Group => (Command::Group, GroupDocument::COLUMNS),
            Question::Special => (Command::Special, SpecialDocument::COLUMNS),
            Question::Parametrise => (Command::Parametrise, ParametrisationDocument::COLUMNS),
        };
        let table = Table {
            format,
            command,
            names: grid.names(),
            columns,
        };
        let mut write = |text: &str| {
            let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
            written.map_err(|error| {
                Error::new(
                    ErrorKind::Unreadable,
                    format!("cannot write the table: {error}"),
                )
            })
        };
        write(&table.head())?;
        let row = |number: u64, member: &Problem| {
            let values = grid.values(number);
            let spelt = member.row(question, &|document| {
                table.row(number, &values, Ok(document))
            });
            spelt.or_else(|error| match error.kind() {
                kind if kind == ErrorKind::Cancelled || self.control.is_overdue() => Err(error),
                kind => Ok(table.row(
                    number,
                    &values,
                    Err((kind.name(), error.message_for_command())),
                )),
            })
        };
        self.each(grid, row, |_, text| write(&text?))?;
        write(table.foot())
    }

    fn row(
        &self,
        question: Question,
        spell: &dyn Fn(&dyn Document) -> String,
    ) -> Result<String, Error> {
        match question {
            Question::Derive => self
                .derive()
                .and_then(|own| self.control.meter(|| spell(&own.derived.document()))),
            Question::Fibres => self
                .fibres()
                .and_then(|own| self.control.meter(|| spell(&own.document()))),
            Question::Parametrise => self
                .parametrise()
                .and_then(|own| self.control.meter(|| spell(&own.document()))),
            Question::Group => self
                .group()
                .and_then(|own| self.control.meter(|| spell(&own.document()))),
            Question::Special => self
                .special()
                .and_then(|own| self.control.meter(|| spell(&own.document()))),
            Question::Solve => self
                .solve()
                .and_then(|own| self.control.meter(|| spell(&own.document()))),
        }
    }

    /// Refuses a problem that cannot be read at the first row, the middle row or the last row, since the slip is then
    /// in the problem itself and not in its values. A condition that `solve` can honour at none of those rows is
    /// refused too.
    fn check_readable(&self, question: Question, grid: &Grid) -> Result<(), Error> {
        let slip = |row: u64| {
            let (mut statement, integers) =
                (self.member(grid, row).statement, self.wanted.integers);
            if question == Question::Parametrise {
                statement.genus = nagell_syntax::Genus::Zero;
            }
            let read = self.control.run("reading", move |_| {
                let understood = statement.understand(&[]).map_err(from_diagnostic)?;
                Ok(understood.require_honoured(integers).err())
            });
            match read {
                Ok(refusal) => refusal
                    .filter(|_| question == Question::Solve)
                    .map(from_diagnostic),
                Err(error) => Some(error).filter(|error| error.kind() == ErrorKind::Unreadable),
            }
        };
        let slips: Option<Vec<Error>> = [0, grid.rows() / 2, grid.rows() - 1]
            .into_iter()
            .map(slip)
            .collect();
        slips.map_or(Ok(()), |mut slips| Err(slips.swap_remove(0)))
    }
}

fn table_format(format: Format) -> Result<TableFormat, Error> {
    Ok(match format {
        Format::Text => TableFormat::Text,
        Format::Json => TableFormat::Json,
        Format::Latex => TableFormat::Latex,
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
