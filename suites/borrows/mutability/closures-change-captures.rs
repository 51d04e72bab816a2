// A closure changes a capture only if the variable is `mut` and the closure is not `Fn`.
//@ edition: 2024

fn shared(_run: impl Fn()) {}

fn not_declared(count: u8, name: String) {
    let _assign = || count = 1;
    //~^ ERROR cannot assign to `count`, as it is not declared as mutable
    let _borrow = move || name.clear();
    //~^ ERROR cannot borrow `name` as mutable, as it is not declared as mutable
}

fn wants_fn(mut count: u8, pair: &mut (u8, u8)) {
    shared(|| count = 1);
    //~^ ERROR cannot assign to `count`, as it is a captured variable in a `Fn` closure
    shared(move || count = 1);
    //~^ ERROR cannot assign to `count`, as it is a captured variable in a `Fn` closure
    shared(|| pair.0 = 1);
    //~^ ERROR cannot assign to `*pair.0`, as it is a captured variable in a `Fn` closure
    let _boxed: Box<dyn Fn()> = Box::new(move || count = 1);
    //~^ ERROR cannot assign to `count`, as it is a captured variable in a `Fn` closure
}

fn returns_fn(mut count: u8) -> impl Fn() {
    move || count += 1
    //~^ ERROR cannot assign to `count`, as it is a captured variable in a `Fn` closure
}

fn guard(choice: Option<u8>) {
    match choice {
        Some(mut inner) if { inner = 1; true } => {}
        //~^ ERROR cannot assign to `inner`, as it is immutable for the pattern guard
        _ => {}
    }
}

fn main() {}
