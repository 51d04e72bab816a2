// Of two opaque types that one body defines, neither can be the other's hidden type.
#![feature(type_alias_impl_trait)]

type Given = impl Sized;
type Returned = impl Sized;

#[define_opaque(Given, Returned)]
fn pass(given: Given) -> Returned {
    given
    //~^ ERROR hidden type cannot be another opaque type
}

fn main() {}
