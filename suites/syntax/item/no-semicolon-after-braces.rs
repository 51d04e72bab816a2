// No `;` follows an item that ends in braces.

struct Leaf {}; //~ ERROR expected item, found `;`
fn main() {}
