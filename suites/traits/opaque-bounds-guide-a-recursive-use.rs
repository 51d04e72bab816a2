// Before its hidden type is known, a use of an opaque type has the opaque type's bounds.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

fn words(again: bool) -> impl Iterator<Item = String> {
    if again {
        for word in words(false) {
            word.len();
        }
    }
    Vec::new().into_iter()
}

fn main() {}
