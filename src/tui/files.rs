//! The texts that are open, and keeping them in step with the disk: saving, reloading, recovery.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::buffer::{Buffer, FileBytes};
use super::system::recovery::{Draft, Recovery};
use super::system::storage;
use super::system::watch::Watch;
use crate::format;
use crate::render::{Line, Role};

/// Unsaved text reaches the disk this soon, in case the process is killed outright.
const DRAFT_DELAY: Duration = Duration::from_secs(1);
/// Another program may still be writing.
const RELOAD_DELAY: Duration = Duration::from_millis(80);

pub struct Files {
    pub buffer: Buffer,
    /// The texts that the open one was made from, the first first.
    trail: Vec<Buffer>,
    /// Texts that were made from another, and left with unsaved edits.
    pub set_aside: Vec<Buffer>,
    pub recovery: Recovery,
    /// What earlier runs left, still to be offered.
    pub leftovers: Vec<(PathBuf, Draft)>,
    /// The file that was last opened.
    origin: Option<PathBuf>,
    on_change: Arc<dyn Fn() + Send + Sync>,
    watch: Option<Watch>,
    /// Whether a change on disk waits for the unsaved edits to go.
    is_behind: bool,
    flush_due: Option<Instant>,
    reload_due: Option<Instant>,
}

impl Files {
    /// `on_change` is called, on any thread, when the open file may have changed.
    pub fn new(buffer: Buffer, recovery: Recovery, on_change: impl Fn() + Send + Sync + 'static) -> Files {
        let origin = buffer.target.clone();
        let mut files = Files {
            buffer,
            trail: Vec::new(),
            set_aside: Vec::new(),
            leftovers: recovery.left_for(origin.as_deref()),
            recovery,
            origin,
            on_change: Arc::new(on_change),
            watch: None,
            is_behind: false,
            flush_due: None,
            reload_due: None,
        };
        files.watch();
        files
    }

    /// In place of all that is open. A file brings what earlier runs left of it.
    pub fn start_anew(&mut self, buffer: Buffer) {
        (self.trail, self.set_aside) = (Vec::new(), Vec::new());
        if buffer.target.is_some() {
            self.origin = buffer.target.clone();
            self.leftovers = self.recovery.left_for(self.origin.as_deref());
        }
        self.open(buffer);
    }

    /// Opens a text that was made from the open one.
    pub fn descend(&mut self, buffer: Buffer) {
        let before = self.open(buffer);
        self.trail.push(before);
    }

    pub fn has_origin(&self) -> bool {
        !self.trail.is_empty()
    }

    /// To the text that the open one was made from.
    pub fn go_back(&mut self) {
        if let Some(origin) = self.trail.pop() {
            let left = self.open(origin);
            self.set_aside.extend(left.is_modified().then_some(left));
        }
    }

    /// Opens a text with unsaved edits, if there is one and it is not open. Says whether it did.
    pub fn turn_to_unsaved(&mut self) -> bool {
        if self.buffer.is_modified() {
            return false;
        } else if let Some(buffer) = self.set_aside.pop() {
            self.descend(buffer);
        }
        while !self.buffer.is_modified() && self.trail.iter().any(Buffer::is_modified) {
            self.go_back();
        }
        self.buffer.is_modified()
    }

    /// Returns the text that was open.
    fn open(&mut self, buffer: Buffer) -> Buffer {
        let before = std::mem::replace(&mut self.buffer, buffer);
        self.watch();
        // It may have changed while it was hidden.
        self.reload_due = Some(Instant::now());
        before
    }

    fn watch(&mut self) {
        let on_change = self.on_change.clone();
        self.watch = self.buffer.path.as_ref().map(|path| Watch::new(path, move || on_change()));
    }

    /// The bytes of the open file, if they are not those that were opened or last saved.
    pub fn changed_on_disk(&self) -> Option<Vec<u8>> {
        let path = self.buffer.path.as_ref().filter(|path| path.is_file())?;
        format::read_bytes(path)
            .ok()
            .filter(|bytes| self.buffer.on_disk.as_ref().is_none_or(|known| *known.bytes != **bytes))
    }

    pub fn save_as(&mut self, path: &Path) -> std::io::Result<()> {
        let buffer = &mut self.buffer;
        let bytes = match (buffer.binary(), &buffer.on_disk) {
            (Some(bytes), _) => bytes.to_vec(),
            (_, Some(known)) if !buffer.is_modified() => known.bytes.to_vec(),
            _ => buffer.style.encode(buffer.editor.text()),
        };
        storage::write_atomically(path, &bytes)?;
        buffer.clean = buffer.editor.text().clone();
        buffer.on_disk = Some(FileBytes::new(bytes));
        buffer.older_base = None;
        buffer.label = path.to_string_lossy().into();
        buffer.path = Some(path.into());
        buffer.target = Some(storage::resolve(path));
        self.watch();
        Ok(())
    }

    pub fn expect_change(&mut self) {
        self.reload_due = Some(Instant::now() + RELOAD_DELAY);
    }

    /// Follows a change on disk, unless there are unsaved edits, and says so.
    fn reload(&mut self) -> Option<Line> {
        self.is_behind = false;
        // A symbolic link may lead elsewhere by now.
        self.buffer.target = self.buffer.path.as_deref().map(storage::resolve);
        let bytes = self.changed_on_disk()?;
        if self.buffer.is_modified() {
            self.is_behind = true;
            let text = "The file has changed on disk. Your edits are kept, and saving will ask.";
            return Some(Line::prose(text, Role::Warning));
        }
        Some(match self.buffer.load(bytes) {
            Ok(()) => Line::prose("Reloaded: the file changed on disk.", Role::Text),
            Err(diagnostic) => Line::prose(
                format!("The file has changed on disk, but {}.", diagnostic.message),
                Role::Warning,
            ),
        })
    }

    /// Hands all that is unsaved to whichever thread may have to rescue it. `by_hand` are the user's
    /// own operations, each run of them with its interval.
    pub fn note_drafts(&mut self, by_hand: &[(String, Arc<str>)]) {
        let origin = |buffer: &Buffer| buffer.target.clone().or(self.origin.clone());
        let mut drafts = Vec::new();
        for buffer in std::iter::once(&self.buffer)
            .chain(&self.trail)
            .chain(&self.set_aside)
            .filter(|buffer| buffer.is_modified())
        {
            let mut draft = Draft::new(
                origin(buffer).as_deref(),
                buffer.path.is_some(),
                &buffer.label,
                buffer.editor.text().clone(),
            );
            draft.based_on =
                buffer.older_base.or_else(|| buffer.on_disk.as_ref().map(FileBytes::fingerprint));
            drafts.push(draft);
        }
        for (interval, operations) in by_hand {
            drafts.push(Draft::of_operations(origin(&self.buffer).as_deref(), interval, operations.clone()));
        }
        if self.recovery.set(drafts) {
            self.flush_due.get_or_insert(Instant::now() + DRAFT_DELAY);
        }
    }

    /// Does what is due by the clock, and returns what the user should know of it.
    pub fn tick(&mut self, now: Instant) -> Option<Line> {
        if self.flush_due.take_if(|due| *due <= now).is_some() {
            let recovery = self.recovery.clone();
            std::thread::spawn(move || recovery.flush());
        }
        let is_due = self.reload_due.take_if(|due| *due <= now).is_some();
        if is_due || self.is_behind && !self.buffer.is_modified() { self.reload() } else { None }
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.flush_due.into_iter().chain(self.reload_due).min()
    }
}
