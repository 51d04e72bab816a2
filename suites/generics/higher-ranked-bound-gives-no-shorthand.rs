// `T::Out` cannot come from a bound with a bound lifetime, in a field.
//@ edition: 2021

trait Lend<'a> {
    type Out;
}

struct S<T: for<'a> Lend<'a>>(T::Out);
//~^ ERROR cannot use the associated type of a trait with uninferred generic parameters

fn main() {}
