// A parameter's default can name only the parameters before it.

struct Pair<A = B, B = u8>(A, B); //~ ERROR generic parameter defaults cannot reference parameters before they
struct Node<P = Box<Self>>(P); //~ ERROR generic parameters cannot use `Self` in their defaults
struct Sized<T, const N: T>(T); //~ ERROR the type of const parameters must not depend on other generic

fn main() {}
