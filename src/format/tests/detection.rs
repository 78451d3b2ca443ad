//! Which format a file is taken for, and when the user is asked.

use strum::VariantArray;

use super::*;

/// The name of the format, with `?` and each that a note suggests; or else the formats that are offered.
fn detected(text: &str) -> String {
    match parse(text, &Options::default()) {
        Ok(Document { reading, .. }) => {
            let suggestions = reading
                .notes
                .iter()
                .filter_map(|note| note.strip_suffix('.')?.split_once("pass --datatype "));
            suggestions.fold(reading.format.name().to_string(), |all, (_, name)| format!("{all} {name}?"))
        }
        Err(refusal) => {
            assert!(!refusal.choices.is_empty(), "{}", refusal.report(text));
            refusal.choices.iter().map(|choice| choice.flags[1].as_str()).collect::<Vec<_>>().join(" or ")
        }
    }
}

#[test]
fn one_sure_reading_is_taken_and_among_several_the_user_chooses() {
    let ring = |size: usize| {
        (0..size).map(|u| format!("{} {u} {}\n", (u + 1) % size, 3 * u + 1)).collect::<String>()
    };
    for (text, expected) in [
        ("poset: {chain: 2}", "yaml"),
        ("# a poset\nscc2020\n1\n1 1 0\n1 ; 0:1\n0 ;", "scc2020"),
        ("0 ; 1 1\n1 ; 1 2", "bifiltration"),
        ("0 1 1\n1 1 ; 0", "firep"),
        ("i 0\ni 1", "zigzag"),
        ("0 0.5 0 0 7\n1 0.5 0 0 7 8", "ladder"),
        ("0 0.5 0 0 7\n0 1.5 1 3 8", "ladder or points"),
        ("1 2\n3 4\n5 6", "table"),
        ("1 2\n3 4", "table"),
        ("1 2 3 4", "table"),
        ("0 1 2\n1 0 3\n2 3 0", "metric or points"),
        ("0,1,2\n0,1,2\n1,0,3\n2,3,0", "metric or points"),
        ("city,a,b\na,0,5\nb,5,0", "metric or points"),
        ("4,17,7,22,3,2", "lower-distance or metric or points"),
        ("4,17,7,22,3,-2", "table"),
        ("4\n17 7\n22 3 2", "lower-distance or metric"),
        ("4 17 7\n22 3\n2", "metric"),
        (".4\n.1 -.7\n.2 .3 .2", "metric or correlation"),
        ("4\n17\n7\n22\n3\n2\n6\n27\n26\n16", "table metric?"),
        ("1 .5 .2\n.5 1 -.3\n.2 -.3 1", "correlation or points"),
        (",a,b\na,1.0,0.5\nb,0.5,0.9999999999999999", "correlation or points"),
        ("1 .5 .2\n.7 1 -.3\n.2 -.3 1", "table"),
        ("source,target,weight\n0,1,2.5\n1,2,0.5", "edges"),
        ("id,weight,target,source\n7,2,0,1\n9,5,1,2", "edges"),
        ("x,y,from,to\n7,2,0,1\n9,5,1,2", "edges or points"),
        ("u,v,length\n0,1,2.5\n1,2,0.5", "edges"),
        ("u,v,w\n0.5,1,2.5\n1,2,0.5", "table"),
        ("from,to\n0.5,1\n1,2.5", "edges or points"),
        ("a b 1\nb c 2", "edges"),
        ("gene1,gene2,score\na,b,1\nb,c,2", "edges"),
        ("name,kind,size\na,cat,1\nb,dog,2", "table"),
        ("0 1 4\n0 2 1\n0 3 2\n1 2 5\n1 3 9\n2 3 7", "edges or points"),
        (&ring(16), "edges or points"),
        (&ring(15), "table edges?"),
        (&format!("x y z\n{}", ring(16)), "table"),
        (&format!("{}2 2 1", ring(16)), "table"),
        (&format!("{}1 0 1", ring(16)), "table"),
        (&format!("{}1 40 1", ring(16)), "table"),
    ] {
        assert_eq!(detected(text), expected, "{text}");
    }
    assert_refused("Dear reader,\nthis is a letter.", 1, "no other format known here");
    assert_refused("maps:\n  1 -> 2: |\n    1 0\n    0 1\n    1 1", 1, "poset");
}

#[test]
fn every_format_is_found_by_its_name() {
    for &datatype in Datatype::VARIANTS {
        assert_eq!(Datatype::parse(datatype.name()), Ok(datatype));
    }
}

#[test]
fn a_result_says_what_was_read_and_by_which_flags() {
    let described = |text: &str, options: &Options| {
        let Reading { points, coordinates, flags, .. } = parse(text, options).unwrap().reading;
        (points, coordinates, command_line(&flags))
    };
    let construction = Construction { function: Function::parse("the time").ok(), ..Construction::default() };
    let layout = Layout { has_header: Some(true), delay: Delay::parse("2").ok(), ..Layout::default() };
    let options = Options { construction, layout, reversed: [true, false], ..Options::default() };
    let (points, coordinates, flags) = described("the time,x\n1,5\n2,7\n3,4\n4,4", &options);
    assert_eq!((points, coordinates), (Some(3), Some(2)));
    assert!(flags.starts_with("--datatype table --homology 0 --xreverse --header --delay 2,1 "), "{flags}");
    assert!(flags.contains("--function 'the time'"), "{flags}");
    let (points, coordinates, flags) =
        described("--datatype metric\n--xbins 2\n0 1\n1 0", &Options::default());
    assert_eq!((points, coordinates), (Some(2), None));
    assert!(flags.starts_with("--datatype metric --homology 0 --bins 2,0"), "{flags}");
    assert_eq!(
        described("poset: {chain: 1}", &Options::default()),
        (None, None, "--datatype yaml".to_string())
    );
}

#[test]
fn a_flag_that_a_file_cannot_use_is_never_passed_over_in_silence() {
    let layout = Layout { delay: Delay::parse("2").ok(), ..Layout::default() };
    let options = Options { layout, ..Options::default() };
    for text in ["i 0", "--datatype metric\n0 1\n1 0", "a b 1"] {
        let reading = parse(text, &options).unwrap().reading;
        assert!(
            reading.notes.concat().contains("ignored: --delay 2,1")
                && !reading.flags.contains(&"--delay".into())
        );
    }
    assert!(parse("poset: {chain: 1}", &options).unwrap_err().message.contains("--delay"));
}

#[test]
fn of_two_files_each_takes_only_the_degree_and_the_parameters_that_it_has() {
    let shared = Options { homology: Some(1), datatype: Some(Datatype::Metric), ..Options::default() };
    let degree = |text: &str| parse_shared(text.as_bytes(), &shared).unwrap().reading.degree;
    for module in ["poset: {chain: 1}", "scc2020\n1\n1 1 0\n1 ; 0\n0 ;", "firep\nx\ny\n1 1 0\n1 1 ; 0\n0 0 ;"]
    {
        assert_eq!(degree(module), None, "{module}");
    }
    let set = Options {
        parameters: vec![("t".into(), "3".into()), ("s".into(), "4".into())],
        ..Options::default()
    };
    let with_t = parse_shared(b"parameters: {t: 1}\nposet: {chain: 1}", &set).unwrap();
    assert_eq!(with_t.parametric.unwrap().parameters.values_text(), "t = 3");
    let named = Options { datatype: Some(Datatype::Zigzag), ..Options::default() };
    assert!(!parse_shared(b"i 0", &named).unwrap().reading.notes.concat().contains("ignored"));
    for complex in ["0 1\n1 0", "i 0", "scc2020\n1\n0 1 2\n1 ; 0 1\n0 ;\n0 ;"] {
        assert_eq!(degree(complex), Some(1), "{complex}");
    }
}
