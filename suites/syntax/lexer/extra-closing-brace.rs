// A closing brace that closes nothing points at the block before it.

fn main() {
    let _ = 1;
}
} //~ ERROR unexpected closing delimiter: `}`
