//! Runs the command, on files that a test writes or on those of other tools.
#![cfg(feature = "cli")]

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const PROGRAM: &str = env!("CARGO_BIN_EXE_relayplan");

pub struct Run {
    pub status: i32,
    pub out: String,
    pub said: String,
}

impl Run {
    pub fn of(command: &mut Command) -> Self {
        let done = command.output().unwrap();
        let [out, said] = [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: done.status.code().unwrap(), out, said }
    }
}

/// A folder that holds yard.csv, to run commands in.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        let desk = Self(TempDir::new().unwrap());
        desk.put("yard.csv", include_str!("../fixtures/yard.csv"));
        desk
    }

    pub fn put(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(PROGRAM);
        command.args(line.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// Standard output and standard error.
    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> (String, String) {
        let done = Run::of(&mut self.command(line));
        assert_eq!(done.status, status, "{line}: {}", done.said);
        (done.out, done.said)
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line, 0).0).unwrap()
    }
}

/// Runs among the files of other tools. A word of `line` that names one of `written` becomes that
/// file.
pub fn run_with(line: &str, written: &[(&str, &[u8])]) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let word = |word: &str| match written.iter().find(|(name, _)| *name == word) {
        Some((name, bytes)) => {
            fs::write(folder.path().join(name), bytes).unwrap();
            folder.path().join(name).into_os_string()
        }
        None => word.into(),
    };
    let samples = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/other-tools");
    Run::of(Command::new(PROGRAM).args(line.split_whitespace().map(word)).current_dir(samples))
}
