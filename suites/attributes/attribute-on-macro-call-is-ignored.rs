// A built-in attribute on a macro call does not reach its output.
//@ check-pass

macro_rules! nothing {
    () => {};
}

#[inline]
//~^ WARN `#[inline]` attribute cannot be used on macro calls
//~| WARN this was previously accepted by the compiler but is being
nothing!();

#[allow(dead_code)] //~ WARN unused attribute `allow`
nothing!();

fn main() {}
