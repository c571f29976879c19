//! A temporary file beside the one that it will replace. It is removed if the run fails or is interrupted.

use std::fs::{self, OpenOptions, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, Once, PoisonError};
use std::thread::JoinHandle;

use tempfile::NamedTempFile;

/// The drafts, for an interrupt to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

/// The exit code by which a shell knows an interrupt.
const INTERRUPTED: i32 = 130;

/// After this many bytes the disk is asked to catch up, so that little is left to wait for at the end.
const SYNC_EVERY: usize = 16 << 20;

pub struct Draft {
    file: NamedTempFile,
    target: PathBuf,
    unsynced: usize,
    syncing: Option<JoinHandle<io::Result<()>>>,
}

impl Draft {
    pub fn beside(target: PathBuf) -> io::Result<Self> {
        static HANDLER: Once = Once::new();
        HANDLER.call_once(handle_interrupts);
        let mut unfinished = UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner);
        let create = |name: &Path| OpenOptions::new().write(true).create_new(true).open(name);
        let file = tempfile::Builder::new()
            .prefix(".plume-")
            .suffix(".tmp")
            .make_in(target.parent().unwrap_or(&target), create)?;
        unfinished.push(file.path().into());
        Ok(Self { file, target, unsynced: 0, syncing: None })
    }

    pub fn set_permissions(&self, permissions: Permissions) -> io::Result<()> {
        self.file.as_file().set_permissions(permissions)
    }

    pub fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.as_file_mut().write_all(bytes)?;
        self.unsynced += bytes.len();
        if self.unsynced > SYNC_EVERY && self.syncing.as_ref().is_none_or(JoinHandle::is_finished) {
            self.wait_for_sync()?;
            let file = self.file.as_file().try_clone()?;
            self.syncing = std::thread::Builder::new().spawn(move || file.sync_data()).ok();
            self.unsynced = 0;
        }
        Ok(())
    }

    fn wait_for_sync(&mut self) -> io::Result<()> {
        self.syncing.take().and_then(|thread| thread.join().ok()).map_or(Ok(()), unless_unsupported)
    }

    /// The content reaches the disk first, so that a power cut cannot leave an empty file under the old name.
    pub fn replace_target(mut self) -> io::Result<()> {
        self.wait_for_sync()?;
        unless_unsupported(self.file.as_file().sync_all())?;
        self.file.persist(self.target).map(drop).map_err(|failure| failure.error)
    }
}

/// Some network file systems cannot sync.
fn unless_unsupported(synced: io::Result<()>) -> io::Result<()> {
    synced.or_else(|error| match error.kind() {
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput => Ok(()),
        _ => Err(error),
    })
}

/// For a run that must end at once, with no time to drop its drafts.
pub fn abandon(exit_code: i32) -> ! {
    for path in UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner).iter() {
        let _ = fs::remove_file(path);
    }
    std::process::exit(exit_code);
}

/// A signal that the caller ignores, as nohup does a hang-up, stays ignored. The others are still handled.
#[cfg(unix)]
fn handle_interrupts() {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    // Only Linux says which are ignored. Elsewhere a hang-up is left alone, in case it is.
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let is_ignored = |signal: i32| mask.map_or(signal == SIGHUP, |mask| mask >> (signal - 1) & 1 == 1);
    let handled = [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !is_ignored(signal));
    let (started, wait) = std::sync::mpsc::channel();
    // The signals are taken over only once there is a thread to act on them.
    let handled: Vec<_> = handled.collect();
    let _ = std::thread::Builder::new().spawn(move || {
        let signals = signal_hook::iterator::Signals::new(handled);
        let _ = started.send(());
        if signals.is_ok_and(|mut signals| signals.forever().next().is_some()) {
            abandon(INTERRUPTED);
        }
    });
    let _ = wait.recv();
}

#[cfg(not(unix))]
fn handle_interrupts() {
    let _ = ctrlc::try_set_handler(|| abandon(INTERRUPTED));
}
