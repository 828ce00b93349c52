//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::overview::OVERVIEW;
use crate::{Control, Error, Form, Format, Problem, To};

/// Answers questions about a curve of genus one, with parameters too: exactly, and with what is proved.
#[derive(Parser)]
#[command(name = "nagell", version, help_template = OVERVIEW)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Derive the Weierstrass form of a curve, or Legendre's, Montgomery's and others, with the maps there and back
    #[command(after_help = "Examples:
  nagell derive --example progression --steps
  nagell derive --example concordant --set M=3,N=2 --form minimal
  nagell derive 'x^2 + y^2 = 1 + d x^2 y^2' --point 0,1 --format gp")]
    Derive(Derive),
    /// Find the rational, integer or parametric solutions and how many there are, with the rank and the torsion
    #[command(after_help = "Examples:
  nagell solve 'y^2 = x^3 + 17' --integers
  nagell solve 'a/(b+c) + b/(a+c) + c/(a+b) = 4' --positive --count 1
  nagell solve 'x^2 + 3y^2 = z^2, x^2 + 2y^2 = w^2' --given 'y != 0'
  nagell solve 'y^2 = x^3 - n^2 x' --each n=1..7 --format csv")]
    Solve(Solve),
    /// List the singular fibres of a family with their Kodaira types, or the bad primes and the conductor
    #[command(
        visible_alias = "fibers",
        after_help = "Examples:
  nagell fibres 'y^2 = x(x - 1)(x - t)' --picard-fuchs
  nagell fibres --example progression --over l
  nagell fibres 'x^3 + y^3 = n' --each n=1..10"
    )]
    Fibres(FibresArguments),
    /// Find the members of a family that have more torsion, a section of finite order, or complex multiplication
    #[command(after_help = "Examples:
  nagell special --example concordant
  nagell special 'y^2 = x^3 + t x + 1'")]
    Special(SpecialArguments),
    /// Add your own points, and find their orders, heights and relations
    #[command(after_help = "Examples:
  nagell group 'y^2 = x^3 + 17' --known P=-2,3 --known Q=2,5 --sum D=2P-Q
  nagell group --example progression --over l --known P=1,1,1,-1 --sum 2P")]
    Group(GroupArguments),
    /// Parametrise a curve of genus 0, with the inverse, or show that it has no parametrisation
    #[command(
        visible_alias = "parametrize",
        after_help = "Examples:
  nagell parametrise '(x^2 + y^2)^2 = a^2 (x^2 - y^2)'
  nagell parametrise 'x^2 + y^2 = n' --each n=1..5"
    )]
    Parametrise(Plain),
    /// Say whether two curves or saved results are the same, twists or isogenous, with the maps
    #[command(
        after_help = "--point is the first curve's. The exit code is 0 if the two are equal or isomorphic, and else 1.
Two saved results of one command, tables too, are also compared row by row in what they prove.

Examples:
  nagell compare 'x^3 + y^3 = n' 'y^2 = x^3 - 432n^2'
  nagell compare old.json new.json --strict"
    )]
    Compare(Compare),
    /// Send points to the Weierstrass curve, or back
    #[command(after_help = "Examples:
  nagell map --example progression --forward 1,1,1,-1 --back 0,0
  nagell map 'x^3 + y^3 = 9' --forward 1,2 --format json")]
    Map(Map),
    /// List small points with their images, orders and multiples; `solve` says how many there are, and finds large ones
    #[command(after_help = "Examples:
  nagell points 'a/(b+c) + b/(a+c) + c/(a+b) = 4' --vars a,b,c --multiples 9
  nagell points --example progression --multiples 2")]
    Points(Points),
    /// Prove a saved result from the file alone
    #[command(after_help = "Examples:
  nagell derive --example progression --format json -o result.json
  nagell verify result.json")]
    Verify {
        /// What `--format json` wrote, or - for standard input
        #[arg(value_name = "RESULT.json")]
        result: PathBuf,
        #[command(flatten)]
        output: Output,
    },
    /// Compare the claims in some files with what is computed
    #[command(after_help = "Examples:
  nagell check claims.toml
  nagell check chapter1.toml chapter2.toml --format json")]
    Check {
        /// Claim files, or - for standard input
        #[arg(value_name = "FILE.toml", required = true)]
        files: Vec<PathBuf>,
        #[command(flatten)]
        output: Output,
    },
    /// Write all formulas and tables of your paper from one file, or check that they are up to date
    #[command(after_help = "Examples:
  nagell regenerate paper/outputs.toml
  nagell regenerate paper/outputs.toml --check")]
    Regenerate {
        /// The list of outputs, each with its file and the arguments that write it
        #[arg(value_name = "FILE.toml")]
        file: PathBuf,
        /// Write nothing; exit 1 and print the difference if an output is missing or differs
        #[arg(long)]
        check: bool,
        #[command(flatten)]
        output: Output,
    },
    /// Regenerate the mathematics of arXiv:1906.10230, and audit what it prints
    #[command(after_help = "Examples:
  nagell paper
  nagell paper --format html -o paper.html")]
    Paper {
        #[command(flatten)]
        output: Output,
    },
    /// Print a script that completes nagell's arguments in a shell
    #[command(after_help = "Examples:
  nagell completions bash > nagell.bash
  nagell completions fish > nagell.fish")]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Derive {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// Add the working: the steps of Knaf, Selder and Spindler
    #[arg(long)]
    pub steps: bool,
    /// Stop the working after this step, from 0 to 8
    #[arg(long, value_name = "N", requires = "steps", value_parser = clap::value_parser!(u8).range(0..=8))]
    pub until: Option<u8>,
    /// Give the invariants and the singular locus even when they are huge
    #[arg(long)]
    pub invariants: bool,
    /// If no point is found, give the covering map to the Jacobian
    #[arg(long)]
    pub covering: bool,
    #[command(flatten)]
    pub form: NamedForm,
    #[command(flatten)]
    pub each: Each,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Solve {
    #[command(flatten)]
    pub problem: ProblemArguments,
    #[command(flatten)]
    pub wanted: Wanted,
    #[command(flatten)]
    pub known: Known,
    #[command(flatten)]
    pub each: Each,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct FibresArguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// The parameter that is the base of a family; with one parameter it is not needed
    #[arg(long, value_name = "NAME")]
    pub over: Option<String>,
    /// Add the differential equation of the periods
    #[arg(long)]
    pub picard_fuchs: bool,
    #[command(flatten)]
    pub each: Each,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct SpecialArguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    #[command(flatten)]
    pub known: Known,
    #[command(flatten)]
    pub each: Each,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct GroupArguments {
    #[command(flatten)]
    pub problem: ProblemArguments,
    #[command(flatten)]
    pub known: Known,
    /// A combination of the known points, as in D=2P-Q; repeatable
    #[arg(long = "sum", value_name = "SUM", allow_hyphen_values = true)]
    pub sums: Vec<String>,
    /// The parameter that is the base of a family; with one parameter it is not needed
    #[arg(long, value_name = "NAME")]
    pub over: Option<String>,
    #[command(flatten)]
    pub each: Each,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Known {
    /// A point of the curve that you know, as in P=1,2; its name is optional; repeatable
    #[arg(long = "known", value_name = "POINT", allow_hyphen_values = true)]
    pub points: Vec<String>,
}

/// The arguments of a question that has no options of its own.
#[derive(Args)]
pub struct Plain {
    #[command(flatten)]
    pub problem: ProblemArguments,
    #[command(flatten)]
    pub each: Each,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Compare {
    /// Equations, a problem file, or a saved result
    pub first: OsString,
    /// The same for the second curve
    pub second: OsString,
    /// For two saved results: exit 1 unless the second proves all that the first did
    #[arg(long)]
    pub strict: bool,
    #[command(flatten)]
    pub options: ProblemOptions,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Map {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// A point of the input curve
    #[arg(
        long,
        value_name = "POINT",
        allow_hyphen_values = true,
        required_unless_present = "back"
    )]
    pub forward: Vec<String>,
    /// A point x,y or X:Y:Z of the Weierstrass curve; with --to, a point x,y of that form
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    pub back: Vec<String>,
    #[command(flatten)]
    pub form: NamedForm,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct Points {
    #[command(flatten)]
    pub problem: ProblemArguments,
    /// Pull back the multiples up to N of each point, with their torsion translates
    #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
    pub multiples: u32,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Args)]
pub struct ProblemArguments {
    /// A problem file, - for one on standard input, or any number of equations
    #[arg(
        value_name = "PROBLEM",
        required_unless_present = "example",
        conflicts_with = "example"
    )]
    pub source: Vec<OsString>,
    /// A built-in problem
    #[arg(long, value_name = "NAME", value_parser = PossibleValuesParser::new(Problem::examples()))]
    pub example: Option<String>,
    #[command(flatten)]
    pub options: ProblemOptions,
}

#[derive(Args)]
pub struct NamedForm {
    /// Add this form, with its maps; --adjoin lets it have the roots that it needs
    #[arg(long, value_name = "FORM", value_parser = PossibleValuesParser::new(To::NAMES).try_map(|name| name.parse::<To>()))]
    pub to: Option<To>,
}

#[derive(Args)]
pub struct ProblemOptions {
    /// The variables, as in x,y,z; every other symbol is a parameter
    #[arg(long, value_name = "NAMES")]
    pub vars: Option<String>,
    /// The order of the parameters, and the spelling of any long names
    #[arg(long, value_name = "NAMES")]
    pub params: Option<String>,
    /// The base point, as in 1,0,0, or some of its coordinates, as in x=1/2; it overrides a file's
    #[arg(long, allow_hyphen_values = true)]
    pub point: Option<String>,
    /// Values for parameters, as in k=2,l=k+1
    #[arg(long, value_name = "VALUES")]
    pub set: Vec<String>,
    /// Work modulo this prime, which may be an expression such as 2^255-19, or a name that --each gives values
    #[arg(long = "mod", value_name = "P")]
    pub modulus: Option<String>,
    /// Adjoin a root, as in 'r^2=2'; repeatable
    #[arg(long = "where", value_name = "RELATION")]
    pub relations: Vec<String>,
    /// Search for points up to this height [default: 10000]
    #[arg(long, value_name = "H")]
    pub height: Option<u64>,
    /// If no point is found, adjoin one, and give maps over that extension
    #[arg(long)]
    pub adjoin: bool,
    /// The kind of Weierstrass model
    #[arg(long, default_value = "auto", value_parser = PossibleValuesParser::new(Form::NAMES).try_map(|name| name.parse::<Form>()))]
    pub form: Form,
}

#[derive(Args)]
pub struct Wanted {
    /// Only the solutions in integers
    #[arg(long)]
    pub integers: bool,
    /// Only the solutions whose every coordinate is positive
    #[arg(long)]
    pub positive: bool,
    /// Only the solutions that meet this condition, as in 'y != 0' or '0 < x <= 1'; repeatable
    #[arg(long, value_name = "CONDITION", allow_hyphen_values = true)]
    pub given: Vec<String>,
    /// How many solutions to list, if there are infinitely many
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub count: usize,
    /// If the integer solutions cannot be proved complete, look for those of up to this many digits
    #[arg(long, value_name = "D", default_value_t = 30)]
    pub digits: u32,
    /// How hard to look for generators; 1 takes up to about ten seconds
    #[arg(long, value_name = "E", default_value_t = 1)]
    pub effort: u32,
    /// The parameter that is the base of a family; with one parameter it is not needed
    #[arg(long, value_name = "NAME")]
    pub over: Option<String>,
}

#[derive(Args)]
pub struct Each {
    /// Make a table with a row for each value, as in n=1..100, n=1,2,5/3 or 'k,l=1,3;3,5'; repeat it for a grid
    #[arg(long = "each", value_name = "VALUES")]
    pub axes: Vec<String>,
    /// The columns of the table: parameters, keys of the JSON, model, generator, smallest and count
    #[arg(long, value_name = "NAMES", requires = "axes")]
    pub columns: Vec<String>,
    /// Keep only the rows in which a column has a value, as in verdict=infinite or 'rank>=2'; repeatable
    #[arg(long, value_name = "CONDITION", requires = "axes")]
    pub only: Vec<String>,
}

#[derive(Args, Clone)]
pub struct Output {
    /// How to write the result; gp, sage and magma are for `derive`, and csv for --each [default: text]
    #[arg(long, value_parser = PossibleValuesParser::new(Format::NAMES).try_map(|name| name.parse::<Format>()))]
    pub format: Option<Format>,
    /// With --format latex, write the body alone, for \input
    #[arg(long)]
    pub fragment: bool,
    /// Write the result to this file, atomically
    #[arg(short, long = "output", value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Stop with exit 4 before a polynomial has more terms; the work allowed grows with it
    #[arg(long, value_name = "N", default_value_t = Control::MAX_TERMS, value_parser = clap::value_parser!(u64).range(1..1 << 40))]
    pub max_terms: u64,
    /// Stop with exit 4 after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

impl Output {
    /// The format that the options ask for together.
    pub fn format(&self) -> Result<Format, Error> {
        let format = self.format.unwrap_or(Format::Text);
        if self.fragment {
            format.fragment()
        } else {
            Ok(format)
        }
    }
}

impl Command {
    /// The options on the output, which every command has but `completions`.
    pub fn output(&self) -> Option<&Output> {
        Some(match self {
            Command::Derive(Derive { output, .. })
            | Command::Solve(Solve { output, .. })
            | Command::Fibres(FibresArguments { output, .. })
            | Command::Special(SpecialArguments { output, .. })
            | Command::Group(GroupArguments { output, .. })
            | Command::Parametrise(Plain { output, .. })
            | Command::Compare(Compare { output, .. })
            | Command::Map(Map { output, .. })
            | Command::Points(Points { output, .. })
            | Command::Verify { output, .. }
            | Command::Check { output, .. }
            | Command::Regenerate { output, .. }
            | Command::Paper { output } => output,
            Command::Completions { .. } => return None,
        })
    }

    /// Whether the command writes a table of `--each`.
    pub fn is_table(&self) -> bool {
        match self {
            Command::Derive(Derive { each, .. })
            | Command::Solve(Solve { each, .. })
            | Command::Fibres(FibresArguments { each, .. })
            | Command::Special(SpecialArguments { each, .. })
            | Command::Group(GroupArguments { each, .. })
            | Command::Parametrise(Plain { each, .. }) => !each.axes.is_empty(),
            _ => false,
        }
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let limit = text
        .trim()
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    limit
        .filter(|limit| !limit.is_zero())
        .ok_or("expected a positive number of seconds")
}

/// Puts a space before an equation that begins with a minus sign, so that it is not taken for an option.
pub fn shield_equation(argument: OsString) -> OsString {
    let is_equation = |text: &str| {
        let Some(rest) = text
            .strip_prefix('-')
            .filter(|rest| !rest.is_empty() && !rest.starts_with('-'))
        else {
            return false;
        };
        let is_output = rest.starts_with("o=")
            || (rest.starts_with('o') && !rest.contains(['*', '^', '+', '=']));
        !is_output && !rest.chars().all(|c| c.is_ascii_alphabetic())
    };
    match argument.to_str() {
        Some(text) if is_equation(text) => format!(" {text}").into(),
        _ => argument,
    }
}
