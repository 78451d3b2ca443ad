//! Images, and other binary files.

use super::*;

/// A PGM of 7 by 9 pixels: a dark ring, and a grey blob of two pixels, on white.
fn ring() -> Vec<u8> {
    let rows = [".........", ".#####...", ".#...#.o.", ".#...#.o.", ".#...#...", ".#####...", "........."];
    let value = |sign: u8| match sign {
        b'#' => 10,
        b'o' => 150,
        _ => 250,
    };
    [b"P5 9 7 255\n".to_vec(), rows.concat().bytes().map(value).collect()].concat()
}

/// An array of bytes, as NumPy saves it.
fn npy(shape: &str, values: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '|u1', 'fortran_order': False, 'shape': ({shape})}}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), values].concat()
}

/// Pane 5 with a sign for each of the pixels, of which there are so many across and down.
fn pixels(explorer: &Explorer, (across, down): (usize, usize)) -> Vec<String> {
    let panes = &explorer.app.workspace.panes;
    let body = panes.content(crate::tui::layout::PaneId::Image).body;
    let rows: Vec<Vec<char>> = body.iter().map(|line| line.plain().trim().chars().collect()).collect();
    let rows: Vec<Vec<char>> = rows.into_iter().filter(|row| !row.is_empty()).collect();
    let middle = |place: usize, count: usize, length: usize| (2 * place + 1) * length / (2 * count);
    let row = |y: usize| {
        let row = &rows[middle(y, down, rows.len())];
        (0..across).map(|x| row[middle(x, across, row.len())]).collect()
    };
    (0..down).map(row).collect()
}

#[test]
fn an_image_opens_on_its_loop_and_shows_the_cycle_on_its_pixels() {
    let mut explorer = Explorer::with_bytes(&ring(), LARGE);
    explorer
        .shows("1 Barcode")
        .shows("5 Image")
        .shows("▸H₁ 1 loop")
        .shows("cycle of #1")
        .shows("10 ·░▒▓ 250");
    explorer.says("▸ 1 loop interval 1.000").shows("16 of 63 at +").shows("value ").shows("┴100");
    let expected =
        ["▓▓▓▓▓▓▓▓▓", "▓█████▓▓▓", "▓█▓▓▓█▓▒▓", "▓█▓▓▓█▓▒▓", "▓█▓▓▓█▓▓▓", "▓█████▓▓▓", "▓▓▓▓▓▓▓▓▓"];
    assert_eq!(pixels(&explorer, (9, 7)), expected);
    explorer.press("5 e").shows("only the 16 of 63").hides("▓▓▓");
}

#[test]
fn in_degree_0_the_component_at_the_cursor_is_marked() {
    let mut explorer = Explorer::with_bytes(&ring(), LARGE);
    explorer.press("[ j").says("▸ 2 component interval").shows("component #2").shows("18 of 63 at +");
    assert_eq!(pixels(&explorer, (9, 7))[2], "▓·▓▓▓·▓█▓");
    explorer.press("1").press(&["l"; 30].join(" ")).shows("63 of 63 at +");
    assert_eq!(pixels(&explorer, (9, 7))[2], "█████████");
}

#[test]
fn a_volume_opens_on_a_slice_through_its_void() {
    let is_in_shell = |place: usize| {
        let from_middle = [(place / 25).abs_diff(4), (place / 5 % 5).abs_diff(2), (place % 5).abs_diff(2)];
        from_middle.into_iter().max() == Some(1)
    };
    let values: Vec<u8> = (0..175).map(|place| if is_in_shell(place) { 0 } else { 9 }).collect();
    let mut explorer = Explorer::with_bytes(&npy("7, 5, 5", &values), LARGE);
    explorer.shows("H₁ no loops").shows("▸H₂ 1 void").shows("slice 4 of 0–6");
    assert_eq!(pixels(&explorer, (5, 5))[2], "▓█▓█▓");
    explorer.press("5 k").shows("slice 3 of");
    assert_eq!(pixels(&explorer, (5, 5))[2], "▓███▓");
    explorer.press("j j j j j").shows("slice 6 of");
}

#[test]
fn two_channels_get_the_plane_and_each_can_be_shown() {
    let values: Vec<u8> = (0..25).flat_map(|pixel| [u8::from(pixel == 12) * 9, pixel % 5]).collect();
    let mut explorer = Explorer::with_bytes(&npy("5, 5, 2", &values), LARGE);
    explorer.shows("1 Plane").shows("second channel").shows("channel 1 of 2").shows("·░▒▓ 9");
    explorer.press("5 c").shows("channel 2 of 2").shows("·░▒▓ 4").press("c").shows("channel 1 of 2");
}

#[test]
fn nothing_that_is_typed_changes_a_binary_file() {
    let mut explorer = Explorer::with_bytes(&ring(), SMALL);
    explorer.press("2").says("A Netpbm image of 74 bytes.").says("--datatype image");
    explorer.press("i Enter u m").hides("TYPING").send(Input::Paste("text".into())).shows("no text to paste");
    explorer.press("s").shows("no edits to save").hides("[unsaved]");
    let own = explorer.file().display().to_string();
    explorer.press("w").send(Input::Paste(own)).press("Enter").says("the binary file itself").press("Esc");
    explorer.press("4 i").says("A binary file cannot be edited").press("Esc q");
    assert!(explorer.app.workspace.has_quit);
    assert_eq!(std::fs::read(explorer.file()).unwrap(), ring());
}

#[test]
fn a_binary_file_opens_from_the_picker_and_reloads_in_any_format() {
    let mut explorer = Explorer::example("d4", LARGE);
    let path = explorer.folder.path().join("ring.pgm");
    std::fs::write(&path, ring()).unwrap();
    explorer.press("E o").send(Input::Paste(path.display().to_string())).press("Enter").shows("▸H₁ 1 loop");
    let square = npy("4, 2", &[0, 0, 0, 1, 1, 0, 1, 1]);
    let changes: [(&[u8], &str); 4] = [
        (&square, "5 Points"),
        (&square[..square.len() - 1], "cannot be read"),
        (examples::find("d4").unwrap().text.as_bytes(), "rank M_d"),
        (&ring(), "5 Image"),
    ];
    for (bytes, shown) in changes {
        std::fs::write(&path, bytes).unwrap();
        explorer.app.handle(Event::FileChanged);
        explorer.app.tick(Instant::now() + Duration::from_secs(1));
        explorer.settle().shows("Reloaded").shows(shown).hides("[unsaved]");
    }
}
