// An impl's header determines its type parameters.

struct Plain;

impl<T> Plain {}
//~^ ERROR the type parameter `T` is not constrained by the impl trait, self type, or predicates

fn main() {}
