// A feature that another crate declares can be enabled.
//@ check-pass
//@ aux-build: staged.rs

#![feature(turbo)]

extern crate staged;

fn drive(engine: staged::Engine) {
    engine.overdrive();
}

fn main() {}
