// Each alternative of an or-pattern must be reachable, at any depth.
//@ check-pass
#![warn(unreachable_patterns)]

fn main() {
    match (Some(1), "a") {
        (Some(1), _) => {}
        (Some(1 | 2), "a") => {}
        //~^ WARN unreachable pattern
        _ => {}
    }
}
