// Path keywords stand only at the start, and `super` stops at the root.

mod m {
    pub fn f() {
        super::super::main(); //~ ERROR too many leading `super` keywords
        super::m::self::f(); //~ ERROR `self` in paths can only be used in start position
    }
}

fn main() {}
