// Signatures are compared after normalization.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Source {
    type Item;
    fn get(&self) -> Self::Item;
}

impl Source for u8 {
    type Item = bool;
    fn get(&self) -> bool {
        true
    }
}

fn main() {}
