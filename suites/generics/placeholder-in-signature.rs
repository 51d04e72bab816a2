// A signature is never inferred, but the error says what it would be.

fn answer() -> _ {
//~^ ERROR the placeholder `_` is not allowed within types on item signatures for return types
    true
}

const LIMIT: Option<_> = Some(1u8);
//~^ ERROR the placeholder `_` is not allowed within types on item signatures for constants

fn main() {}
