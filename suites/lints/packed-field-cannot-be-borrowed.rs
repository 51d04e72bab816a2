// A field of a packed struct can be borrowed only if it needs no more alignment than the struct has.

#[repr(packed)]
struct Header {
    tag: u8,
    length: u32,
}

fn read(header: Header) {
    let _ = &header.tag;
    let _ = &raw const header.length;
    let _ = &header.length; //~ ERROR reference to field of packed struct is unaligned
}

fn main() {}
