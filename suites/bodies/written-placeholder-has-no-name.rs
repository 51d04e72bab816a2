// A `_` that the user wrote is not named after the parameter that it stands for.
//@ edition: 2021

struct Slot<Content>(Content);

fn main() {
    let _unknown: Slot<_>;
    //~^ ERROR type annotations needed
}
