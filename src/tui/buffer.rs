//! A text in the editor, and the file that it belongs to.

use std::cell::OnceCell;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::editor::Editor;
use super::system::recovery::fingerprint;
use super::system::storage;
use crate::examples::{self, Example};
use crate::format::{self, Diagnostic, Document, Options, TextStyle, printable};
use crate::linalg::Field;

/// The bytes of a file. Every key asks for their fingerprint while there are unsaved edits, so it is kept.
pub struct FileBytes {
    pub bytes: Arc<[u8]>,
    fingerprint: OnceCell<u64>,
}

impl FileBytes {
    pub fn new(bytes: Vec<u8>) -> FileBytes {
        FileBytes { bytes: bytes.into(), fingerprint: OnceCell::new() }
    }

    pub fn fingerprint(&self) -> u64 {
        *self.fingerprint.get_or_init(|| fingerprint(&self.bytes))
    }
}

/// What a module is read from. Two are equal only if one is a clone of the other.
#[derive(Clone)]
pub enum Source {
    Text(Arc<str>),
    Binary(Arc<[u8]>),
}

impl PartialEq for Source {
    fn eq(&self, other: &Source) -> bool {
        std::ptr::eq(self.bytes(), other.bytes())
    }
}

impl Source {
    pub fn bytes(&self) -> &[u8] {
        match self {
            Source::Text(text) => text.as_bytes(),
            Source::Binary(bytes) => bytes,
        }
    }

    pub fn parse(&self, options: &Options) -> Result<Document, Box<Diagnostic>> {
        match self {
            Source::Text(text) => format::parse(text, options),
            Source::Binary(bytes) => format::parse_bytes(bytes, options),
        }
    }
}

pub struct Buffer {
    /// Empty for a binary file.
    pub editor: Editor,
    pub binary_bytes: Option<Arc<[u8]>>,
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
            binary_bytes: None,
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
        let is_piped = path == Path::new("-");
        let mut buffer = Buffer::unnamed(if is_piped { "standard input" } else { &label }, "");
        buffer.load(bytes).map_err(|diagnostic| diagnostic.report(&label))?;
        if is_piped {
            buffer.on_disk = None;
            return Ok(buffer);
        }
        Ok(buffer.at(path))
    }

    /// Takes the bytes of its file. From one text to another, that is a step that can be undone.
    pub fn load(&mut self, bytes: Vec<u8>) -> Result<(), Box<Diagnostic>> {
        let is_binary = format::is_binary(&bytes);
        let (text, style) = if is_binary { Default::default() } else { format::decode(&bytes)? };
        if is_binary || self.editor.text().is_empty() {
            self.editor = Editor::new(&text);
        } else {
            self.editor.replace(&text);
        }
        let file = FileBytes::new(bytes);
        self.binary_bytes = is_binary.then(|| file.bytes.clone());
        (self.clean, self.style, self.on_disk) = (self.editor.text().clone(), style, Some(file));
        Ok(())
    }

    /// The bytes of a binary file, unless a recovered text has taken its place.
    pub fn binary(&self) -> Option<&Arc<[u8]>> {
        self.binary_bytes.as_ref().filter(|_| self.editor.text().is_empty())
    }

    pub fn source(&self) -> Source {
        self.binary().cloned().map_or_else(|| Source::Text(self.editor.text().clone()), Source::Binary)
    }

    pub fn is_modified(&self) -> bool {
        !Arc::ptr_eq(self.editor.text(), &self.clean) && *self.editor.text() != self.clean
    }
}
