//! Signals, hang-ups, and a shell's control of its jobs.

use rustix::process::{Pid, Signal, kill_process};

use super::*;

fn assert_recovers(folder: &TempDir) {
    assert_eq!((saved(folder).as_str(), recovery_files(folder)), (D4, 1));
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[], (80, 24));
    assert_eq!(running.shows("was recovered").send("rsq").finish(), Some(0));
    assert_eq!((saved(folder), recovery_files(folder)), (format!("# mine{D4}"), 0));
}

#[test]
fn sigterm_restores_the_terminal_and_keeps_the_text() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i# mine").shows("# mine");
    kill_process(Pid::from_child(&running.child), Signal::TERM).unwrap();
    assert_eq!(running.finish(), Some(143));
    assert_restored(&running);
    assert_recovers(&folder);
}

#[test]
fn a_hang_up_ends_the_process_and_keeps_the_text() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i# mine").shows("# mine");
    let Running { mut child, pty, .. } = running;
    drop(pty);
    assert_eq!(child.wait().unwrap().code(), Some(129));
    assert_recovers(&folder);
}

#[test]
fn ctrl_z_and_sigtstp_give_the_shell_its_terminal_until_fg() {
    let folder = folder();
    let script = r#"/bin/sh -c 'echo $$ > pid; exec "$0" work/d4.yaml' "$0"
        echo stopped once; read line; fg; echo stopped twice; read line; fg"#;
    let mut running = in_shell(&folder, "-mc", script);
    running.shows("= 1 = rank M_d").send("\x1a").shows("stopped once");
    assert_restored(&running);
    running.send("\n").shows("= 1 = rank M_d");
    let pid = fs::read_to_string(folder.path().join("pid")).unwrap().trim().parse().unwrap();
    kill_process(Pid::from_raw(pid).unwrap(), Signal::TSTP).unwrap();
    assert_restored(running.shows("stopped twice"));
    assert_eq!(running.send("\n").shows("= 1 = rank M_d").send("q").finish(), Some(0));
}

#[test]
fn ctrl_z_without_a_shell_does_not_hang() {
    let folder = folder();
    assert_eq!(open(&folder).send("\x1a").shows("no shell").send("q").finish(), Some(0));
}

/// Under a shell that runs `script` once the explorer has stopped.
fn as_job(folder: &TempDir, script: &str) -> Running {
    let script = format!(r#"/bin/sh -c 'echo $$ > pid; exec "$0" work/d4.yaml' "$0"; {script}"#);
    let mut running = in_shell(folder, "-mc", &script);
    running.shows("= 1 = rank M_d");
    running
}

fn signal_the_job(folder: &TempDir, signal: Signal) {
    let pid = fs::read_to_string(folder.path().join("pid")).unwrap().trim().parse().unwrap();
    kill_process(Pid::from_raw(pid).unwrap(), signal).unwrap();
}

#[test]
fn a_stopped_job_can_be_killed_and_keeps_its_text() {
    for signal in [Signal::TSTP, Signal::STOP] {
        let folder = folder();
        // Some shells leave it to the user to wake the job.
        let mut running = as_job(&folder, "kill %1; bg; wait %1; echo status $?");
        running.send("2i# mine").shows("# mine");
        signal_the_job(&folder, signal);
        assert!(!running.shows("status 143").emulator.screen().alternate_screen());
        assert_recovers(&folder);
    }
}

#[test]
fn after_sigstop_fg_sets_the_terminal_up_again() {
    let folder = folder();
    let mut running = as_job(&folder, r"stty sane; printf '\033[2Jstopped'; read line; fg");
    signal_the_job(&folder, Signal::STOP);
    running.shows("stopped").send("\n").shows("= 1 = rank M_d");
    assert_eq!(running.send("q").finish(), Some(0));
    assert_restored(&running);
}

#[test]
fn in_the_background_it_stops_again_and_keys_after_ctrl_z_do_nothing() {
    let folder = folder();
    let mut running = as_job(&folder, "bg; sleep 1; echo waiting; read line; fg");
    running.send("2i# mine\x1b\x1as").shows("waiting");
    assert_restored(&running);
    running.send("\n").shows("[unsaved]");
    assert_eq!(saved(&folder), D4);
}
