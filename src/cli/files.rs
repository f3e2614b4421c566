//! Reading inputs and writing results. The path `-` is standard input or output.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use clap::Args;

use crate::scenario::limits::{MOST_BYTES, check_size};
use crate::{Error, Result, Scenario};

fn is_stream(path: &Path) -> bool {
    path == Path::new("-")
}

/// Hands the file's name and bytes to `reader`.
pub fn read<T>(path: &Path, reader: impl FnOnce(&str, &[u8]) -> Result<T>) -> Result<T> {
    let name = if is_stream(path) { "standard input".into() } else { path.to_string_lossy() };
    let bytes = load(path).map_err(|error| error.in_file(&name))?;
    reader(&name, &bytes)
}

/// As [`read`], for a file that has been read before. A stream has nothing left by then.
pub fn reread<T>(
    path: &Path,
    reader: impl FnOnce(&str, &[u8]) -> Result<Option<T>>,
) -> Result<Option<T>> {
    if path.is_file() { read(path, reader) } else { Ok(None) }
}

/// Stops at the limit, since a stream may be endless.
fn load(path: &Path) -> Result<Vec<u8>> {
    let stated = path.metadata().map_or(0, |file| file.len());
    check_size(stated, "the file")?;
    let mut bytes = Vec::with_capacity(stated as usize);
    let mut take =
        |source: &mut dyn Read| source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes);
    let size = match is_stream(path) {
        true => take(&mut io::stdin()),
        false => File::open(path).and_then(|mut file| take(&mut file)),
    };
    check_size(size.map_err(|error| failed("read", &error))? as u64, "the file")?;
    Ok(bytes)
}

#[derive(Args)]
pub struct Output {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    pub fn to(path: PathBuf) -> Self {
        Self { output: Some(path) }
    }

    pub fn file(&self) -> Option<&Path> {
        self.output.as_deref().filter(|path| !is_stream(path))
    }

    /// With its terrain's paths leading from where it goes.
    pub fn write_scenario(&self, mut scenario: Scenario) -> Result<()> {
        super::terrain::rebase(&mut scenario, self.file());
        self.write(&scenario.to_json())
    }

    /// Fails now, not after a long run, if the file is an input or cannot be written.
    pub fn check<'a>(&self, inputs: impl IntoIterator<Item = &'a Path>) -> Result<()> {
        let Some(path) = self.file() else { return Ok(()) };
        let fault = |error: Error| error.in_file(&path.to_string_lossy());
        if path.is_file() && inputs.into_iter().any(|input| is_same_file(input, path)) {
            return Err(fault(Error::new("this is also an input; give -o another file")));
        }
        let tried = if path.is_file() || path.is_dir() {
            File::options().write(true).open(path).map(drop)
        } else if path.symlink_metadata().is_ok() {
            // Opening and closing a pipe would end it for its reader.
            Ok(())
        } else {
            File::create_new(path).map(drop).and_then(|()| fs::remove_file(path))
        };
        tried.map_err(|error| fault(failed("write", &error)))
    }

    /// If the file fails after all, the text goes to standard output, so that it is not lost.
    pub fn write(&self, text: &str) -> Result<()> {
        let Some(path) = self.file() else { return print(text) };
        fs::write(path, text).or_else(|error| {
            print(text)?;
            let error = failed("write", &error).in_file(&path.to_string_lossy());
            Err(Error::new(format!("{error}; the result went to standard output instead")))
        })
    }
}

/// A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(failed("write", &error).in_file("standard output"))
        }
        _ => Ok(()),
    }
}

pub fn failed(verb: &str, error: &io::Error) -> Error {
    let message = error.to_string();
    let cause = message.split(" (os error").next().unwrap_or_default();
    Error::new(format!("cannot {verb} it: {}", cause.to_lowercase()))
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        let path = if is_stream(path) { Path::new("/dev/stdin") } else { path };
        path.metadata().ok().map(|file| (file.dev(), file.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| path.canonicalize().ok();
    identity(a).is_some_and(|a| Some(a) == identity(b))
}
