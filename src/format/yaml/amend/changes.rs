//! What can be changed on the picture. Each change says what the file should then hold, and
//! [`super::text`] makes the text say that.

use super::matrices::{diagonal, resized, shape, transposed};
use super::sketch::{Arrow, Contents, LARGEST_DIMENSION, Sketch};
use super::{Refused, Rows, text};
use crate::format::yaml::arrows::{has_arrow, split_arrows};
use crate::poset::{Listed, Point, Poset};

#[derive(Clone, Debug)]
pub enum Change {
    /// The maps around the element lose their last rows or columns, or get new ones of zeros.
    Dimension(Point, usize),
    Map(Arrow, Rows),
    /// This entry on the diagonal, and zeros elsewhere.
    Diagonal(Arrow, String),
    Transpose(Arrow),
    /// The name of an element, or arrows as in `a -> b <- c`. A new element has dimension 1, and a new
    /// arrow no map yet.
    Add(String),
    Connect(Arrow),
    /// With its arrows.
    RemoveElement(Point),
    RemoveArrow(Arrow),
    /// Its map is transposed.
    Reverse(Arrow),
}

fn refuse<T>(reason: impl Into<String>) -> Result<T, Refused> {
    Err(Refused::Because(reason.into()))
}

impl Contents {
    fn set_dimension(&mut self, name: &str, dimension: usize) {
        let was_zero = self.dimensions.insert(name.to_string(), dimension) == Some(0);
        for ((from, to), rows) in self.arrows.iter_mut().filter(|((from, to), _)| from == name || to == name)
        {
            let (height, width) = (self.dimensions[to], self.dimensions[from]);
            let before = rows.take().or(was_zero.then(Rows::new)).filter(|_| height * width > 0);
            *rows = before.map(|rows| resized(rows, (height, width)));
        }
    }

    /// An arrow that the new one makes a composite goes, with its map.
    fn add_arrow(&mut self, from: &str, to: &str, rows: Option<Rows>) -> Result<(), Refused> {
        let names: Vec<String> = self.dimensions.keys().cloned().collect();
        let place = |name: &str| names.partition_point(|own| own.as_str() < name);
        let mut arrows: Vec<(usize, usize)> =
            self.arrows.keys().map(|(from, to)| (place(from), place(to))).collect();
        arrows.push((place(from), place(to)));
        let (Ok(listed), true) = (Listed::new(names.clone(), &arrows), from != to) else {
            return refuse(format!("{from} -> {to} would close a cycle, and a poset has none"));
        };
        let poset = Poset::from(listed);
        let covers: Vec<(String, String)> =
            poset.arrows().into_iter().map(|(from, to)| (poset.name(from), poset.name(to))).collect();
        let new = (from.to_string(), to.to_string());
        if !covers.contains(&new) || self.arrows.insert(new, rows).is_some() {
            return refuse(format!("{from} is below {to} already"));
        }
        self.arrows.retain(|arrow, _| covers.contains(arrow));
        Ok(())
    }
}

impl Sketch {
    /// The text after `change`. It keeps every comment, and all of the layout that the change does not touch.
    pub fn amended(&self, change: &Change) -> Result<String, Refused> {
        let mut wanted = self.contents();
        match *change {
            Change::Dimension(_, dimension) if dimension > LARGEST_DIMENSION => {
                return refuse(format!(
                    "on the picture a dimension goes up to {LARGEST_DIMENSION}; the text takes more"
                ));
            }
            Change::Dimension(point, dimension) => wanted.set_dimension(&self.poset().name(point), dimension),
            Change::Map(arrow, ref rows) => self.set_map(&mut wanted, arrow, rows.clone())?,
            Change::Diagonal(arrow, ref entry) => {
                self.set_map(&mut wanted, arrow, diagonal(entry, self.shape(arrow)))?
            }
            Change::Transpose(arrow) => {
                let Some(rows) = self.entries(arrow).or_else(|| self.misfit(arrow)?.0) else {
                    return refuse("there is no matrix here to transpose");
                };
                let (height, width) = self.shape(arrow);
                if shape(&rows) != (width, height) {
                    return refuse(format!("this map must be {height}×{width}, and its transpose is not"));
                }
                self.set_map(&mut wanted, arrow, transposed(&rows))?
            }
            Change::Add(ref typed) => self.add(&mut wanted, typed.trim())?,
            Change::Connect(arrow) => {
                let (from, to) = self.named(arrow);
                wanted.add_arrow(&from, &to, None)?
            }
            Change::RemoveElement(_) if self.poset().size() == 1 => {
                return refuse("a poset needs an element");
            }
            Change::RemoveElement(point) => {
                let name = self.poset().name(point);
                wanted.dimensions.remove(&name);
                wanted.arrows.retain(|(from, to), _| *from != name && *to != name);
            }
            Change::RemoveArrow(arrow) => _ = wanted.arrows.remove(&self.named(arrow)),
            Change::Reverse(arrow) => {
                let (from, to) = self.named(arrow);
                let rows = wanted.arrows.remove(&self.named(arrow)).flatten();
                wanted.add_arrow(&to, &from, rows.as_ref().map(transposed))?
            }
        }
        text::saying(self, &wanted).ok_or(Refused::Layout)
    }

    fn set_map(&self, wanted: &mut Contents, arrow: Arrow, mut rows: Rows) -> Result<(), Refused> {
        let (height, width) = self.shape(arrow);
        if self.is_forced(arrow) {
            return refuse("one end of this arrow is the zero space, so its map is zero");
        }
        // One line of entries may be a column.
        if shape(&rows) == (1, height) && width == 1 {
            rows = transposed(&rows);
        }
        let (own_height, own_width) = shape(&rows);
        if (own_height, own_width) != (height, width) {
            let hint =
                if (own_width, own_height) == (height, width) { "; its transpose would fit" } else { "" };
            return refuse(format!(
                "this map must be {height}×{width}, and that matrix is {own_height}×{own_width}{hint}"
            ));
        }
        wanted.arrows.insert(self.named(arrow), Some(rows));
        Ok(())
    }

    fn add(&self, wanted: &mut Contents, typed: &str) -> Result<(), Refused> {
        let known =
            |name: &str| self.names.find(name).map_or(name.to_string(), |point| self.poset().name(point));
        let (names, pairs) = match has_arrow(typed) {
            true => split_arrows(typed).map(|chain| (chain.names, chain.pairs)).or_else(refuse)?,
            false if self.names.find(typed).is_ok() => {
                return refuse(format!("there is an element {typed} already"));
            }
            false => (vec![typed], Vec::new()),
        };
        for name in names {
            wanted.dimensions.entry(known(name)).or_insert(1);
        }
        for (from, to) in pairs {
            wanted.add_arrow(&known(from), &known(to), None)?;
        }
        Ok(())
    }

    /// The ends of the last arrow in what [`Change::Add`] takes, or twice its element.
    pub fn last_named(typed: &str) -> [String; 2] {
        let last = split_arrows(typed).ok().and_then(|mut chain| chain.pairs.pop());
        <[&str; 2]>::from(last.unwrap_or((typed, typed))).map(String::from)
    }

    /// A name that no element has: a letter if they are letters, and else a number.
    pub fn fresh_name(&self) -> String {
        let is_free = |name: &String| self.names.find(name).is_err();
        let has_letters = !is_free(&"a".to_string());
        let letters = ('a'..='z').filter(|_| has_letters).map(String::from);
        letters.chain((1_usize..).map(|number| number.to_string())).find(is_free).unwrap_or_default()
    }
}
