// An attribute on the wrong kind of item is an error that lists the right kinds.

#[inline] //~ ERROR `#[inline]` attribute cannot be used on structs
struct Point;

#[non_exhaustive] //~ ERROR `#[non_exhaustive]` attribute cannot be used on unions
union Bits {
    all: u8,
}

fn main() {}
