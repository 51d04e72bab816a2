// A keyword in place of a binding is reported, and parsing goes on.

fn main() {
    let type = 1; //~ ERROR expected identifier, found keyword `type`
    let _: () = 2; //~ ERROR mismatched types
}
