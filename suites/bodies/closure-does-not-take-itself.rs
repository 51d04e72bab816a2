// A closure's type cannot be in its own signature.
//@ edition: 2021

fn fix<F: Fn(&F)>(_: F) {}
fn f() {
    fix(|_| ());
    //~^ ERROR closure/coroutine type that references itself
}

fn main() {}
