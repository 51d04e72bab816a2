// A box is matched either through or directly.
#![feature(box_patterns)]

fn main() {
    match Box::new(true) {
        box true => {}
        //~^ ERROR mix of deref patterns and normal constructors
        Box { .. } => {}
    }
}
