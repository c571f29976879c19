//! Where results go. A file is replaced only once its new content is complete.

use std::fs::{self, OpenOptions};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use super::draft::Draft;

#[derive(Debug, thiserror::Error)]
pub enum OutputError {
    #[error("cannot write {name}: {source}; check the folder, its permissions and the free space")]
    Io { name: String, source: io::Error },
    /// The format cannot hold the results.
    #[error("{name} is not written: {why}")]
    Unfit { name: String, why: String },
}

/// Rows that wait until the whole file can be made, one to a line.
struct Held {
    bytes: Vec<u8>,
    /// How many more may come, and what to say if that is not enough.
    room: usize,
    too_many: &'static str,
}

enum Target {
    /// Standard output, a device or a pipe.
    Stream(Box<dyn Write + Send>),
    Draft(Draft),
}

pub struct Output {
    target: Target,
    held: Option<Held>,
    name: String,
    pub is_terminal: bool,
    pub colour: bool,
    /// Whether a table of records is left out, and only the text round it written.
    pub skips_records: bool,
}

impl Output {
    /// Standard output for no path, or for `-`.
    pub fn open(path: Option<&Path>) -> Result<Self, OutputError> {
        let Some(path) = path.filter(|&path| path != "-" && path != "/dev/stdout") else {
            let colour = anstream::stdout().current_choice() != anstream::ColorChoice::Never;
            let target = Target::Stream(Box::new(io::stdout()));
            let is_terminal = io::stdout().is_terminal();
            return Ok(Self {
                target,
                held: None,
                name: "standard output".into(),
                is_terminal,
                colour,
                skips_records: false,
            });
        };
        let name = path.display().to_string();
        match open_target(path) {
            Ok(target) => {
                Ok(Self { target, held: None, name, is_terminal: false, colour: false, skips_records: false })
            }
            Err(source) => Err(OutputError::Io { name, source }),
        }
    }

    /// From now on, up to `most_rows` lines are kept in memory, for `release`.
    pub fn hold(&mut self, most_rows: usize, too_many: &'static str) {
        self.held = Some(Held { bytes: Vec::new(), room: most_rows, too_many });
    }

    pub fn release(&mut self) -> Vec<u8> {
        self.held.take().map_or(Vec::new(), |held| held.bytes)
    }

    pub fn unfit(&self, why: impl Into<String>) -> OutputError {
        OutputError::Unfit { name: self.name.clone(), why: why.into() }
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<(), OutputError> {
        if let Some(held) = &mut self.held {
            let too_many = held.too_many;
            let Some(room) = held.room.checked_sub(memchr::memchr_iter(b'\n', bytes).count()) else {
                return Err(self.unfit(too_many));
            };
            held.room = room;
            held.bytes.extend_from_slice(bytes);
            return Ok(());
        }
        let written = match &mut self.target {
            Target::Stream(stream) => stream.write_all(bytes),
            Target::Draft(draft) => draft.write(bytes),
        };
        written.map_err(|source| OutputError::Io { name: self.name.clone(), source })
    }

    /// Writes text that may hold colours, without them unless they are wanted.
    pub fn write_styled(&mut self, text: &str) -> Result<(), OutputError> {
        if self.colour {
            self.write(text.as_bytes())
        } else {
            self.write(anstream::adapter::strip_str(text).to_string().as_bytes())
        }
    }

    /// Puts the file in place. An output that is dropped instead leaves the old file as it was.
    pub fn commit(self) -> Result<(), OutputError> {
        let done = match self.target {
            Target::Stream(mut stream) => stream.flush(),
            Target::Draft(draft) => draft.replace_target(),
        };
        done.map_err(|source| OutputError::Io { name: self.name, source })
    }
}

fn open_target(path: &Path) -> io::Result<Target> {
    let path = follow_links(path)?;
    match descriptor(&path) {
        Some("1") => return Ok(Target::Stream(Box::new(io::stdout()))),
        Some("2") => return Ok(Target::Stream(Box::new(io::stderr()))),
        // What lies behind it may be a log that holds earlier lines.
        Some(_) => return Ok(Target::Stream(Box::new(OpenOptions::new().append(true).open(&path)?))),
        None => {}
    }
    let existing = fs::metadata(&path).ok();
    if existing.is_some() {
        // This also refuses a folder and a read-only file, before any work is done.
        let file = OpenOptions::new().write(true).open(&path)?;
        if !file.metadata()?.is_file() {
            return Ok(Target::Stream(Box::new(file)));
        }
    }
    let draft = Draft::beside(path)?;
    if let Some(existing) = existing {
        draft.set_permissions(existing.permissions())?;
    }
    Ok(Target::Draft(draft))
}

/// Where a path leads, whether or not a file is there yet, so that a link stays a link. It stops at an open descriptor.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    let mut path = std::path::absolute(path)?;
    for _ in 0..40 {
        if let (Some(folder), Some(name)) = (path.parent(), path.file_name()) {
            path = fs::canonicalize(folder)?.join(name);
        }
        match fs::read_link(&path) {
            Ok(target) if descriptor(&path).is_none() => path.set_file_name(target),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// The number in /dev/fd/N or /proc/PID/fd/N, for this process.
fn descriptor(path: &Path) -> Option<&str> {
    let folder = path.parent()?;
    let is_own = folder == Path::new("/dev/fd") || folder == Path::new(&format!("/proc/{}/fd", std::process::id()));
    path.file_name()?.to_str().filter(|_| is_own)
}
