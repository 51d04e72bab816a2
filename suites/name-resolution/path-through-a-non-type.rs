// Only a type can be followed by associated items, and no macro is one.

enum Light { Off }

fn main() {
    Light::Off::new(); //~ ERROR cannot find module `Off` in `Light`
    Light::off!(); //~ ERROR cannot find macro `off` in enum `Light`
}
