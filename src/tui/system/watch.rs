//! Noticing that another program has changed a file.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, SystemTime};

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

use super::storage::resolve;

/// How often a file is looked at, where the system does not report its changes.
const POLL_BEAT: Duration = Duration::from_secs(1);

/// Reports changes for as long as it is kept.
pub struct Watch {
    _events: Option<RecommendedWatcher>,
    /// The polling thread ends when this is dropped.
    _polling: Option<Sender<()>>,
}

impl Watch {
    /// `changed` is called whenever the file may have changed.
    pub fn new(path: &Path, changed: impl Fn() + Clone + Send + 'static) -> Watch {
        let target = resolve(path);
        let events = subscribe(target.clone(), changed.clone());
        // A network file system accepts a watch, but tells nothing of what other machines write.
        let is_told = events.is_some() && target.parent().is_some_and(is_local);
        Watch { _events: events, _polling: (!is_told).then(|| poll(target, changed)) }
    }
}

/// The folder is watched, because editors save by replacing the file.
fn subscribe(target: PathBuf, changed: impl Fn() + Send + 'static) -> Option<RecommendedWatcher> {
    let folder = target.parent()?.to_path_buf();
    let handle = move |event: notify::Result<notify::Event>| match event {
        Ok(event) if matches!(event.kind, EventKind::Access(_)) => {}
        Ok(event) if !event.need_rescan() && !event.paths.contains(&target) => {}
        _ => changed(),
    };
    let mut watcher = notify::recommended_watcher(handle).ok()?;
    watcher.watch(&folder, RecursiveMode::NonRecursive).ok().map(|()| watcher)
}

fn poll(target: PathBuf, changed: impl Fn() + Send + 'static) -> Sender<()> {
    let (alive, dropped) = mpsc::channel();
    let mut known = stamp(&target);
    std::thread::spawn(move || {
        while dropped.recv_timeout(POLL_BEAT) == Err(RecvTimeoutError::Timeout) {
            let now = stamp(&target);
            if std::mem::replace(&mut known, now) != now {
                changed();
            }
        }
    });
    alive
}

/// The file is opened, since only then does NFS ask the server and not its cache.
fn stamp(path: &Path) -> Option<(u64, SystemTime)> {
    let metadata = path.is_file().then(|| File::open(path))?.and_then(|file| file.metadata()).ok()?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// Whether the file system is known to report every change.
#[cfg(target_os = "linux")]
fn is_local(folder: &Path) -> bool {
    // From statfs(2): ext2 to ext4, XFS, Btrfs, tmpfs, overlayfs, ZFS, F2FS.
    const LOCAL: [u32; 7] =
        [0xef53, 0x5846_5342, 0x9123_683e, 0x0102_1994, 0x794c_7630, 0x2fc1_2fc1, 0xf2f5_2010];
    rustix::fs::statfs(folder).is_ok_and(|system| LOCAL.contains(&(system.f_type as u32)))
}

#[cfg(not(target_os = "linux"))]
fn is_local(_: &Path) -> bool {
    false
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_change_is_noticed_where_the_watch_fails() {
        let folder = tempfile::TempDir::new().unwrap();
        let (file, (sender, changes)) = (folder.path().join("later/module.yaml"), mpsc::channel());
        let watch = Watch::new(&file, move || _ = sender.send(()));
        assert!(watch._events.is_none(), "the folder is not there yet");
        std::fs::create_dir(folder.path().join("later")).unwrap();
        for text in ["first", "the second"] {
            std::fs::write(&file, text).unwrap();
            changes.recv_timeout(Duration::from_secs(60)).unwrap();
        }
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_system_that_takes_a_watch_but_sends_no_events_is_polled() {
        let watch = Watch::new(Path::new("/proc/uptime"), || {});
        assert!(watch._polling.is_some());
    }
}
