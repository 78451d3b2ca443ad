//! The commands, as a script would call them.

use std::io::{Read, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

fn command(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_intmult-tui"));
    command.args(arguments.split(' ')).current_dir(env!("CARGO_MANIFEST_DIR")).env("LC_ALL", "C.UTF-8");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// The exit status, standard output and standard error.
fn run(arguments: &str, input: &str) -> (i32, String, String) {
    let mut child = command(arguments).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code().unwrap(),
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

fn output(arguments: &str, input: &str) -> String {
    let (status, output, errors) = run(arguments, input);
    assert_eq!(status, 0, "{errors}");
    output
}

fn ask(arguments: &str) -> Value {
    serde_json::from_str(&output(&format!("{arguments} --json"), "")).unwrap()
}

#[test]
fn summands_have_their_json_fields() {
    let summands = json!([
        {"sources": ["1", "4"], "sinks": ["3"], "dies_at": [], "multiplicity": 1},
        {"sources": ["2"], "sinks": ["2"], "dies_at": ["3"], "multiplicity": 1},
    ]);
    let remainder = json!({"generators": 0, "dimension_vector": {}});
    assert_eq!(
        ask("summands examples/d4.yaml --verify --field GF(5)"),
        json!({"field": "F5", "dimension": 5, "interval_decomposable": true, "summands": summands, "remainder": remainder, "verified": true,
            "verification": {"found": 2, "none_missed": true, "others": 6, "out_of_reach": null},
            "input": {"format": "yaml", "degree": null, "points": null, "coordinates": null, "flags": ["--datatype", "yaml", "--field", "F5"]}, "notes": []})
    );
    assert_eq!(output("examples/d4.yaml", ""), output("summands examples/d4.yaml", ""));
}

#[test]
fn intervals_have_their_json_fields() {
    let list = ask("intervals examples/ladder.yaml --filter crt1-rough,zp --ranks");
    assert_eq!((list["intervals"].as_array().unwrap().len(), &list["complete"]), (5, &json!(true)));
    let expected = json!({
        "sources": ["1"], "sinks": ["4"], "dies_at": ["1'"], "multiplicity": 1,
        "criteria": ["crt0", "crt1-rough", "crt1", "crt2", "zp"], "generalized_rank": 1, "signed_multiplicity": 1,
    });
    assert!(list["intervals"].as_array().unwrap().contains(&expected));
    assert_eq!(ask("intervals examples/ladder.yaml --limit 2")["complete"], false);
}

#[test]
fn explanations_have_their_json_fields() {
    let maps = ask("explain examples/ladder.yaml --interval [{2,1'},{4,3'}]");
    assert_eq!(maps["ranks"], json!({"g": 7, "g1": 3, "g2": 3}));
    assert_eq!(maps["reduced_form"], json!({"r1": 2, "r1_prime": 1, "r2": 2, "r2_prime": 1, "rank_md": 1}));
    assert_eq!(maps["stages"].as_array().unwrap().len(), 8);
    assert_eq!(maps["stages"][0]["matrix"][0], json!(["1", "0", "0", "-1", "0", "0", "0", "0", "0"]));
    assert_eq!(maps["witnesses"][0]["inclusion"]["2"], json!(["0", "1", "0"]));
    assert_eq!(
        ask("explain examples/presentation.yaml --method presentation")["ranks"],
        json!({"with_g3": 8, "without_g3": 7})
    );
    let cover = ask("explain examples/bipath-filtration.yaml --method cover");
    assert_eq!((&cover["multiplicity"], &cover["cover"]["shape"]), (&json!(1), &json!("zigzag")));
    assert_eq!(cover["bipath_diagram"].as_object().unwrap().len(), 5);
}

#[test]
fn failures_have_their_exit_statuses() {
    for (arguments, input, status, start) in [
        ("summands -", "poset: {chain: 2}\ndims: {3: 1}", 1, "<stdin>:2:8: `3` is not an element"),
        ("summands no-such-file", "", 1, "no-such-file: cannot read"),
        ("explain examples/d4.yaml --interval [3,1]", "", 1, "examples/d4.yaml: --interval: not an interval"),
        ("convert examples/d4.yaml --to scc", "", 1, "examples/d4.yaml: scc2020 holds modules on grids"),
        ("intervals -", "poset: {grid: [12, 12]}", 1, "<stdin>: the list is out of reach"),
        ("summands examples/d4.yaml --field 4", "", 2, "error:"),
        ("intervals examples/d4.yaml --filter crtx", "", 2, "error:"),
        ("explain examples/two-parameters.scc", "", 2, "error:"),
    ] {
        let (found, output, errors) = run(arguments, input);
        assert!(
            found == status && output.is_empty() && errors.starts_with(start),
            "{arguments}: {found} {errors}"
        );
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = command("intervals - --limit 100000000").spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"poset: {grid: [12, 12]}").unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn names_stay_text_in_every_output() {
    let module = r#"{poset: {arrows: ["=1+1 -> a_1 50% <α> & \e\x9b"]}, intervals: [{sources: ["=1+1"], sinks: ["a_1 50% <α> & \e\x9b"]}], select: '{=1+1}'}"#;
    for (arguments, expected) in [
        ("summands -", r"a_1 50% <α> & \x1b\x9b"),
        ("summands - --json", r"& \u001b\u009b"),
        ("summands - --csv", "\n\"'=1+1\","),
        ("summands - --svg", "&lt;α&gt; &amp;"),
        ("explain - --latex", r"a\_1 50\% \ensuremath{<}\ensuremath{\alpha}"),
        ("convert - --to yaml", r"& \u001b\u009b"),
    ] {
        let text = output(arguments, module);
        assert!(text.contains(expected) && !text.contains(['\x1b', '\u{9b}']), "{arguments}:\n{text}");
    }
}

#[test]
fn scc_output_is_plain() {
    let (_, text, notes) =
        run("convert - --to scc", "# note\nscc2020\n2\n1 1 0\n--reverse 1\n\n1 0.50 ; 0\n2 0 ;");
    assert_eq!(text, "scc2020\n2\n1 1 0\n-1 0.50 ; 0\n-2 0 ;\n");
    assert!(notes.contains("negated"));
}

#[test]
fn the_program_describes_itself() {
    assert!(output("--help", "").contains("Examples:"));
    assert!(output("--version", "").contains(env!("CARGO_PKG_VERSION")));
    assert!(output("completions bash", "").contains("--interval"));
    assert!(output("man", "").contains(r"\-\-filter"));
    assert_eq!(output("examples d4", ""), include_str!("../examples/d4.yaml"));
}

#[test]
fn every_output_says_what_was_read() {
    let complex = "scc2020\n1\n1 2 1\n1 ; 0 1\n1 ; 0\n1 ; 0\n0 ;\n";
    let text = output("summands -", complex);
    assert!(text.starts_with("scc2020, H₁, field F2, chain of 2") && text.contains("--homology 0"), "{text}");
    let report: Value = serde_json::from_str(&output("summands - --json", complex)).unwrap();
    assert_eq!((&report["input"]["format"], &report["input"]["degree"]), (&json!("scc2020"), &json!(1)));
    assert!(report["notes"][1].as_str().unwrap().contains("homology in degree 0"));
    for arguments in ["summands - --csv", "summands - --svg", "convert - --to yaml"] {
        assert!(run(arguments, complex).2.contains("note: The module is zero."), "{arguments}");
    }
}

#[test]
fn binned_grades_are_numbers_in_csv() {
    let table = output("summands - --csv --bins 3", "scc2020\n1\n2 2 0\n0.5 ; 0\n1 ; 1\n0 ;\n0.9 ;");
    assert!(table.ends_with("\"2/3\",1,0.33333333333333333,0.66666666666666667\n"), "{table}");
}

#[test]
fn verification_says_when_its_second_half_is_out_of_reach() {
    let large = "poset: {grid: [200, 200]}\nintervals: ['[(1,1),(2,2)]']";
    let text = output("summands - --verify", large);
    assert!(text.contains("Verified by the formula: 1 interval") && text.contains("Not verified that none"));
    let report: Value = serde_json::from_str(&output("summands - --verify --json", large)).unwrap();
    assert_eq!((&report["verified"], &report["verification"]["none_missed"]), (&json!(true), &Value::Null));
}

#[test]
fn decompositions_have_their_json_fields_and_their_parts_open_alone() {
    let report = ask("decompose examples/rotation.yaml --field 5 --verify");
    assert_eq!(report["verification"], json!({"not_shown_local": []}));
    let summands = report["summands"].as_array().unwrap();
    assert_eq!(summands.len(), 2);
    assert_eq!(summands[0]["dimension_vector"], json!({"a": 1, "b": 1, "c": 1, "d": 1, "z": 2}));
    assert_eq!(
        (&summands[0]["relations"], &summands[0]["interval"], &summands[0]["proved"]),
        (&json!(["z", "z"]), &json!(false), &json!(true))
    );
    let part = output("convert examples/rotation.yaml --field 5 --to yaml --part 2", "");
    let text = output("compare - examples/rotation.yaml --field 5", &part);
    assert!(
        text.contains("not isomorphic. They share 1 summand.")
            && text.contains("Only in examples/rotation.yaml"),
        "{text}"
    );
    assert_eq!(output("decompose examples/rotation.yaml --csv", "").lines().count(), 2);
}

#[test]
fn a_module_is_isomorphic_to_its_written_decomposition() {
    for (file, field) in [("examples/two-parameters.scc", "2"), ("examples/ladder-negative.yaml", "Q")] {
        let sum = output(&format!("convert {file} --to sccsum"), "");
        let report = output(&format!("compare - {file} --field {field} --json"), &sum);
        assert_eq!(serde_json::from_str::<Value>(&report).unwrap()["isomorphic"], true);
    }
    for (arguments, input, words) in [
        (
            "compare - examples/d4.yaml",
            "poset: {chain: 4}",
            "the posets differ, as 3 is below 4 only in <stdin>",
        ),
        ("compare - examples/d4.yaml", "poset: {chain: 5}", "only <stdin> has the element 5"),
        (
            "compare - examples/d4.yaml",
            "field: 3\nposet: {chain: 4}",
            "the fields differ, F3 here and Q there",
        ),
        ("convert examples/d4.yaml --to yaml --part 3", "", "there is no summand 3"),
    ] {
        let (status, _, errors) = run(arguments, input);
        assert!(status == 1 && errors.contains(words), "{errors}");
    }
}

#[test]
fn a_slice_has_exact_ends() {
    let module = "scc2020\n2\n2 3 0\n1 2 ; 0\n3 1 ; 0 1\n0 0 ;\n1 -1 ;\n-inf 0 ;";
    let bars = |line: &str| {
        serde_json::from_str::<Value>(&output(&format!("slice - --json {line}"), module)).unwrap()["bars"]
            .clone()
    };
    let bar = |birth: &str, death: Option<&str>| json!({"birth": birth, "death": death, "multiplicity": 1});
    assert_eq!(
        bars("--from 0,0 --to 3,1"),
        json!([bar("0", None), bar("0", Some("2")), bar("1/3", Some("1"))])
    );
    assert_eq!(
        bars("--from -1,1 --to 1,1"),
        json!([bar("-inf", None), bar("0.5", None), bar("1", Some("2"))])
    );
    let (status, _, errors) = run("slice - --from 0,1 --to 1,0", module);
    assert!(status == 1 && errors.contains("runs against axis 2"), "{errors}");
}

#[test]
fn each_of_two_files_takes_the_flags_that_it_has_a_use_for() {
    for (file, form) in [
        ("examples/circle.csv --function gaussian --bins 9", "yaml"),
        ("examples/filtration-tree.yaml", "scc"),
    ] {
        let written = output(&format!("convert {file} --homology 1 --to {form}"), "");
        let report = output(&format!("compare {file} - --homology 1 --json"), &written);
        let report: Value = serde_json::from_str(&report).unwrap();
        assert!(report["isomorphic"] == true && report["shared"] != 0, "{report}");
        let caveat = if form == "yaml" { "after --bins" } else { "is continued" };
        assert!(report["notes"][0].as_str().unwrap().contains(caveat), "{report}");
        assert!(report["second"]["notes"][0].as_str().unwrap().contains("ignored for it"), "{report}");
    }
}

/// The `stages` of a pipe, the first of which gets `input`.
fn piped(stages: &[&str], input: &str) -> String {
    stages.iter().fold(input.to_string(), |text, stage| output(stage, &text))
}

#[test]
fn bases_and_isomorphisms_have_their_json_fields() {
    let kernel_and_image = "poset: {chain: 2}\nmaps: {1 -> 2: [[2, 4]]}";
    let report: Value =
        serde_json::from_str(&output("decompose - --bases --json", kernel_and_image)).unwrap();
    let [kernel, image] = &report["summands"].as_array().unwrap()[..] else { panic!("{report}") };
    assert_eq!((&kernel["maps"], &kernel["inclusions"]), (&json!([]), &json!([{"1": [["2"], ["-1"]]}])));
    assert_eq!(image["maps"], json!([{"from": "1", "to": "2", "matrix": [["1"]]}]));
    assert_eq!(image["inclusions"], json!([{"1": [["1"], ["0"]], "2": [["2"]]}]));
    assert_eq!(report["module"]["maps"][0]["matrix"], json!([["2", "4"]]));

    let same = ask("compare examples/d4.yaml examples/d4.yaml --bases");
    assert_eq!(same["isomorphism"]["2"], json!([["1", "0"], ["0", "1"]]));
    assert_eq!(
        ask("compare examples/d4.yaml examples/d4-no-summand.yaml --bases").get("isomorphism"),
        Some(&Value::Null)
    );
    let ends = ask("hom examples/d4.yaml --bases");
    assert_eq!(
        (&ends["hom"], &ends["ext"], ends["basis"].as_array().unwrap().len()),
        (&json!(2), &json!([1]), 2)
    );
}

#[test]
fn operations_chain_through_pipes_and_keep_the_names() {
    for example in
        ["d4.yaml", "ladder.yaml", "chain.yaml", "presentation.yaml", "filtration.yaml", "two-parameters.scc"]
    {
        let stages = [&*format!("apply dual examples/{example}"), "apply scramble -", "apply dual -"];
        let verdict = output(&format!("compare examples/{example} -"), &piped(&stages, ""));
        assert!(verdict.contains("The modules are isomorphic"), "{example}: {verdict}");
    }
    let moved = piped(
        &[
            "apply tau -",
            "apply sum - examples/chain.yaml",
            "apply restrict - --to {2,4}",
            "summands - --csv",
        ],
        "poset: {chain: 5}\ndims: {1: 1}",
    );
    assert!(moved.contains("\n2,2,4,2\n"), "{moved}");
}

#[test]
fn the_quiver_says_how_much_of_it_is_shown() {
    let d4 = ask("ar-quiver examples/d4.yaml");
    let counts = ["vertices", "arrows", "translates"].map(|field| d4[field].as_array().unwrap().len());
    assert_eq!((&d4["complete"], counts), (&json!(true), [12, 15, 8]));
    let start = ask("ar-quiver examples/d4.yaml --limit 11");
    assert_eq!((&start["complete"], &start["finite"]), (&json!(false), &json!(true)));
    let crown = output("ar-quiver examples/crown.yaml --ascii", "");
    assert!(
        crown.is_ascii() && crown.contains("is infinite") && crown.contains("No summand of M"),
        "{crown}"
    );
    assert_eq!(output("ar-quiver examples/d4.yaml --latex", "").matches("\\arrow").count(), 15 + 4);
    assert!(output("ar-quiver examples/d4.yaml --svg", "").contains("×1"));
}

#[test]
fn bad_requests_of_the_algebra_name_their_cause() {
    let huge = "poset: {grid: [900, 900]}\npresentation: {generators: ['(1,1)', '(1,1)']}";
    for (arguments, input, cause) in [
        ("hom examples/d4.yaml examples/chain.yaml", "", "only examples/chain.yaml has the element 5"),
        (
            "hom examples/chain.yaml -",
            "field: 3\nposet: {chain: 5}",
            "the fields differ, Q here and F3 there",
        ),
        (
            "apply sum examples/d4.yaml examples/d4.yaml examples/d4-outward.yaml",
            "",
            "cannot add examples/d4-outward.yaml",
        ),
        ("apply restrict examples/d4.yaml --to {1,7}", "", "`7` is not an element"),
        ("apply restrict examples/d4.yaml --to {}", "", "at least one element"),
        ("decompose - --bases", huge, "too large to write out"),
        ("apply radical -", huge, "too large to write out"),
        ("ar-quiver -", huge, "810000 elements, past the limit"),
        ("ar-quiver examples/crown.yaml --interval {a,b,c,d}", "", "not on the part of the quiver"),
    ] {
        let (status, _, errors) = run(arguments, input);
        assert!(status == 1 && errors.contains(cause), "{arguments}: {errors}");
    }
}

#[test]
fn files_that_differ_only_by_rounding_are_told_so() {
    let rounded = output("convert examples/two-parameters.scc --to scc", "").replace("1.5", "1.50000001192");
    let verdict = output("compare examples/two-parameters.scc -", &rounded).replace('\n', " ");
    assert!(verdict.contains("not isomorphic") && verdict.contains("1.5 and 1.50000001192"), "{verdict}");
}
