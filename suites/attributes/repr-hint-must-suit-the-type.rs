// An integer hint is for enums, and `packed` for structs and unions.

#[repr(u8)] //~ ERROR attribute should be applied to an enum
struct Byte(u8);

#[repr(packed)] //~ ERROR attribute should be applied to a struct or union
enum Mode {
    On,
}

fn main() {}
