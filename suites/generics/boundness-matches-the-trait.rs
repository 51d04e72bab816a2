// A method's lifetime is early-bound in the impl only if it is in the trait.

trait Read {
    fn read<'a>(text: &'a str);
}

impl Read for () {
    fn read<'a: 'a>(_: &'a str) {}
    //~^ ERROR lifetime parameters do not match the trait definition
}

fn main() {}
