// An outer attribute or doc comment needs a statement after it.

fn main() {
    let _ = 1;
    /// Nothing follows.
    //~^ ERROR found a documentation comment that doesn't document anything
}
