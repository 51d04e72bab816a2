// `#[track_caller]` on a closure needs the feature `closure_track_caller`.

#![feature(stmt_expr_attributes)]

fn main() {
    let _ = #[track_caller] || (); //~ ERROR `#[track_caller]` on closures is currently unstable
}
