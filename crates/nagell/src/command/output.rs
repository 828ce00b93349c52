//! Delivers a finished result, whole or not at all.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use signal_hook::consts::TERM_SIGNALS;

use crate::{Error, ErrorKind};

/// Writes to a file, or to standard output. A closed pipe is no error.
pub fn deliver(mut text: impl Read, path: Option<&Path>) -> Result<(), Error> {
    let path = file(path);
    let outcome = match path {
        None => io::copy(&mut text, &mut io::stdout()).and_then(|_| io::stdout().flush()),
        // A device or a pipe cannot be replaced.
        Some(path) if fs::metadata(path).is_ok_and(|file| !file.is_file()) => File::create(path)
            .and_then(|mut device| io::copy(&mut text, &mut device))
            .map(|_| ()),
        Some(path) => replace(
            &fs::canonicalize(path).unwrap_or_else(|_| path.into()),
            text,
        ),
    };
    match outcome {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(unwritable(path, &error)),
        _ => Ok(()),
    }
}

/// Lets `write` stream to standard output. If there is a path, `write` goes to a temporary file without a name instead,
/// which is delivered once it is complete.
pub fn stream(
    path: Option<&Path>,
    write: impl FnOnce(&mut dyn Write) -> Result<(), Error>,
) -> Result<(), Error> {
    let Some(path) = file(path) else {
        let mut output = Piped { is_closed: false };
        return write(&mut output)
            .or_else(|error| if output.is_closed { Ok(()) } else { Err(error) });
    };
    let is_device = fs::metadata(path).is_ok_and(|file| !file.is_file());
    let name = temporary(&if is_device {
        std::env::temp_dir().join("table")
    } else {
        path.into()
    });
    let nameless = File::create_new(&name).and_then(|file| fs::remove_file(&name).map(|()| file));
    let mut spool = nameless.map_err(|error| unwritable(Some(path), &error))?;
    write(&mut spool)?;
    spool
        .rewind()
        .map_err(|error| unwritable(Some(path), &error))?;
    deliver(spool, Some(path))
}

/// Standard output, which records whether its reader has closed the pipe.
struct Piped {
    is_closed: bool,
}

impl Write for Piped {
    fn write(&mut self, text: &[u8]) -> io::Result<usize> {
        let outcome = io::stdout()
            .write_all(text)
            .and_then(|()| io::stdout().flush());
        self.is_closed |= outcome
            .as_ref()
            .is_err_and(|error| error.kind() == io::ErrorKind::BrokenPipe);
        outcome.map(|()| text.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The path, unless it stands for standard output.
pub fn file(path: Option<&Path>) -> Option<&Path> {
    path.filter(|path| *path != Path::new("-"))
}

/// A name beside a path that no other temporary file of any running process has.
pub fn temporary(beside: &Path) -> PathBuf {
    static USED: AtomicUsize = AtomicUsize::new(0);
    let number = USED.fetch_add(1, Ordering::Relaxed);
    beside.with_file_name(format!(".nagell-{}-{number}.tmp", std::process::id()))
}

pub fn unwritable(path: Option<&Path>, error: &io::Error) -> Error {
    let name = path.map_or("standard output".into(), |path| path.display().to_string());
    Error::new(
        ErrorKind::Unreadable,
        format!("cannot write {name}: {error}"),
    )
}

/// Does some work while Ctrl-C is held back, so that the work can remove its temporary files.
pub fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
    let caught = Arc::new(AtomicUsize::new(0));
    for &signal in TERM_SIGNALS {
        // If a signal cannot be held back, the work is still worth doing.
        let _ = signal_hook::flag::register_usize(signal, Arc::clone(&caught), signal as usize);
    }
    let outcome = work();
    if let signal @ 1.. = caught.load(Ordering::SeqCst) {
        let _ = signal_hook::low_level::emulate_default_handler(signal as i32);
    }
    outcome
}

/// Writes a new file `temporary` that is to replace the file at `path`, with the permissions of that file. Nothing is left
/// behind if this fails.
pub fn stage(temporary: &Path, path: &Path, mut text: impl Read) -> io::Result<()> {
    let mut file = File::create_new(temporary)?;
    let mut fill = || {
        if let Ok(old) = fs::metadata(path) {
            file.set_permissions(old.permissions())?;
        }
        io::copy(&mut text, &mut file).map(|_| ())
    };
    fill().inspect_err(|_| _ = fs::remove_file(temporary))
}

/// Replaces a file atomically, by writing a temporary file beside it and renaming that.
fn replace(path: &Path, text: impl Read) -> io::Result<()> {
    let temporary = temporary(path);
    uninterrupted(|| {
        stage(&temporary, path, text)?;
        fs::rename(&temporary, path).inspect_err(|_| _ = fs::remove_file(&temporary))
    })
}
