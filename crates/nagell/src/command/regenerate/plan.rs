//! Checking a list of outputs before any of its commands is run.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Parser;
use clap::error::ErrorKind as UsageKind;
use nagell_syntax::{Diagnostic, ListedOutput};

use super::super::arguments::{Arguments, Command, Output, shield_equation};
use super::folder::Folder;
use crate::Format;

/// The ending of a file for each format.
const ENDINGS: [(&str, Format); 9] = [
    ("tex", Format::Latex),
    ("json", Format::Json),
    ("txt", Format::Text),
    ("csv", Format::Csv),
    ("html", Format::Html),
    ("gp", Format::Gp),
    ("sage", Format::Sage),
    ("magma", Format::Magma),
    ("m", Format::Magma),
];

/// An output that may be written, with its command.
pub(super) struct Planned {
    /// The path as it was given.
    pub name: String,
    /// The place that this path leads to.
    pub place: PathBuf,
    pub command: Command,
    pub options: Output,
    pub format: Format,
}

/// Checks each output of a list, which itself lies at the place `own`.
pub(super) fn plan(
    listed: &[ListedOutput],
    folder: &Folder,
    own: &Path,
) -> Result<Vec<Planned>, Diagnostic> {
    let mut planned: Vec<Planned> = Vec::new();
    for output in listed {
        let name = output.file.as_str();
        let refused =
            |why: &str| output.error_in_file(format!("this file cannot be written: {why}"));
        let place = folder
            .place_of_output(Path::new(name))
            .map_err(|why| refused(&why))?;
        if place == own {
            return Err(refused("it is the list of outputs itself"));
        } else if let Some(other) = planned
            .iter()
            .find(|other| other.place.starts_with(&place) || place.starts_with(&other.place))
        {
            return Err(refused(&format!(
                "the output {} has its place already",
                other.name
            )));
        }
        let (command, options) = command(output)?;
        planned.push(Planned {
            name: name.into(),
            format: format(output, &options)?,
            place,
            command,
            options,
        });
    }
    Ok(planned)
}

/// The command of an output, and its options on the output.
fn command(output: &ListedOutput) -> Result<(Command, Output), Diagnostic> {
    let arguments = ["nagell"]
        .into_iter()
        .chain(output.run.iter().map(String::as_str));
    let no_result = || output.error_in_run("these arguments write no result");
    let command =
        match Arguments::try_parse_from(arguments.map(OsString::from).map(shield_equation)) {
            Ok(parsed) => parsed.command,
            Err(usage)
                if matches!(
                    usage.kind(),
                    UsageKind::DisplayHelp | UsageKind::DisplayVersion
                ) =>
            {
                return Err(no_result());
            }
            Err(usage) => {
                let text = usage.to_string();
                let cause = text
                    .split("\n\n")
                    .next()
                    .unwrap_or_default()
                    .trim_start_matches("error: ");
                let error =
                    output.error_in_run(cause.split_whitespace().collect::<Vec<_>>().join(" "));
                return Err(if output.run[0] == "nagell" {
                    error.hint("leave out \"nagell\", and begin with the command")
                } else {
                    error
                });
            }
        };
    let options = command.output().ok_or_else(no_result)?.clone();
    if matches!(command, Command::Regenerate { .. }) {
        Err(output.error_in_run("`regenerate` cannot run itself"))
    } else if options.output.is_some() {
        Err(output
            .error_in_run("the key `file` says where the result goes")
            .hint("leave out -o"))
    } else {
        Ok((command, options))
    }
}

/// The format that the ending of an output's file gives.
fn format(output: &ListedOutput, options: &Output) -> Result<Format, Diagnostic> {
    let name = output.file.as_str();
    let found = ENDINGS.into_iter().find(|(ending, _)| {
        name.rsplit_once('.')
            .is_some_and(|(_, own)| own.eq_ignore_ascii_case(ending))
    });
    let (ending, format) = found.ok_or_else(|| {
        let endings: Vec<String> = ENDINGS
            .iter()
            .map(|(ending, _)| format!(".{ending}"))
            .collect();
        output
            .error_in_file("the ending of this file names no format")
            .hint(format!("the endings are {}", endings.join(", ")))
    })?;
    if options.format.is_some_and(|given| given != format) {
        return Err(output
            .error_in_run(format!("the ending .{ending} gives another format"))
            .hint("leave out --format"));
    }
    let with_format = Output {
        format: Some(format),
        ..options.clone()
    };
    with_format
        .format()
        .map_err(|_| output.error_in_run("--fragment needs a file that ends in .tex"))
}
