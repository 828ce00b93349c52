//! Delivers a finished result, whole or not at all.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::TERM_SIGNALS;

use crate::{Error, ErrorKind};

/// Writes to a file, or to standard output. A closed pipe is no error.
pub fn deliver(text: &[u8], path: Option<&Path>) -> Result<(), Error> {
    let path = path.filter(|path| *path != Path::new("-"));
    let outcome = match path {
        None => io::stdout()
            .write_all(text)
            .and_then(|()| io::stdout().flush()),
        // A device or a pipe cannot be replaced.
        Some(path) if fs::metadata(path).is_ok_and(|file| !file.is_file()) => fs::write(path, text),
        Some(path) => replace(
            &fs::canonicalize(path).unwrap_or_else(|_| path.into()),
            text,
        ),
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            let name = path.map_or("standard output".into(), |path| path.display().to_string());
            Err(Error::new(
                ErrorKind::Unreadable,
                format!("cannot write {name}: {error}"),
            ))
        }
        _ => Ok(()),
    }
}

/// Writes beside the file and renames. Ctrl-C is held back until the temporary file is gone.
fn replace(path: &Path, text: &[u8]) -> io::Result<()> {
    let caught = Arc::new(AtomicUsize::new(0));
    for &signal in TERM_SIGNALS {
        signal_hook::flag::register_usize(signal, Arc::clone(&caught), signal as usize)?;
    }
    let temporary = path.with_file_name(format!(".nagell-{}.tmp", std::process::id()));
    let mut file = File::create_new(&temporary)?;
    let mut finish = || {
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        file.write_all(text)?;
        fs::rename(&temporary, path)
    };
    let outcome = finish().inspect_err(|_| _ = fs::remove_file(&temporary));
    match caught.load(Ordering::SeqCst) {
        0 => outcome,
        signal => signal_hook::low_level::emulate_default_handler(signal as i32),
    }
}
