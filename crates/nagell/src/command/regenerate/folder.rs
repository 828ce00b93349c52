//! The folder of a list of outputs: which paths lie inside it, and writing several files into it at once.

use std::fs;
use std::io;
use std::path::{Component, Path, PathBuf};

use super::super::output::{stage, temporary, unwritable};
use crate::Error;

/// A folder, by its path without links.
#[derive(Clone, Debug)]
pub(super) struct Folder(pub PathBuf);

impl Folder {
    /// The folder that holds a file.
    pub fn of(file: &Path) -> io::Result<Self> {
        let parent = file.parent().filter(|own| !own.as_os_str().is_empty());
        fs::canonicalize(parent.unwrap_or(Path::new("."))).map(Folder)
    }

    /// The place that a path leads to from this folder, with every link followed. Its last parts need not exist yet. The
    /// error says why the path leads nowhere.
    pub fn resolve(&self, path: &Path) -> Result<PathBuf, String> {
        let mut place = self.0.clone();
        for part in path.components() {
            place.push(part);
            match fs::symlink_metadata(&place) {
                Ok(_) => {
                    place = fs::canonicalize(&place)
                        .map_err(|_| "it passes through a link that leads nowhere")?
                }
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                Err(error) => return Err(error.to_string()),
            }
        }
        Ok(place)
    }

    /// The place of an output, or the reason why nothing may be written there.
    pub fn place_of_output(&self, path: &Path) -> Result<PathBuf, String> {
        if !path
            .components()
            .all(|part| matches!(part, Component::Normal(_) | Component::CurDir))
        {
            return Err("an output must lie below the folder of this file, so its path cannot be absolute or hold `..`".into());
        }
        let place = self.resolve(path)?;
        if !place.starts_with(&self.0) {
            Err("a link leads out of the folder of this file".into())
        } else if fs::metadata(&place).is_ok_and(|own| !own.is_file()) {
            Err("something other than a file is there".into())
        } else {
            Ok(place)
        }
    }
}

/// Writes some files, each given by its place and its contents. All are first written under temporary names, so that no file
/// is replaced unless all could be written. Each is then renamed, so that no file is ever half written.
pub(super) fn write_all(files: &[(&Path, &[u8])]) -> Result<(), Error> {
    let mut leftovers = Leftovers::default();
    for &(place, contents) in files {
        let staged = temporary(place);
        leftovers
            .make_folders(place)
            .and_then(|()| stage(&staged, place, contents))
            .map_err(|error| unwritable(Some(place), &error))?;
        leftovers.files.push(staged);
    }
    for (staged, &(place, _)) in leftovers.files.iter().zip(files) {
        fs::rename(staged, place).map_err(|error| unwritable(Some(place), &error))?;
    }
    Ok(())
}

/// The temporary files and the new folders. Those files that have not been renamed, and those folders that are still empty,
/// are removed at the end.
#[derive(Default)]
struct Leftovers {
    files: Vec<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Leftovers {
    /// Makes the folders above a file that are missing, the outermost first.
    fn make_folders(&mut self, file: &Path) -> io::Result<()> {
        let missing: Vec<&Path> = file
            .ancestors()
            .skip(1)
            .take_while(|own| !own.exists())
            .collect();
        for folder in missing.into_iter().rev() {
            fs::create_dir(folder)?;
            self.folders.push(folder.into());
        }
        Ok(())
    }
}

impl Drop for Leftovers {
    fn drop(&mut self) {
        self.files.iter().for_each(|file| _ = fs::remove_file(file));
        self.folders
            .iter()
            .rev()
            .for_each(|folder| _ = fs::remove_dir(folder));
    }
}
