//! The choices about what the rows and columns of a table or an array stand for.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The coordinates of points or the channels of an image, each by its heading or by its number from 1.
    pub columns: Option<Vec<String>>,
    /// Whether the first row names the columns.
    pub has_header: Option<bool>,
    /// Whether a comma in a number separates thousands, and is no decimal comma.
    pub has_thousands: bool,
    pub delay: Option<Delay>,
    /// How many channels an image has. More than one are the last axis of its array.
    pub channels: Option<usize>,
}

impl Layout {
    /// These choices, and those of `fallback` where these make none.
    pub fn or(&self, fallback: Layout) -> Layout {
        Layout {
            columns: self.columns.clone().or(fallback.columns),
            has_header: self.has_header.or(fallback.has_header),
            has_thousands: self.has_thousands || fallback.has_thousands,
            delay: self.delay.or(fallback.delay),
            channels: self.channels.or(fallback.channels),
        }
    }

    /// Whether these say that the file is a table with a coordinate or a series in each column.
    pub fn picks_columns(&self) -> bool {
        self.columns.is_some() || self.delay.is_some()
    }

    /// The words of a command line that makes these choices.
    pub fn flags(&self) -> Vec<String> {
        let mut words = Vec::new();
        if let Some(has_header) = self.has_header {
            words.push(if has_header { "--header" } else { "--no-header" }.to_string());
        }
        if self.has_thousands {
            words.push("--thousands".to_string());
        }
        if let Some(count) = self.channels {
            words.extend(["--channels".to_string(), count.to_string()]);
        }
        if let Some(columns) = &self.columns {
            words.extend(["--columns".to_string(), columns.join(",")]);
        }
        if let Some(Delay { dimension, step }) = self.delay {
            words.extend(["--delay".to_string(), format!("{dimension},{step}")]);
        }
        words
    }
}

/// The delay embedding of a series x: the points (x_t, x_{t+step}, …), with `dimension` entries each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Delay {
    pub dimension: usize,
    pub step: usize,
}

impl Delay {
    /// `D,S`, or `D` for a step of 1.
    pub fn parse(text: &str) -> Result<Delay, String> {
        let (dimension, step) = text.split_once(',').unwrap_or((text, "1"));
        match (dimension.trim().parse(), step.trim().parse()) {
            (Ok(dimension @ 1..), Ok(step @ 1..)) => Ok(Delay { dimension, step }),
            _ => {
                Err("write the number of entries and the step between them, both 1 or more, as in 3,5".into())
            }
        }
    }
}
