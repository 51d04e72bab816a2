// An attribute on an expression needs the feature `stmt_expr_attributes`.

fn main() {
    let _ = #[allow(unused)] 1; //~ ERROR attributes on expressions are experimental
}
