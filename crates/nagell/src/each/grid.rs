//! The values that some parameters run through.

use crate::error::{Error, ErrorKind};
use nagell_report::Flag;

/// The largest number of rows in a table.
const MOST_ROWS: u64 = 10_000_000;

/// Values for some parameters, in every combination. The last parameter varies fastest.
///
/// ```
/// let grid = nagell::Grid::new(["m=1..3", "n=1,5/3"])?;
/// assert_eq!((grid.names(), grid.rows()), (&["m".to_string(), "n".to_string()][..], 6));
/// assert_eq!(grid.values(3), ["2", "5/3"]);
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grid {
    names: Vec<String>,
    axes: Vec<Vec<Run>>,
    rows: u64,
}

#[derive(Clone, Debug)]
enum Run {
    One(String),
    /// A range of consecutive integers: the first integer, and their number.
    Range(i128, u64),
}

impl Run {
    fn new(text: &str) -> Result<Self, String> {
        let Some((first, last)) = text.split_once("..") else {
            let is_value = !text.is_empty() && !text.contains(['=', ';', '\n']);
            return if is_value {
                Ok(Run::One(text.into()))
            } else {
                Err(format!("{text:?} is no value"))
            };
        };
        let (Some(first), Some(last)) = (integer(first), integer(last)) else {
            return Err(format!(
                "the ends of {text:?} must be integers of at most 38 digits"
            ));
        };
        if last < first {
            return Err(format!("the range {text} is empty"));
        }
        Ok(Run::Range(
            first,
            u64::try_from(last.abs_diff(first))
                .unwrap_or(u64::MAX)
                .saturating_add(1),
        ))
    }

    fn len(&self) -> u64 {
        match self {
            Run::One(_) => 1,
            Run::Range(_, length) => *length,
        }
    }
}

/// An integer, or a power such as 10^6.
fn integer(text: &str) -> Option<i128> {
    let (base, exponent) = text.split_once('^').unwrap_or((text, "1"));
    let base: i128 = base.trim().parse().ok()?;
    Some(
        base.checked_abs()?
            .checked_pow(exponent.trim().parse().ok()?)?
            * base.signum(),
    )
}

fn length(axis: &[Run]) -> u64 {
    axis.iter().map(Run::len).fold(0, u64::saturating_add)
}

impl Grid {
    /// Reads an axis from each text, such as `"n=1..100"` or `"n=1,2,5/3"`.
    pub fn new(axes: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let unreadable = |why: String| {
            let hint = prose![
                "write ",
                Flag::Each.with("n=1..100"),
                " or ",
                Flag::Each.with("n=1,2,5/3"),
                "; repeat it for a grid"
            ];
            Error::new(ErrorKind::Unreadable, why).hint(hint)
        };
        let mut grid = Grid {
            names: Vec::new(),
            axes: Vec::new(),
            rows: 1,
        };
        for text in axes {
            let text = text.as_ref();
            let named = text
                .split_once('=')
                .map(|(name, values)| (name.trim(), values))
                .filter(|(name, _)| !name.is_empty());
            let (name, values) =
                named.ok_or_else(|| unreadable(format!("{text:?} names no parameter")))?;
            if grid.names.iter().any(|other| other == name) {
                return Err(unreadable(format!("{name} is given its values twice")));
            }
            let axis = values
                .split(',')
                .map(|value| Run::new(value.trim()))
                .collect::<Result<Vec<_>, _>>()
                .map_err(unreadable)?;
            grid.rows = grid.rows.saturating_mul(length(&axis));
            grid.names.push(name.into());
            grid.axes.push(axis);
        }
        if grid.rows > MOST_ROWS {
            let error = Error::new(
                ErrorKind::Limit,
                "the table would have more than ten million rows",
            );
            return Err(error.hint("split it into several runs"));
        }
        Ok(grid)
    }

    /// The names of the parameters.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The number of combinations.
    pub fn rows(&self) -> u64 {
        self.rows
    }

    /// The value of each parameter in the row with this number, from 0.
    pub fn values(&self, mut row: u64) -> Vec<String> {
        let mut values = Vec::new();
        for axis in self.axes.iter().rev() {
            let mut place = row % length(axis);
            row /= length(axis);
            let mut runs = axis.iter();
            let mut run = runs.next().expect("an axis has a value");
            while place >= run.len() {
                place -= run.len();
                run = runs.next().expect("the place is below the length");
            }
            values.push(match run {
                Run::One(value) => value.clone(),
                Run::Range(first, _) => (first + i128::from(place)).to_string(),
            });
        }
        values.reverse();
        values
    }
}
