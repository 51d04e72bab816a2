// A `;` missing at the end of a line is reported, and the rest is still checked.

fn main() {
    let weight = 1 //~ ERROR expected `;`, found keyword `let`
    let _: bool = weight; //~ ERROR mismatched types
}
