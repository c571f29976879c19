//! How a command ends.

use crate::case::CaseError;
use crate::files::sheet::SheetError;
use crate::report::output::OutputError;

pub enum Outcome {
    Done,
    /// Some rows or checks failed, and the rest were written.
    SomeFailed,
}

impl Outcome {
    pub fn of(failed: bool) -> Self {
        if failed { Self::SomeFailed } else { Self::Done }
    }
}

/// Why a call or its file could not be used.
#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("{0}")]
    Usage(String),
    /// Something is wrong with the file that is read. Its name is put in front.
    #[error("{0}")]
    File(Box<dyn std::error::Error + Send>),
    #[error(transparent)]
    Output(#[from] OutputError),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Usage(message)
    }
}

impl From<Box<CaseError>> for Failure {
    fn from(error: Box<CaseError>) -> Self {
        Self::Usage(error.into())
    }
}

impl From<SheetError> for Failure {
    fn from(error: SheetError) -> Self {
        Self::in_file(error)
    }
}

impl Failure {
    pub fn in_file(error: impl std::error::Error + Send + 'static) -> Self {
        Self::File(Box::new(error))
    }

    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Output(OutputError::Io { source, .. }) if source.kind() == std::io::ErrorKind::BrokenPipe)
    }
}

pub type Result<T = Outcome> = std::result::Result<T, Failure>;
