//! Saving files safely.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// The absolute path of the file that `path` leads to, even if that does not exist yet.
pub fn resolve(path: &Path) -> PathBuf {
    let mut path = std::path::absolute(path).unwrap_or_else(|_| path.to_path_buf());
    for _ in 0..40 {
        let Ok(target) = fs::read_link(&path) else { break };
        path = path.parent().map_or(target.clone(), |folder| folder.join(target));
    }
    let folder = path.parent().and_then(|folder| fs::canonicalize(folder).ok());
    folder.zip(path.file_name()).map_or(path.clone(), |(folder, name)| folder.join(name))
}

/// Replaces the file whole or not at all. Links of both kinds stay, and so do the permissions.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let target = resolve(path);
    let existing = fs::metadata(&target).ok();
    match &existing {
        Some(metadata) if !metadata.is_file() => return Err(io::Error::other("it is not a regular file")),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    let mut builder = tempfile::Builder::new();
    // What the umask leaves of this is what any new file gets.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(if existing.is_some() {
        0o600
    } else {
        0o666
    }));
    // The name of the temporary file would only confuse.
    let mut temporary = builder
        .tempfile_in(target.parent().unwrap_or(Path::new(".")))
        .map_err(|error| io::Error::from(error.kind()))?;
    temporary.as_file_mut().write_all(bytes)?;
    if let Some(metadata) = &existing {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and the file is worth saving all the same.
            _ = fchown(temporary.as_file(), Some(metadata.uid()), None);
            _ = fchown(temporary.as_file(), None, Some(metadata.gid()));
        }
        temporary.as_file().set_permissions(metadata.permissions())?;
    }
    temporary.as_file().sync_all()?;
    if existing.as_ref().is_some_and(has_other_names) {
        // Renaming would part the file from its other names. Should the machine stop half way, the
        // temporary file still has the whole text.
        return overwrite(&target, bytes);
    }
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

#[cfg(unix)]
fn has_other_names(metadata: &fs::Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &fs::Metadata) -> bool {
    false
}

/// Writes into the file itself, so that its hard links see the change. On failure the old content goes back.
fn overwrite(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let before = fs::read(path)?;
    let put = |bytes: &[u8]| {
        // The file is cut only afterwards, so the old content keeps its blocks on a full disk.
        let mut file = fs::OpenOptions::new().write(true).open(path)?;
        file.write_all(bytes)?;
        file.set_len(bytes.len() as u64)?;
        file.sync_all()
    };
    put(bytes).inspect_err(|_| _ = put(&before))
}
