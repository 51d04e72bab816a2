// A struct literal's fields are written `name: value` and separated by commas.

struct Leaf { size: u8, count: u8 }
fn main() {
    let _ = Leaf { size = 1, count: 2 }; //~ ERROR expected `:`, found `=`
    let _ = Leaf { size: 1 count: 2 };
    //~^ ERROR expected one of `,`, `.`, `?`, `}`, or an operator, found `count`
    //~| ERROR missing field `count` in initializer of `Leaf`
    let _ = Leaf(size: 1, count: 2); //~ ERROR invalid `struct` delimiters or `fn` call arguments
}
