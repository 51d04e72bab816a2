// A where clause for one lifetime does not hide the impl that proves a goal for all.
//@ compile-flags: -Znext-solver
//@ check-pass
trait Parse<'input> {}
impl<'input, T> Parse<'input> for Vec<T> {}

fn owned<T: for<'input> Parse<'input>>() {}

fn borrowed<'a, T>() where Vec<T>: Parse<'a> {
    owned::<Vec<T>>();
}

fn main() {
    borrowed::<u8>();
}
