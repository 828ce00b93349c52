//! The values that some parameters run through.

use crate::error::{Error, ErrorKind};
use nagell_poly::is_prime;
use nagell_report::Flag;
use nagell_syntax::Text;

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
    /// The runs of each axis. An axis belongs to one parameter, or to several if it is a list of tuples.
    axes: Vec<Vec<Run>>,
    rows: u64,
}

#[derive(Clone, Debug)]
enum Run {
    /// One value for each parameter of the axis.
    One(Vec<String>),
    /// A range of consecutive integers: the first integer, and their number.
    Range(i128, u64),
}

impl Run {
    fn new(text: &str) -> Result<Self, String> {
        let Some((first, last)) = text.split_once("..") else {
            return Ok(Run::One(vec![value(text)?]));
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

    /// A tuple with a value for each of some parameters. It may stand in brackets.
    fn tuple(text: &str, names: &[&str]) -> Result<Self, String> {
        let mut entries = split_list(text);
        if let [only] = &entries[..] {
            entries = split_list(
                only.strip_prefix('(')
                    .and_then(|rest| rest.strip_suffix(')'))
                    .unwrap_or(only),
            );
        }
        if entries.len() != names.len() {
            return Err(format!(
                "{text:?} is no tuple with one value for each of {}",
                names.join(", ")
            ));
        }
        entries
            .iter()
            .map(|entry| value(entry))
            .collect::<Result<_, _>>()
            .map(Run::One)
    }

    fn len(&self) -> u64 {
        match self {
            Run::One(_) => 1,
            Run::Range(_, length) => *length,
        }
    }
}

fn value(text: &str) -> Result<String, String> {
    let is_value = !text.is_empty() && !text.contains(['=', ';', '\n']) && !text.contains("..");
    if is_value {
        Ok(text.into())
    } else {
        Err(format!("{text:?} is no value"))
    }
}

/// The parts between the commas that stand outside brackets.
fn split_list(text: &str) -> Vec<String> {
    Text::of_option(Flag::Each, text)
        .split_list()
        .iter()
        .map(|part| part.as_str().into())
        .collect()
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
    /// Reads an axis from each text, such as `"n=1..100"`, `"n=1,2,5/3"`, or the list of tuples `"k,l=1,3;3,5"`.
    pub fn new(axes: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Self, Error> {
        let unreadable = |why: String| {
            let hint = prose![
                "write ",
                Flag::Each.with("n=1..100"),
                ", ",
                Flag::Each.with("n=1,2,5/3"),
                " or ",
                Flag::Each.with("k,l=1,3;3,5"),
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
            let names: Vec<&str> = name.split(',').map(str::trim).collect();
            for name in &names {
                if name.is_empty() {
                    return Err(unreadable(format!(
                        "{text:?} lacks the name of a parameter"
                    )));
                } else if grid.names.iter().any(|other| other == name) {
                    return Err(unreadable(format!("{name} is given its values twice")));
                }
                grid.names.push(name.to_string());
            }
            let runs: Result<Vec<Run>, String> = match names.len() {
                1 => values
                    .split(',')
                    .map(|value| Run::new(value.trim()))
                    .collect(),
                _ => values
                    .trim()
                    .trim_end_matches(';')
                    .split(';')
                    .map(|tuple| Run::tuple(tuple.trim(), &names))
                    .collect(),
            };
            let axis = runs.map_err(unreadable)?;
            grid.rows = grid.rows.saturating_mul(length(&axis));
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
    pub fn values(&self, row: u64) -> Vec<String> {
        self.entries(row)
            .into_iter()
            .map(|(value, _)| value)
            .collect()
    }

    /// Whether a range gives the parameter at this place an integer that is no prime, in the row with this number.
    pub(super) fn ranges_over_non_prime(&self, place: usize, row: u64) -> bool {
        self.entries(row)[place]
            .1
            .is_some_and(|integer| integer < 2 || !is_prime(&integer.into()))
    }

    /// The value of each parameter in a row, as text, and as an integer too if it comes from a range.
    fn entries(&self, mut row: u64) -> Vec<(String, Option<i128>)> {
        let mut entries = Vec::new();
        for axis in self.axes.iter().rev() {
            let mut place = row % length(axis);
            row /= length(axis);
            let mut runs = axis.iter();
            let mut run = runs.next().expect("an axis has a value");
            while place >= run.len() {
                place -= run.len();
                run = runs.next().expect("the place is below the length");
            }
            match run {
                Run::One(values) => {
                    entries.extend(values.iter().rev().map(|value| (value.clone(), None)))
                }
                Run::Range(first, _) => {
                    let integer = first + i128::from(place);
                    entries.push((integer.to_string(), Some(integer)));
                }
            }
        }
        entries.reverse();
        entries
    }
}
