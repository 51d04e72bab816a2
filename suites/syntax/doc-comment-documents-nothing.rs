// A doc comment at the end of a trait has no item.
//@ edition: 2021

trait T {
    fn f();
    /// Nothing follows.
    //~^ ERROR found a documentation comment that doesn't document anything
}

fn main() {}
