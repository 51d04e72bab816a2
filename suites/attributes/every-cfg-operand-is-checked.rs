// One malformed operand of `any` does not hide the next.
#[cfg(any(colour = 1, "loud"))]
//~^ ERROR malformed `cfg` attribute input
//~| ERROR malformed `cfg` attribute input
struct Style;

fn main() {}
