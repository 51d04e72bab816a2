// The HIR has no `while`: it is a `loop` around an `if`.
//@ check-pass
//@ dump: hir
fn main() { while false {} }
