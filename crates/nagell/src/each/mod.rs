//! A question for each member of a family, on every core, with the rows in order.

mod grid;
mod needs;
mod queue;
mod table;

use std::thread;

use nagell_arithmetic::Pool;
use nagell_report::Flag;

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

    /// Whether a row of a grid is in the table. A range of moduli has a row only for each prime.
    fn has_row(&self, grid: &Grid, row: u64) -> bool {
        let modulus = self
            .statement
            .modulus
            .as_ref()
            .map(|text| text.as_str().trim());
        let place = grid
            .names()
            .iter()
            .position(|name| Some(name.as_str()) == modulus);
        place.is_none_or(|place| !grid.ranges_over_non_prime(place, row))
    }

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
        let (queue, arrivals) = Queue::new(grid.rows());
        let pool = Pool::default();
        let member = |row: u64| {
            let mut member = self.member(grid, row);
            member.control.pool = pool.handle();
            member
        };
        let work = || {
            while let Some((row, answer)) = queue.take() {
                // Sending fails if an earlier row has ended the table, since nobody then waits for this answer.
                let _ = answer.send(self.has_row(grid, row).then(|| ask(row, &member(row))));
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
