//! Unsaved text, kept on disk in case the explorer ends without asking.

use std::hash::BuildHasher;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use crate::work::{SharedSort, lock};

/// The version of recovery files. Later releases must go on reading this one.
const VERSION: u32 = 1;

/// One unsaved text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Draft {
    version: u32,
    /// The absolute path with which it will be offered again; null for a start without a file.
    origin: Option<String>,
    /// Whether it is the text of that file, and not of an example or a remainder.
    pub is_file: bool,
    /// Whether it is no module at all, but the user's operations for the interval `label`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_operations: bool,
    /// The [`fingerprint`] of the file that was edited, to tell whether that has changed since.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub based_on: Option<u64>,
    pub label: String,
    pub text: Arc<str>,
}

impl Draft {
    pub fn new(origin: Option<&Path>, is_file: bool, label: &str, text: Arc<str>) -> Draft {
        Draft {
            version: VERSION,
            origin: origin.map(|path| path.to_string_lossy().into_owned()),
            is_file,
            is_operations: false,
            based_on: None,
            label: label.into(),
            text,
        }
    }

    pub fn of_operations(origin: Option<&Path>, interval: &str, operations: Arc<str>) -> Draft {
        Draft { is_operations: true, ..Draft::new(origin, false, interval, operations) }
    }
}

/// If a later build hashes otherwise, saving only asks once too often.
pub fn fingerprint(bytes: &[u8]) -> u64 {
    FxBuildHasher.hash_one(bytes)
}

/// The drafts of this process. Any thread may write them out.
#[derive(Clone)]
pub struct Recovery {
    folder: PathBuf,
    drafts: Arc<Mutex<Vec<Draft>>>,
    /// The files written so far. Holding this lock is the right to write.
    files: Arc<Mutex<Vec<PathBuf>>>,
}

/// `$XDG_STATE_HOME/intmult-tui`, which is by default in `~/.local/state`.
pub fn default_folder() -> PathBuf {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    state
        .or_else(|| Some(std::env::home_dir()?.join(".local/state")))
        .unwrap_or_else(std::env::temp_dir)
        .join("intmult-tui")
}

impl Recovery {
    pub fn new(folder: PathBuf) -> Recovery {
        Recovery { folder, drafts: Arc::default(), files: Arc::default() }
    }

    /// Says whether they differ from the drafts before.
    pub fn set(&self, drafts: Vec<Draft>) -> bool {
        let mut own = lock(&self.drafts);
        std::mem::replace(&mut *own, drafts) != *own
    }

    /// Makes the files on disk hold the current drafts, and returns their paths.
    pub fn flush(&self) -> io::Result<Vec<PathBuf>> {
        let mut files = lock(&self.files);
        let drafts = lock(&self.drafts).clone();
        for (place, draft) in drafts.iter().enumerate() {
            let create = |folder: &Path| {
                tempfile::Builder::new().prefix("intmult-tui-").suffix(".part").tempfile_in(folder)
            };
            _ = std::fs::create_dir_all(&self.folder);
            let mut file = create(&self.folder).or_else(|_| create(&std::env::temp_dir()))?;
            file.write_all(&serde_json::to_vec(draft)?)?;
            let path = file.path().with_extension("json");
            file.persist(&path).map_err(|failure| failure.error)?;
            match files.get_mut(place) {
                Some(earlier) => _ = std::fs::remove_file(std::mem::replace(earlier, path)),
                None => files.push(path),
            }
        }
        for path in files.drain(drafts.len()..) {
            _ = std::fs::remove_file(path);
        }
        Ok(files.clone())
    }

    /// What other runs have left for `origin`, oldest first.
    pub fn left_for(&self, origin: Option<&Path>) -> Vec<(PathBuf, Draft)> {
        let origin = origin.map(|path| path.to_string_lossy().into_owned());
        let read = |entry: io::Result<std::fs::DirEntry>| {
            let path = entry.ok()?.path();
            let draft: Draft = serde_json::from_slice(&std::fs::read(&path).ok()?).ok()?;
            (draft.version <= VERSION && draft.origin == origin).then_some((path, draft))
        };
        let mut drafts: Vec<_> =
            std::fs::read_dir(&self.folder).into_iter().flatten().filter_map(read).collect();
        drafts.shared_sort_by_key(|(path, _)| path.metadata().and_then(|metadata| metadata.modified()).ok());
        drafts
    }
}
