// A word close to a keyword is suggested as that keyword.

strct Leaf; //~ ERROR expected one of `!` or `::`, found `Leaf`
fn main() {}
