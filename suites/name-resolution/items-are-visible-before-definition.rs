// Items can be named anywhere in their module or block, even before their definition.
//@ check-pass

fn main() {
    let _ = later() + LIMIT;
    fn later() -> u8 { LIMIT }
}

const LIMIT: u8 = 1;
