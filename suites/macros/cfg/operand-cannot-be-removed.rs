// An expression that its parent needs cannot be configured out.
#![feature(stmt_expr_attributes)]

fn main() {
    let _ = #[cfg(false)] 1; //~ ERROR removing an expression is not supported in this position
}
