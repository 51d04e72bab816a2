// A default of `Self` must be written out in a `dyn` type.
//@ edition: 2021

trait Join<With = Self> {}
fn f(_: &dyn Join) {}
//~^ ERROR the type parameter `With` must be explicitly specified

fn main() {}
