// With lazy normalization, a `dyn` type whose binding fails the associated type's bound is blamed for that bound.
//@ edition: 2021
//@ compile-flags: -Znext-solver

trait Marker {}
trait Source {
    type Output: Marker;
}

fn needs<S: Source + ?Sized>() {}

fn main() {
    needs::<dyn Source<Output = char>>();
    //~^ ERROR the trait bound `char: Marker` is not satisfied in `dyn Source<Output = char>`
}
