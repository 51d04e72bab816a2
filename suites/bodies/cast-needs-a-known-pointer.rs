// A pointer cast must know what kind of pointer it makes.
//@ edition: 2021

fn f() {
    let _ = 0usize as *const _;
    //~^ ERROR cannot cast to a pointer of an unknown kind
}

fn main() {}
