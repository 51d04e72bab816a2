// A match must cover every value, and the error names those that it leaves out.

enum Light {
    Red,
    Amber { flashing: bool },
    Green(u8),
}

fn wait(light: Light, bytes: &[u8]) {
    match light { //~ ERROR non-exhaustive patterns: `Light::Amber { flashing: false }`
        Light::Red => {}
        Light::Amber { flashing: true } => {}
        Light::Green(_) => {}
    }
    match bytes { //~ ERROR non-exhaustive patterns: `&[128_u8..=u8::MAX, ..]` not covered
        [] => {}
        [0..=127, ..] => {}
    }
}

fn main() {}
