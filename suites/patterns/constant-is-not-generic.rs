// A constant pattern may not depend on a type parameter.

trait Limit { const MAX: u8; }

fn at_limit<T: Limit>(n: u8) -> bool {
    matches!(n, T::MAX)
    //~^ ERROR constant pattern cannot depend on generic parameters
}

fn main() {}
