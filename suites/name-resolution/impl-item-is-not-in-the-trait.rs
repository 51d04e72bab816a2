// An impl has only the types and constants of its trait.
//@ edition: 2021

trait T {}
impl T for u8 {
    type Out = u8;
    //~^ ERROR type `Out` is not a member of trait `T`
    const MAX: u8 = 1;
    //~^ ERROR const `MAX` is not a member of trait `T`
}

fn main() {}
