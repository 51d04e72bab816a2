// An outlives bound that the header does not imply must be written.

trait Source<'a> {
    type Item;
}

impl<'a, T> Source<'a> for Option<T> {
    type Item = &'a T;
    //~^ ERROR the parameter type `T` may not live long enough
}

fn main() {}
