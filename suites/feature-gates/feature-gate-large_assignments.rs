// `#![move_size_limit]` needs the feature `large_assignments`.

#![move_size_limit = "1024"] //~ ERROR the `#[move_size_limit]` attribute is an experimental feature

fn main() {}
