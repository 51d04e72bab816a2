// The `panic!` of editions before 2021, whose payload can be any value.

#[lang = "begin_panic"]
pub const fn begin_panic<M: core::any::Any + Send>(msg: M) -> !;
