//! Noticing that another program has changed a file, or has made its path lead to another one.

use std::fs::File;
use std::io::{self, PipeReader, PipeWriter};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, SystemTime};

use super::storage::resolve;

/// How often a file is looked at, where the system does not report its changes.
const POLL_BEAT: Duration = Duration::from_millis(500);
/// Some editors take the file away before they write the new one.
const SETTLING_TIME: Duration = Duration::from_millis(20);

/// Reports changes for as long as it is kept. Dropping it wakes its thread from either kind of wait.
pub struct Watch {
    _ends_polling: Sender<()>,
    _ends_subscription: Option<PipeWriter>,
}

impl Watch {
    /// `changed` is called whenever the file may have changed.
    pub fn new(path: &Path, changed: impl Fn() + Send + 'static) -> Watch {
        let working_folder = std::env::current_dir().ok().filter(|_| path.is_relative());
        let path = working_folder.as_ref().map_or(path.into(), |folder| folder.join(path));
        let (ends_polling, dropped) = mpsc::channel();
        let (closed, ends_subscription) = io::pipe().ok().unzip();
        let mut subscription = Subscription::new(&path);
        let mut known = stamp(&path);
        std::thread::spawn(move || {
            loop {
                let is_told = subscription.zip(closed.as_ref()).is_some_and(|(own, closed)| own.wait(closed));
                let pause = if is_told { SETTLING_TIME } else { POLL_BEAT };
                if dropped.recv_timeout(pause) != Err(RecvTimeoutError::Timeout) {
                    return;
                }
                // The path may now lead another way.
                subscription = Subscription::new(&path);
                let before = std::mem::replace(&mut known, stamp(&path));
                if is_told || before != known {
                    // If the working folder itself was made anew, relative paths still lead into the old one.
                    if let Some(folder) = &working_folder {
                        _ = std::env::set_current_dir(folder);
                    }
                    changed();
                }
            }
        });
        Watch { _ends_polling: ends_polling, _ends_subscription: ends_subscription }
    }
}

/// Where the path leads, and the length and time of the file there.
fn stamp(path: &Path) -> Option<(PathBuf, u64, SystemTime)> {
    // The file is opened, since only then does NFS ask the server and not its cache.
    let metadata = path.is_file().then(|| File::open(path))?.and_then(|file| file.metadata()).ok()?;
    Some((resolve(path), metadata.len(), metadata.modified().ok()?))
}

/// The system's reports on a file, and on each folder and symbolic link on the way to it.
#[cfg(target_os = "linux")]
struct Subscription(std::os::fd::OwnedFd);

#[cfg(target_os = "linux")]
impl Subscription {
    /// `None` if there is no file, or if some change would go unreported.
    fn new(path: &Path) -> Option<Subscription> {
        use rustix::fs::inotify::{self, CreateFlags, WatchFlags};

        let reports = path.is_file().then(|| inotify::init(CreateFlags::CLOEXEC))?.ok()?;
        let mut paths = vec![path.to_path_buf()];
        while let Some(path) = paths.pop() {
            for (entry, folder) in path.ancestors().zip(path.ancestors().skip(1)) {
                let mut changes = WatchFlags::DONT_FOLLOW | WatchFlags::MOVE_SELF | WatchFlags::DELETE_SELF;
                // A folder would report these for all that it holds.
                if !entry.symlink_metadata().ok()?.is_dir() {
                    changes |= WatchFlags::MODIFY | WatchFlags::CLOSE_WRITE | WatchFlags::ATTRIB;
                    is_local(folder).then_some(())?;
                }
                inotify::add_watch(&reports, entry, changes).ok()?;
                if let Ok(target) = entry.read_link() {
                    entry.exists().then_some(())?;
                    paths.push(folder.canonicalize().ok()?.join(target));
                }
            }
        }
        Some(Subscription(reports))
    }

    /// Sleeps until there is a report or the pipe is closed. False if it could not.
    fn wait(self, pipe: &PipeReader) -> bool {
        use rustix::event::{PollFd, PollFlags, poll};

        let mut watched = [PollFd::new(&self.0, PollFlags::IN), PollFd::new(pipe, PollFlags::IN)];
        rustix::io::retry_on_intr(|| poll(&mut watched, None)).is_ok()
    }
}

/// A network file system accepts a subscription, but tells nothing of what other machines write.
#[cfg(target_os = "linux")]
fn is_local(folder: &Path) -> bool {
    // From statfs(2): ext2 to ext4, XFS, Btrfs, tmpfs, overlayfs, ZFS, F2FS.
    const LOCAL: [u32; 7] =
        [0xef53, 0x5846_5342, 0x9123_683e, 0x0102_1994, 0x794c_7630, 0x2fc1_2fc1, 0xf2f5_2010];
    rustix::fs::statfs(folder).is_ok_and(|system| LOCAL.contains(&(system.f_type as u32)))
}

/// Other systems are always polled.
#[cfg(not(target_os = "linux"))]
enum Subscription {}

#[cfg(not(target_os = "linux"))]
impl Subscription {
    fn new(_: &Path) -> Option<Subscription> {
        None
    }

    fn wait(self, _: &PipeReader) -> bool {
        match self {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_noticed_when_it_appears_and_the_thread_ends_with_the_watch() {
        let folder = tempfile::TempDir::new().unwrap();
        let (file, (sender, changes)) = (folder.path().join("later/module.yaml"), mpsc::channel());
        let watch = Watch::new(&file, move || _ = sender.send(()));
        std::fs::create_dir(folder.path().join("later")).unwrap();
        for text in ["first", "the second"] {
            std::fs::write(&file, text).unwrap();
            changes.recv_timeout(Duration::from_secs(60)).unwrap();
        }
        drop(watch);
        let end =
            std::iter::repeat_with(|| changes.recv_timeout(Duration::from_secs(60))).find_map(Result::err);
        assert_eq!(end, Some(RecvTimeoutError::Disconnected));
    }

    #[cfg(target_os = "linux")]
    #[test]
    fn a_file_system_that_sends_no_reports_is_polled() {
        assert!(Subscription::new(Path::new("/proc/uptime")).is_none());
    }
}
