//! The command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use nagell_core::Form;
use nagell_driver::{EXAMPLES, MAX_TERMS};
use nagell_report::Format;

/// Weierstrass forms of genus-one curves with parameters: short, factored and proved, with maps both ways.
#[derive(Parser)]
#[command(
    name = "nagell",
    version,
    after_help = "Examples:
  nagell derive --example progression
  nagell derive 'x^3 + y^3 = n' --format json

Exit codes:
  0 done, 1 something is false, 2 cannot be read, 3 unsuitable curve or point, 4 past a limit"
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Derive the Weierstrass form of a curve, and the maps there and back
    #[command(after_help = "Examples:
  nagell derive --example progression --steps
  nagell derive --example concordant --set M=3,N=2 --form minimal
  nagell derive 'x^2 + y^2 = 1 + d x^2 y^2' --point 0,1 --format gp")]
    Derive {
        #[command(flatten)]
        problem: ProblemArguments,
        /// Add the working: the steps of Knaf, Selder and Spindler
        #[arg(long)]
        steps: bool,
        /// Stop the working after this step, from 0 to 8
        #[arg(long, value_name = "N", requires = "steps", value_parser = clap::value_parser!(u8).range(0..=8))]
        until: Option<u8>,
        /// Give the invariants and the singular locus even when they are huge
        #[arg(long)]
        invariants: bool,
        #[command(flatten)]
        output: Output,
    },
    /// Send points to the Weierstrass curve, or back
    #[command(after_help = "Examples:
  nagell map --example progression --forward 1,1,1,-1 --back 0,0
  nagell map 'x^3 + y^3 = 9' --forward 1,2 --format json")]
    Map {
        #[command(flatten)]
        problem: ProblemArguments,
        /// A point of the input curve
        #[arg(long, value_name = "POINT", allow_hyphen_values = true, required_unless_present = "back")]
        forward: Vec<String>,
        /// A point x,y or X:Y:Z of the Weierstrass curve
        #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
        back: Vec<String>,
        #[command(flatten)]
        output: Output,
    },
    /// List small points with their images and orders, the torsion, and multiples
    #[command(after_help = "Examples:
  nagell points 'a/(b+c) + b/(a+c) + c/(a+b) = 4' --vars a,b,c --multiples 9
  nagell points --example progression --multiples 2")]
    Points {
        #[command(flatten)]
        problem: ProblemArguments,
        /// Pull back the multiples up to N of each point, with their torsion translates
        #[arg(long, value_name = "N", default_value_t = 0, hide_default_value = true)]
        multiples: u32,
        #[command(flatten)]
        output: Output,
    },
    /// Prove a saved result from the file alone
    #[command(after_help = "Examples:
  nagell derive --example progression --format json -o result.json
  nagell verify result.json")]
    Verify {
        /// What `derive --format json` wrote, or - for standard input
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
pub struct ProblemArguments {
    /// A problem file, - for one on standard input, or one or two equations
    #[arg(value_name = "PROBLEM", required_unless_present = "example", conflicts_with = "example")]
    pub source: Vec<OsString>,
    /// A built-in problem
    #[arg(long, value_name = "NAME", value_parser = EXAMPLES.map(|(name, _)| name))]
    pub example: Option<String>,
    /// The variables, as in x,y,z; every other symbol is a parameter
    #[arg(long, value_name = "NAMES")]
    pub vars: Option<String>,
    /// The order of the parameters, and the spelling of any long names
    #[arg(long, value_name = "NAMES")]
    pub params: Option<String>,
    /// The base point, as in 1,0,0; it overrides a file's
    #[arg(long, allow_hyphen_values = true)]
    pub point: Option<String>,
    /// Values for parameters, as in k=2,l=k+1
    #[arg(long, value_name = "VALUES")]
    pub set: Vec<String>,
    /// The kind of Weierstrass model
    #[arg(long, value_enum, default_value = "auto")]
    pub form: FormName,
}

#[derive(Args)]
pub struct Output {
    /// How to write the result; gp, sage and magma are for `derive`
    #[arg(long, value_enum, default_value = "text")]
    pub format: FormatName,
    /// Write the result to this file, atomically
    #[arg(short, long = "output", value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The size rule: stop with exit 4 before a polynomial has more terms
    #[arg(long, value_name = "N", default_value_t = MAX_TERMS, value_parser = clap::value_parser!(u64).range(1..1 << 40))]
    pub max_terms: u64,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormName {
    Auto,
    Medium,
    Short,
    Minimal,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatName {
    Text,
    Json,
    Latex,
    Html,
    Gp,
    Sage,
    Magma,
}

impl From<FormName> for Form {
    fn from(name: FormName) -> Self {
        match name {
            FormName::Auto => Form::Auto,
            FormName::Medium => Form::Medium,
            FormName::Short => Form::Short,
            FormName::Minimal => Form::Minimal,
        }
    }
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Format::Text,
            FormatName::Json => Format::Json,
            FormatName::Latex => Format::Latex,
            FormatName::Html => Format::Html,
            FormatName::Gp => Format::Gp,
            FormatName::Sage => Format::Sage,
            FormatName::Magma => Format::Magma,
        }
    }
}

/// Puts a space before an equation that begins with a minus sign, so that it is not taken for an option.
pub fn shield_equation(argument: OsString) -> OsString {
    let is_equation = |text: &str| {
        let Some(rest) = text.strip_prefix('-').filter(|rest| !rest.is_empty() && !rest.starts_with('-')) else {
            return false;
        };
        let is_output = rest.starts_with("o=") || (rest.starts_with('o') && !rest.contains(['*', '^', '+', '=']));
        !is_output && !rest.chars().all(|c| c.is_ascii_alphabetic())
    };
    match argument.to_str() {
        Some(text) if is_equation(text) => format!(" {text}").into(),
        _ => argument,
    }
}
