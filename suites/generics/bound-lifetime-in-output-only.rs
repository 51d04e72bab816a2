// A bound lifetime in an output must appear in the inputs.

type Pointer = for<'a> fn() -> &'a u8;
//~^ ERROR return type references lifetime `'a`, which is not constrained by the fn input types

fn bound<F: for<'a> Fn() -> &'a u8>() {}
//~^ ERROR binding for associated type `Output` references lifetime `'a`, which does not appear in the trait input types

fn main() {}
