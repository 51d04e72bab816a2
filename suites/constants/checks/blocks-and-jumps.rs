// A `const` block is a body of its own: no pattern, and no place for a `break` to leave.

fn main() {
    match 1 {
        const { 1 }..=const { 2 } => {}
        //~^ ERROR const blocks cannot be used as patterns
        //~| ERROR const blocks cannot be used as patterns
        _ => {}
    }
}

fn jumps() {
    loop {
        const { break } //~ ERROR `break` outside of a loop
    }
}
