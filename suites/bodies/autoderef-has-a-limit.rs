// Dereferencing that never ends stops at the recursion limit.
//@ edition: 2021

#![recursion_limit = "8"]
struct Loop;
impl std::ops::Deref for Loop {
    type Target = Loop;
    fn deref(&self) -> &Loop {
        self
    }
}

fn f(l: Loop) {
    l.field;
    //~^ ERROR reached the recursion limit while auto-dereferencing `Loop`
    //~| ERROR no field `field` on type `Loop`
}

fn main() {}
