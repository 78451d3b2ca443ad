//! A text in the editor, and the file that it belongs to.

use std::cell::OnceCell;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::editor::Editor;
use super::system::recovery::fingerprint;
use super::system::storage;
use crate::examples::{self, Example};
use crate::format::{self, TextStyle, printable};
use crate::linalg::Field;

/// The bytes of a file. Every key asks for their fingerprint while there are unsaved edits, so it is kept.
pub struct FileBytes {
    pub bytes: Vec<u8>,
    fingerprint: OnceCell<u64>,
}

impl FileBytes {
    pub fn new(bytes: Vec<u8>) -> FileBytes {
        FileBytes { bytes, fingerprint: OnceCell::new() }
    }

    pub fn fingerprint(&self) -> u64 {
        *self.fingerprint.get_or_init(|| fingerprint(&self.bytes))
    }
}

pub struct Buffer {
    pub editor: Editor,
    pub label: String,
    pub path: Option<PathBuf>,
    /// Where `path` leads.
    pub target: Option<PathBuf>,
    pub style: TextStyle,
    /// The text as it was opened or last saved.
    pub clean: Arc<str>,
    /// The bytes of the file at that time; `None` if there was no file.
    pub on_disk: Option<FileBytes>,
    /// For text that was recovered: the fingerprint of its file then, if that is not the file of now.
    pub older_base: Option<u64>,
    /// Whether it was made from another text, with all the options applied.
    pub is_derived: bool,
    /// Whether it is a summand or the remainder, from which the key that opened it leads back.
    pub is_part: bool,
    /// That of a derived text, whose format may not say it.
    pub field: Option<Field>,
}

impl Buffer {
    pub fn unnamed(label: &str, text: &str) -> Buffer {
        let editor = Editor::new(text);
        let clean = editor.text().clone();
        Buffer {
            editor,
            label: label.into(),
            path: None,
            target: None,
            style: TextStyle::default(),
            clean,
            on_disk: None,
            older_base: None,
            is_derived: false,
            is_part: false,
            field: None,
        }
    }

    pub fn example(example: &Example) -> Buffer {
        Buffer::unnamed(&format!("{} (built in)", example.name), example.text)
    }

    fn at(self, path: &Path) -> Buffer {
        Buffer { path: Some(path.into()), target: Some(storage::resolve(path)), ..self }
    }

    /// A name that no file has yet gets the template.
    pub fn open(path: &Path) -> Result<Buffer, String> {
        if let Some(example) = examples::standing_in_for(path) {
            return Ok(Buffer::example(example).at(path));
        }
        let label = path.to_string_lossy();
        let bytes = match format::read_bytes(path) {
            Ok(bytes) => bytes,
            Err(error) if error.kind() == ErrorKind::NotFound => {
                return Ok(Buffer::unnamed(&label, examples::TEMPLATE).at(path));
            }
            Err(error) => return Err(format!("{}: cannot read the file: {error}", printable(&label))),
        };
        let (text, style) = format::decode(&bytes).map_err(|diagnostic| diagnostic.report(&label))?;
        Ok(if path == Path::new("-") {
            Buffer::unnamed("standard input", &text)
        } else {
            Buffer { style, on_disk: Some(FileBytes::new(bytes)), ..Buffer::unnamed(&label, &text).at(path) }
        })
    }

    pub fn is_modified(&self) -> bool {
        !Arc::ptr_eq(self.editor.text(), &self.clean) && *self.editor.text() != self.clean
    }
}
