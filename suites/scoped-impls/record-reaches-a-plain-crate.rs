// Rule 2: a record goes wherever its type goes, even into a crate without the feature.
//@ only-bundled
//@ edition: 2021
//@ aux-crate: exports=exports.rs

fn main() {
    exports::need(exports::open::make());
    exports::need(exports::W(1u8)); //~ ERROR `u8: Tr` is not satisfied
}
