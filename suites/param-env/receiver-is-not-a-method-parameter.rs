// The type of `self` is not a parameter of the method.
//@ edition: 2021

struct S;
impl S {
    fn f<R: std::ops::Deref<Target = S>>(self: R) {}
    //~^ ERROR invalid generic `self` parameter type: `R`
}

fn main() {}
