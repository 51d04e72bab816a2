// The AST is shown after expansion, with the id of each node.
//@ check-pass
//@ dump: ast
macro_rules! one { () => { 1 }; }
fn main() { let _x: u8 = one!(); }
