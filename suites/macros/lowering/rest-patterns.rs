// `..` stands once in a tuple or slice pattern, and nowhere else.

fn main() {
    let [.., _, ..] = [1, 2]; //~ ERROR `..` can only be used once per slice pattern
    let &.. = &1; //~ ERROR `..` patterns are not allowed here
}
