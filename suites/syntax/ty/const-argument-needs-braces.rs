// A constant argument that is more than a literal or a name needs braces.

struct Sheet<const N: usize>;
type Sum = Sheet<1 + 2>; //~ ERROR expressions must be enclosed in braces to be used as const generic
fn main() {}
