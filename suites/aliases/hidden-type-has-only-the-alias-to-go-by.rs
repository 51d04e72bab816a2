// A hidden type may use neither the where clauses nor the extra parameters of the item that defines it.
#![feature(type_alias_impl_trait, impl_trait_in_assoc_type)]

type Cloner<T> = impl FnOnce();

#[define_opaque(Cloner)]
fn cloner<T: Clone>(value: T) -> Cloner<T> {
    move || drop(value.clone())
    //~^ ERROR the trait bound `T: Clone` is not satisfied
}

trait Keep {
    type Kept;
    fn keep<T>(value: T) -> Self::Kept;
}

impl Keep for () {
    type Kept = impl Sized;
    fn keep<T>(value: T) -> Self::Kept {
        //~^ ERROR type parameter `T` is part of concrete type
        Some(value)
    }
}

fn main() {}
