// An enum with fields has explicit discriminants only with an integer `repr`.
//@ edition: 2021

enum E {
//~^ ERROR `#[repr(inttype)]` must be specified for enums with explicit discriminants and non-unit variants
    A(u8) = 1,
    B = 2,
}

fn main() {}
