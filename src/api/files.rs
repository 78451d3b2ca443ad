//! What a module was read from, and the files that can be written of it.

use std::path::Path;

use strum::VariantArray;

use super::error::check_limit;
use super::{Error, ErrorKind, Module};
use crate::analysis::Format;
use crate::{format, limits};

/// The bytes of a file, for [`Module::from_bytes`]. One that is past the limit on size is refused unread.
///
/// ```
/// assert_eq!(intmult_tui::read_file("examples/d4.yaml")?, std::fs::read("examples/d4.yaml").unwrap());
/// # Ok::<(), intmult_tui::Error>(())
/// ```
pub fn read_file(path: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
    format::read_bytes(path.as_ref()).map_err(|error| {
        let is_large = error.kind() == std::io::ErrorKind::FileTooLarge;
        let kind = if is_large { ErrorKind::Limit } else { ErrorKind::Io };
        Error::new(kind, format!("{}: cannot read the file: {error}", path.as_ref().to_string_lossy()))
    })
}

/// A module as the text of a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Converted {
    /// What goes into the file.
    pub text: String,
    /// What its reader must know, because the format cannot say it.
    pub notes: Vec<String>,
}

impl Module {
    /// The words of a command line that reads the input in the same way, with the defaults that were chosen.
    ///
    /// ```
    /// let flags = intmult_tui::Module::parse("0 0\n3 4\n1 7")?.flags().join(" ");
    /// assert_eq!(flags, "--datatype table --homology 0 --bifil degree");
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn flags(&self) -> &[String] {
        &self.0.document.reading.flags
    }

    /// The degree of homology, if the input tells it.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::open("examples/circle.csv")?.degree(), Some(0));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.0.document.reading.degree
    }

    /// Those of the [notes](Module::notes) that tell of a guess, which could be wrong. They take no computation.
    ///
    /// ```
    /// use intmult_tui::Module;
    ///
    /// assert!(Module::parse("x,y\n0,0\n3,4")?.warnings().is_empty());
    /// assert!(Module::parse("x;y\n0;0\n1,500;4")?.warnings()[0].contains("thousands"));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn warnings(&self) -> Vec<String> {
        self.0.document.reading.guesses().cloned().collect()
    }

    /// The module in the `format` `yaml`, `scc` or `sccsum`. The last two need a grid. It is an error if the
    /// file would be too large to read again.
    ///
    /// ```
    /// let converted = intmult_tui::Module::parse("poset: {chain: 2}\ndims: {2: 1}")?.convert("scc")?;
    /// assert_eq!(converted.text, "scc2020\n1\n0 1 0\n2 ;\n");
    /// assert!(converted.notes[0].contains("--field Q"));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn convert(&self, format: &str) -> Result<Converted, Error> {
        let Some(&format) = Format::VARIANTS.iter().find(|known| known.name() == format) else {
            return Err(Error::invalid("the format is `yaml`, `scc` or `sccsum`"));
        };
        let (text, notes) = self.0.convert(format, None).map_err(Error::halted)?;
        let limit = if format == Format::Yaml { limits::YAML_BYTES } else { limits::FILE_BYTES };
        check_limit(text.len(), &format!("as {}, the number of bytes", format.name()), limit)?;
        Ok(Converted { text, notes })
    }

    /// A picture of the summands, as `decompose --svg` draws it. Unless the poset is a grid in two parameters,
    /// it shows only the intervals. It needs the feature `program`.
    ///
    /// ```
    /// assert!(intmult_tui::Module::open("examples/crown.yaml")?.to_svg()?.contains("<svg"));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    #[cfg(feature = "program")]
    pub fn to_svg(&self) -> Result<String, Error> {
        let summands = match self.0.poset().grid() {
            Some(grid) if grid.axes().len() == 2 => self.0.indecomposables(),
            _ => self.0.interval_summands().map(Into::into),
        };
        summands.and_then(|summands| crate::render::svg::summands(&self.0, &summands)).map_err(Error::halted)
    }
}
