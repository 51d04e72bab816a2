// A closure changes a capture only if the variable is `mut` and the closure is not `Fn`.
//@ edition: 2024

fn shared(_run: impl Fn()) {}

fn not_declared(count: u8, name: String) {
    let _assign = || count = 1;
    let _borrow = move || name.clear();
}

fn wants_fn(mut count: u8, pair: &mut (u8, u8)) {
    shared(|| count = 1);
    shared(move || count = 1);
    shared(|| pair.0 = 1);
    let _boxed: Box<dyn Fn()> = Box::new(move || count = 1);
}

fn returns_fn(mut count: u8) -> impl Fn() {
    move || count += 1
}

fn guard(choice: Option<u8>) {
    match choice {
        Some(mut inner) if { inner = 1; true } => {}
        _ => {}
    }
}

fn main() {}
