// `transparent` stands alone, and an enum has one integer type.

#[repr(transparent, C)] //~ ERROR transparent struct cannot have other repr hints
struct Wrapper(u8);

#[repr(u8, u16)]
//~^ ERROR conflicting representation hints
//~| WARN this was previously accepted by the compiler but is being
enum Mode {
    On,
}

fn main() {}
