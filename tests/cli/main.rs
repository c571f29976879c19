//! The program as its users meet it.

mod answer_files;
mod batch;
#[cfg(unix)]
mod docs;
mod doubts;
mod evaluate;
mod files;
mod fit;
mod help;
mod misreading;
mod models;
mod options;
mod output;
mod plots;
mod precise;
mod procedures;
mod release;
mod reports;
mod run;
mod screen;
mod screen3;
mod sheets;
mod site;
mod sources;
mod stability;
mod stack_height;
mod tables;
mod turbulence;
mod weather;
mod workbooks;
mod workbooks_out;
mod writing;
mod xmax;
