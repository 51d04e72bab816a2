// In a const argument an enum's arguments go on the variant, and the parts of a value may be inferred.

#![feature(min_generic_const_args, adt_const_params)]
#![allow(incomplete_features, dead_code)]

#[derive(PartialEq, Eq, std::marker::ConstParamTy)]
enum Maybe<T> {
    No,
    Yes(T),
}

struct Holds<const M: Maybe<u8>>;

fn inner<const N: u8>(_: Holds<{ Maybe::Yes::<u8>(N) }>) {}

fn on_the_enum(_: Holds<{ Maybe::<u8>::No }>) {}
//~^ ERROR type arguments are not allowed on enum `Maybe`
//~| ERROR missing generics for enum `Maybe`

fn main() {
    inner(Holds::<const { Maybe::Yes(1) }>);
}
