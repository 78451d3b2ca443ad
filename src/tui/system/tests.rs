//! Bytes in packets, by a clock that the tests set.

use std::time::{Duration, Instant};

use crossterm::event::{Event as Input, KeyModifiers};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::decoder::Decoder;
use super::input;
use crate::testing::{for_cases, small};
use crate::tui::event::Event;
use crate::tui::keys::key_name;

/// Each packet comes that many milliseconds after the one before. Returns each event with its time.
fn timed(packets: &[(u64, &[u8])]) -> Vec<(Duration, Event)> {
    let start = Instant::now();
    let (mut decoder, mut now, mut events) = (Decoder::default(), start, Vec::new());
    for &(gap, packet) in packets.iter().chain([&(100_000, &b""[..])]) {
        now += Duration::from_millis(gap);
        if let Some(due) = decoder.due().filter(|&due| due < now) {
            events.extend(decoder.finish(due).into_iter().map(|event| (due - start, event)));
        }
        decoder.feed(packet, now);
    }
    events
}

/// Keys by their names, and a paste in angle brackets.
fn decoded(packets: &[(u64, &[u8])]) -> String {
    let name = |(_, event): (Duration, Event)| match event {
        Event::Burst(text) => text.chars().map(|c| key_name(input::key_of(c))).collect::<Vec<_>>().join(" "),
        Event::Input(Input::Key(key)) if key.modifiers == KeyModifiers::SHIFT => {
            format!("Shift-{}", key_name(key))
        }
        Event::Input(Input::Key(key)) => key_name(key),
        Event::Input(Input::Mouse(mouse)) => format!("{:?}@{},{}", mouse.kind, mouse.column, mouse.row),
        Event::Input(Input::Paste(text)) => format!("<{text}>"),
        _ => panic!("no input"),
    };
    timed(packets).into_iter().map(name).collect::<Vec<_>>().join(" ").replace("> <", "")
}

/// As xterm, tmux, rxvt and the Linux console send them.
const SEQUENCES: &[(&str, &str)] = &[
    ("\x1b[B", "Down"),
    ("\x1bOA", "Up"),
    ("\x1b[1;2D", "Shift-Left"),
    ("\x1b[6;2~", "Shift-PageDown"),
    ("\x1b[1~", "Home"),
    ("\x1b[8~", "End"),
    ("\x1b[3~", "Delete"),
    ("\x1b[Z", "Shift-Tab"),
    ("\x1b[[B", "F(2)"),
    ("\x1b[24~", "F(12)"),
    ("\x1b[115;5u", "Ctrl-S"),
    ("\x1b[<0;50;6M", "Down(Left)@49,5"),
    ("\x1b[<34;300;1M", "Drag(Right)@299,0"),
    ("\x1b[<65;0;0M", "ScrollDown@0,0"),
    ("\x1b[M s!", "Down(Left)@82,0"),
    ("\x1b[200~# square grid: λ\x1b[B\x1b[201~", "<# square grid: λ\x1b[B>"),
];

#[test]
fn esc_before_a_sequence_leaves_it_whole() {
    for (bytes, name) in SEQUENCES {
        assert_eq!(decoded(&[(0, format!("x\x1b{bytes}\x1bq").as_bytes())]), format!("x Esc {name} Esc q"));
    }
}

#[test]
fn packets_that_are_close_may_be_cut_anywhere() {
    let keys = [
        ("\x1b", "Esc"),
        ("q", "q"),
        ("界", "界"),
        ("\x03", "Ctrl-C"),
        ("\x7f", "Backspace"),
        ("\r", "Enter"),
    ];
    let all = [SEQUENCES, &keys].concat();
    for_cases(300, small(), |random| {
        let rng = &mut random.rng;
        let (bytes, names): (String, Vec<&str>) = (0..6).map(|_| *all.choose(rng).unwrap()).unzip();
        let (mut rest, mut packets) = (bytes.as_bytes(), Vec::new());
        while !rest.is_empty() {
            let length = rng.random_range(1..=rest.len().min(9));
            packets.push((rng.random_range(0..50), rest.split_off(..length).unwrap()));
        }
        assert_eq!(decoded(&packets), names.join(" ").replace("> <", ""), "{packets:?}");
    });
}

#[test]
fn the_rest_of_a_sequence_that_comes_late_is_no_keys() {
    for (bytes, name) in SEQUENCES {
        // What is cut after its Esc has by then been taken for that key, and so has an Esc in a paste.
        let bytes = bytes.replace("λ\x1b[B", "λ");
        let name = name.replace("λ\x1b[B", "λ");
        for cut in 1..bytes.len() {
            let (head, tail) = bytes.as_bytes().split_at(cut);
            for gap in [100, 900] {
                let found = decoded(&[(0, head), (gap, tail), (100, b"q")]);
                assert_eq!(found.replace("Esc ", ""), format!("{name} q"), "{head:?}, {gap} ms");
            }
        }
    }
    let slowly: Vec<(u64, &[u8])> = b"\x1b[200~sq\x1b[201~".chunks(1).map(|byte| (200, byte)).collect();
    assert_eq!(decoded(&slowly), "Esc <sq>");
}

#[test]
fn half_a_sequence_swallows_no_key() {
    for half in ["\x1b[", "\x1bO", "\x1b[1;", "\x1b[<0;5", "\x1b[20", "\x1b]11;rgb"] {
        assert_eq!(decoded(&[(0, half.as_bytes()), (0, b"\x03")]), "Ctrl-C", "{half:?}");
        assert_eq!(decoded(&[(0, half.as_bytes()), (0, b"\x1b[A")]), "Up", "{half:?}");
        assert_eq!(decoded(&[(0, half.as_bytes()), (1500, b"2"), (300, b"q")]), "2 q", "{half:?}");
    }
    assert_eq!(decoded(&[(0, b"\x1b["), (100, b"q")]), "q");
    assert_eq!(decoded(&[(0, b"\x1b["), (1500, b"B")]), "B");
    assert_eq!(decoded(&[(0, b"\xe7\x95"), (100, b"q")]), "q");
}

#[test]
fn keys_that_start_like_a_sequence_are_still_keys() {
    assert_eq!(decoded(&[(0, b"\x1b"), (150, b"["), (150, b"q"), (150, b"B")]), "Esc [ q B");
    assert_eq!(decoded(&[(0, b"\x1b"), (150, b"O"), (400, b"B")]), "Esc O B");
    assert_eq!(decoded(&[(0, b"\x1b]")]), "Esc ]");
    assert_eq!(decoded(&[(0, b"\x1b]2i")]), "Esc ] 2 i");
}

#[test]
fn what_the_terminal_tells_by_itself_is_no_keys() {
    for reply in [
        "\x1b]11;rgb:ffff/ffff/ffff\x1b\\",
        "\x1b]52;c;cXVz\x07",
        "\x1bP>|tmux 3\x1b\\",
        "\x1b[?62;4c",
        "\x1b[I",
    ] {
        assert_eq!(decoded(&[(0, format!("j{reply}k").as_bytes())]), "j k");
    }
}

#[test]
fn a_key_waits_for_nothing_and_esc_only_a_moment() {
    for (bytes, most) in [("j", 1), ("\x1b[B", 1), ("\x1b[200~a\x1b[201~", 1), ("\x1b", 60)] {
        assert!(timed(&[(0, bytes.as_bytes())])[0].0 <= Duration::from_millis(most), "{bytes:?}");
    }
}

#[test]
fn a_paste_with_no_end_gives_way_to_keys() {
    let start: (u64, &[u8]) = (0, b"\x1b[200~sq");
    assert_eq!(decoded(&[start, (0, b"\x03")]), "<sq> Ctrl-C");
    assert_eq!(decoded(&[start, (300, b"\x03"), (300, b"\x03"), (300, b"d")]), "<sq> Ctrl-C Ctrl-C d");
    assert_eq!(decoded(&[start, (100, b"\x1b"), (600, b"jjj")]), "<sq> Esc j j j");
    assert_eq!(decoded(&[start, (600, b"q")]), "<sq> q");
}

#[test]
fn a_paste_that_stalls_stays_a_paste() {
    let start: (u64, &[u8]) = (0, b"\x1b[200~sq\r");
    assert_eq!(decoded(&[start, (3000, b"\nuare"), (3000, b"s\x1b[201~q")]), "<sq\ruares> q");
    assert_eq!(decoded(&[start, (60_000, b"us\x1b[201~")]), "<sq\rus>");
    assert_eq!(decoded(&[(0, b"\x1b[200~a\x1b[201~sq\x1b[201~")]), "<asq>");
    let long = "name: without brackets\r".repeat(10);
    assert!(decoded(&[(0, long.as_bytes()), (400, b"square")]).ends_with("Enter <square>"));
}

#[test]
fn ctrl_c_gets_through_after_any_bytes() {
    let pieces: Vec<&[u8]> =
        b"\x1b \x1b[ \x1b[200~ \x1b[201~ \x1b[M \x1b]1; [ O < 9999999999 ; M ~ \xf0 \x9f \0 q"
            .split(|&byte| byte == b' ')
            .collect();
    for_cases(2000, small(), |random| {
        let rng = &mut random.rng;
        let mut packets: Vec<(u64, &[u8])> =
            (0..7).map(|_| (*[0, 30, 100, 600].choose(rng).unwrap(), *pieces.choose(rng).unwrap())).collect();
        packets.push((rng.random_range(0..700), b"\x03"));
        assert!(decoded(&packets).ends_with("Ctrl-C"), "{packets:?}");
    });
}

#[test]
fn files_are_told_from_keys() {
    let files =
        ["# square grid", "intervals:\r- '[1,2]'", "name: quod", "scc2020\r2\r", "x,y\r0,1\r1,0\r.5,.5\r"];
    for file in files {
        assert!(input::looks_like_a_file(file), "{file:?}");
    }
    for keys in
        ["jjjq", "2iname: a\rb: c\r", "iname: a", ":R2 -= R1\r:R1 *= -1\r", "g[1,2]\rg[1,3]\rg[2,3]\r"]
    {
        assert!(!input::looks_like_a_file(keys), "{keys:?}");
    }
}
