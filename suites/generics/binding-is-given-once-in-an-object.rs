// A `dyn` type binds each associated type once.
//@ edition: 2021

trait Source {
    type Out;
}

fn f(_: &dyn Source<Out = u8, Out = u8>) {}
//~^ ERROR the value of the associated type `Out` in trait `Source` is already specified

fn main() {}
