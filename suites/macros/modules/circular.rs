// A module cannot contain its own file.

#[path = "circular.rs"]
mod again; //~ ERROR circular modules

fn main() {}
