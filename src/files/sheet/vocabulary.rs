//! What the reader asks of a command, to find the header row.

/// What a command makes of a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Carried,
    Choice,
    Number,
}

/// What a command looks for in a header row.
pub trait Vocabulary {
    fn role(&self, header: &str) -> Role;

    /// How to mend a file in which no header is recognised.
    fn wanted(&self) -> String;

    /// The name of a column whose header stands beneath a group's, as "Height" may beneath "Building".
    fn in_group(&self, group: &str, header: &str) -> String;

    /// Whether `plume` writes a field of this name. In a workbook, its unit follows the name.
    fn is_result(&self, _name: &str) -> bool {
        false
    }
}
