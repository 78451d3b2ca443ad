//! Saving files safely, and noticing when someone else does.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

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

/// Replaces the file whole or not at all. A symbolic link stays, and so do the permissions.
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
    if let Some(metadata) = existing {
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
    temporary.persist(&target).map(drop).map_err(|failure| failure.error)
}

/// Calls `changed` when the file may have changed, for as long as the result is kept. The folder is
/// watched, because editors save by replacing the file.
pub fn watch(path: &Path, changed: impl Fn() + Send + 'static) -> Option<RecommendedWatcher> {
    let target = resolve(path);
    let folder = target.parent()?.to_path_buf();
    let handle = move |event: notify::Result<notify::Event>| {
        if event
            .is_ok_and(|event| !matches!(event.kind, EventKind::Access(_)) && event.paths.contains(&target))
        {
            changed();
        }
    };
    let mut watcher = notify::recommended_watcher(handle).ok()?;
    watcher.watch(&folder, RecursiveMode::NonRecursive).ok().map(|()| watcher)
}
