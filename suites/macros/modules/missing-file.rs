// `mod m;` needs `m.rs` or `m/mod.rs`.

mod absent; //~ ERROR file not found for module `absent`

fn main() {}
