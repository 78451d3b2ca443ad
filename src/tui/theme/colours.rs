//! The 16 ANSI colours, and which of them stands for any other colour.

use ratatui::style::Color;

/// In the order of their numbers: 1 for red, 2 for green, 4 for blue and 8 for bright.
#[rustfmt::skip]
pub const ANSI: [Color; 16] = [
    Color::Black, Color::Red, Color::Green, Color::Yellow, Color::Blue, Color::Magenta, Color::Cyan, Color::Gray,
    Color::DarkGray, Color::LightRed, Color::LightGreen, Color::LightYellow,
    Color::LightBlue, Color::LightMagenta, Color::LightCyan, Color::White,
];

/// What a bright colour's number has more than that of the plain one.
pub const BRIGHT: usize = 8;

/// A colour for text on one of the plain colours.
pub fn legible_on(background: Color) -> Color {
    match background {
        Color::Black | Color::Red | Color::Blue | Color::Magenta => Color::Gray,
        _ => Color::Black,
    }
}

/// `None` for any other colour.
pub fn ansi_number(colour: Color) -> Option<usize> {
    match colour {
        Color::Indexed(index) => (index < 16).then_some(index.into()),
        _ => ANSI.iter().position(|&own| own == colour),
    }
}

/// The number of the ANSI colour of the same hue, or `None` for the terminal's own colour.
/// The one at the least distance would be grey for most soft colours.
pub fn nearest(colour: Color) -> Option<usize> {
    /// A colour whose red, green and blue differ by less is a grey.
    const LEAST_CHROMA: u8 = 32;
    const LEAST_BRIGHT: u8 = 200;
    let channels = match colour {
        Color::Rgb(red, green, blue) => [red, green, blue],
        // Of the 256 colours, the last are greys, and before them is a cube.
        Color::Indexed(index @ 232..) => [8 + 10 * (index - 232); 3],
        Color::Indexed(index @ 16..) => {
            [36, 6, 1].map(|step| [0, 95, 135, 175, 215, 255][usize::from((index - 16) / step % 6)])
        }
        _ => return ansi_number(colour),
    };
    let (least, most) = (channels.into_iter().min()?, channels.into_iter().max()?);
    if most - least < LEAST_CHROMA {
        return Some([0, 8, 7, 15][usize::from(most / 64)]);
    }
    let hue: usize =
        (0..3).filter(|&place| channels[place] > least.midpoint(most)).map(|place| 1 << place).sum();
    Some(if most >= LEAST_BRIGHT { hue + BRIGHT } else { hue })
}
