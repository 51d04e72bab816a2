// A constant expression in a type may be a lone parameter, and otherwise mentions none.

struct Grid<const N: usize>([u8; N], [u8; { N }], [u8; N + 1]);
//~^ ERROR generic parameters may not be used in const operations
struct Bytes<T>([u8; size_of::<T>()], T); //~ ERROR generic parameters may not be used in const operations
enum Code<const N: isize> { First = N } //~ ERROR generic parameters may not be used in enum discriminant values

fn main() {}
