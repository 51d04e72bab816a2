// A value that implements no `Fn` trait cannot be called.
//@ edition: 2021

struct Marker;

fn main() {
    Marker(); //~ ERROR expected function, found struct `Marker`
}
