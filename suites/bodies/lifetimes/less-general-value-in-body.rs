// A function or closure for one lifetime does not serve where one for all is needed.
fn pointer(given: fn(&'static u8)) {
    let _general: for<'a> fn(&'a u8) = given;
    //~^ ERROR mismatched types
}

fn object() {
    let closure = |_| ();
    let _boxed: Box<dyn Fn(&u8)> = Box::new(closure);
    //~^ ERROR implementation of `Fn` is not general enough
    //~| ERROR implementation of `FnOnce` is not general enough
}

fn main() {}
