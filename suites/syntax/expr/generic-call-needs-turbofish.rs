// Generic arguments in an expression need `::`.

fn main() {
    let _ = Vec<u8>::new(); //~ ERROR comparison operators cannot be chained
}
