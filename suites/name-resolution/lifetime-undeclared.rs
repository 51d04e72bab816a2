// A lifetime is declared by an item or a `for<..>` around it.

struct Holder { text: &'a str } //~ ERROR use of undeclared lifetime name `'a`

impl Holder {
    fn get(&self, _: fn(&'b u8)) {} //~ ERROR use of undeclared lifetime name `'b`
}

fn bound<F>(_: F) where F: for<'x> Fn(&'x u8, &'c u8) {} //~ ERROR use of undeclared lifetime name `'c`

fn main() {}
