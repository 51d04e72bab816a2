// Free items and the items of an impl have bodies.

fn free(); //~ ERROR free function without a body
static UNSET: u8; //~ ERROR free static item without body
struct Leaf;
impl Leaf {
    const SIZE: u8; //~ ERROR associated constant in `impl` without body
}
fn main() {}
