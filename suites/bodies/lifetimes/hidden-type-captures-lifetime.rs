// Before edition 2024, a hidden type may hold only the lifetimes that its opaque type names.
//@ edition: 2021
struct Bytes(Vec<u8>);

impl Bytes {
    fn each(&self) -> impl Iterator<Item = u8> {
        self.0.iter().copied()
        //~^ ERROR hidden type for `impl Iterator<Item = u8>` captures lifetime that does not appear in bounds
    }
}

fn closure<'a, T>(value: &'a T) -> impl Fn() {
    move || {
    //~^ ERROR hidden type for `impl Fn()` captures lifetime that does not appear in bounds
        let _held = value;
    }
}

fn listed<'a, 'b>(first: &'a u8, second: &'b u8) -> impl Sized + use<'a> {
    (first, second)
    //~^ ERROR hidden type for `impl Sized` captures lifetime that does not appear in bounds
}

fn unnameable(value: &u8, _other: impl Sized) -> impl Sized {
    value
    //~^ ERROR hidden type for `impl Sized` captures lifetime that does not appear in bounds
}

fn main() {}
