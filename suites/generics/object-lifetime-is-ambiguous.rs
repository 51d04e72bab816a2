// A trait with two lifetime bounds gives its `dyn` type no default.
//@ edition: 2021

trait Both<'a, 'b>: 'a + 'b {}
struct S<'a, 'b>(Box<dyn Both<'a, 'b>>);
//~^ ERROR ambiguous lifetime bound, explicit lifetime bound required

fn main() {}
