// `derive` applies to structs, enums and unions, and most derives not to unions.

#[derive(Clone)] //~ ERROR `derive` may only be applied to
fn f() {}

#[derive(Debug)] //~ ERROR this trait cannot be derived for unions
union U { a: u8 }

fn main() {}
