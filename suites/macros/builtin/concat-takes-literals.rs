// `concat!` expands its arguments, which must then be literals.

const JOINED: &str = concat!("a", 1, -2.5, true, 'c', stringify!(d e), line!());
const BAD: &str = concat!(JOINED); //~ ERROR expected a literal
const BYTES: &str = concat!(b"a"); //~ ERROR cannot concatenate a byte string literal

fn main() {}
