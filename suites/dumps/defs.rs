// Every definition has a kind, a path and a parent, and so do constructors, closures and parameters.
//@ check-pass
//@ dump: defs
mod shapes {
    pub enum Shape<T> { Dot, Line(T) }
}
fn main() { let _ = || [0; 2]; }
