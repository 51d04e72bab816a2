// A transparent enum has one variant.
//@ edition: 2021

#[repr(transparent)]
enum E {
//~^ ERROR transparent enum needs exactly one variant, but has 2
    A(u8),
    B(u8),
}

fn main() {}
