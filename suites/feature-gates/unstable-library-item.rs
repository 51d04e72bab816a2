// Another crate's unstable fields and methods need their feature.
//@ aux-build: staged.rs

extern crate staged;

fn drive(engine: staged::Engine) {
    let _ = engine.speed;
    let _ = engine.boost; //~ ERROR use of unstable library feature `turbo`
    engine.overdrive(); //~ ERROR use of unstable library feature `turbo`: still being tuned
}

fn main() {}
