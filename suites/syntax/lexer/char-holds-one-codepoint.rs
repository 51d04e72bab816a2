// A character literal holds exactly one code point.

fn main() {
    let _ = ''; //~ ERROR empty character literal
    let _ = 'gold'; //~ ERROR character literal may only contain one codepoint
}
