// What a deprecated module holds is deprecated, but not for the module's own code.
//@ check-pass

#[deprecated]
mod old {
    pub fn helper() {}

    pub fn caller() {
        helper();
    }
}

fn main() {
    old::caller(); //~ WARN use of deprecated function `old::caller`
}
