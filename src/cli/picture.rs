//! Where `--plot` sends its picture.

use std::path::{Path, PathBuf};

use super::outcome::Result;
use crate::draw::{self, Figure};
use crate::report::output::Output;

pub enum Picture {
    Svg(PathBuf),
    Png(PathBuf),
    Terminal,
}

impl Picture {
    /// `output` is the file that takes the results.
    pub fn at(file: &Path, output: Option<&Path>) -> std::result::Result<Self, String> {
        match file.extension().map(|extension| extension.to_ascii_lowercase()) {
            _ if file == "-" => Ok(Self::Terminal),
            _ if Some(file) == output => Err("--plot and --output (-o) name the same file; give each its own".into()),
            Some(extension) if extension == "svg" => Ok(Self::Svg(file.into())),
            Some(extension) if extension == "png" => Ok(Self::Png(file.into())),
            _ => Err(format!(
                "invalid value '{}' for --plot: end the name in .svg or .png, or give - for the terminal",
                file.display()
            )),
        }
    }

    /// Writes a file at once. For the terminal it returns the drawing, whose place depends on the results.
    pub fn draw(&self, figure: &Figure) -> Result<Option<String>> {
        let (path, bytes) = match self {
            Self::Svg(path) => (path, draw::svg(figure).into_bytes()),
            Self::Png(path) => (path, draw::png(&draw::svg(figure)).map_err(|cause| format!("--plot: {cause}"))?),
            Self::Terminal => return Ok(Some(draw::terminal(figure))),
        };
        let mut output = Output::open(Some(path))?;
        output.write(&bytes)?;
        output.commit()?;
        Ok(None)
    }
}
