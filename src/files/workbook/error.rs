//! Why a workbook cannot be read.

/// The most that is read of a workbook, packed or unpacked.
pub const MOST_BYTES: u64 = 512 << 20;
/// The most cells that are held. Texts, styles and merged or hidden ranges each count as one.
pub const MOST_CELLS: u64 = 10_000_000;

#[derive(Debug, thiserror::Error)]
pub enum WorkbookError {
    #[error("this workbook is encrypted; open it with its password, and save a copy without one")]
    Encrypted,
    #[error("this workbook is damaged ({0}); fetch it again, or open it in your spreadsheet and save a new copy")]
    Damaged(String),
    #[error("this workbook unpacks to more than 512 MiB, the limit; save the sheet as CSV, which may be of any length")]
    TooLarge,
    #[error(
        "this workbook has more than 10 million cells, the limit; name the sheet that is needed, or save it as CSV, \
         which may be of any length"
    )]
    TooManyCells,
    #[error("this is {0}; save the table as .xlsx or CSV")]
    OtherKind(&'static str),
}

impl WorkbookError {
    pub fn damaged(cause: impl ToString) -> Self {
        Self::Damaged(cause.to_string().chars().take(120).collect())
    }
}

impl From<std::io::Error> for WorkbookError {
    fn from(error: std::io::Error) -> Self {
        Self::damaged(error)
    }
}
