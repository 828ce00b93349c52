//! A question for each member of a family, on every core, with the rows in order.

mod grid;
mod queue;
mod table;

use std::thread;

use nagell_report::Flag;
use nagell_syntax::{Statement, Text};

use crate::control::STACK;
use crate::error::{Error, ErrorKind};
use crate::problem::Problem;
pub use grid::Grid;
use queue::Queue;
pub use table::Tabulated;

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

/// The members of a family that a grid chooses.
struct Members<'a> {
    family: &'a Problem,
    grid: &'a Grid,
    /// The place among the grid's names of the modulus, if the modulus varies.
    prime: Option<usize>,
    /// Whether the name of that modulus is a parameter too.
    prime_is_parameter: bool,
}

impl<'a> Members<'a> {
    fn new(family: &'a Problem, grid: &'a Grid) -> Self {
        let modulus = family
            .statement
            .modulus
            .as_ref()
            .map(|text| text.as_str().trim());
        let prime = grid
            .names()
            .iter()
            .position(|name| Some(name.as_str()) == modulus);
        let mut members = Members {
            family,
            grid,
            prime,
            prime_is_parameter: false,
        };
        if let Some(place) = prime {
            let over_rationals = Statement {
                modulus: None,
                ..members.member(0).statement
            };
            let parameters = move |_: &_| {
                Ok(over_rationals
                    .understand(&[])
                    .map(|own| own.problem.space.parameters().to_vec()))
            };
            let read = family.control.silent().run("reading", parameters);
            members.prime_is_parameter =
                read.is_ok_and(|own| own.is_ok_and(|names| names.contains(&grid.names()[place])));
        }
        members
    }

    /// Whether a row is in the table. A range of moduli has a row only for each prime.
    fn has_row(&self, row: u64) -> bool {
        self.prime
            .is_none_or(|place| !self.grid.ranges_over_non_prime(place, row))
    }

    fn member(&self, row: u64) -> Problem {
        let mut member = self.family.clone().control(self.family.control.silent());
        member.is_member = true;
        for (place, (name, value)) in self
            .grid
            .names()
            .iter()
            .zip(self.grid.values(row))
            .enumerate()
        {
            if self.prime == Some(place) {
                member.statement.modulus = Some(Text::of_option(Flag::Each, &value));
            }
            if self.prime != Some(place) || self.prime_is_parameter {
                member = member.set_by(Flag::Each, &format!("{name}={value}"));
            }
        }
        member
    }
}

impl Problem {
    /// Asks something of each member of a family, and hands each row's values and answer to `visit`, in order. If
    /// `visit` returns an error, no further row is computed.
    ///
    /// If the [modulus](Problem::modulus) is a name that the grid gives values, each row has its own prime. What is no prime is
    /// then left out of a range.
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
        let members = Members::new(self, grid);
        let (queue, arrivals) = Queue::new(grid.rows());
        let work = || {
            while let Some((row, answer)) = queue.take() {
                // Sending fails if an earlier row has ended the table, since nobody then waits for this answer.
                let _ = answer.send(members.has_row(row).then(|| ask(row, &members.member(row))));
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
                if let Some(answer) = answer {
                    visit(&grid.values(row), answer)?;
                }
            }
            Ok(())
        })
    }
}
