// A struct's fields are separated by commas.

struct Leaf {
    size: u8; //~ ERROR struct fields are separated by `,`
    count: u8 //~ ERROR expected `,`, or `}`, found `shine`
    shine: u8,
}
fn main() {}
