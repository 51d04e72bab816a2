// The `test` crate, as far as `#[test]`, `#[bench]` and the harness use it.
#![feature(staged_api)]
#![unstable(feature = "test", issue = "50297")]

pub struct TestDescAndFn {
    pub desc: TestDesc,
    pub testfn: TestFn,
}

pub struct TestDesc {
    pub name: TestName,
    pub ignore: bool,
    pub ignore_message: Option<&'static str>,
    pub source_file: &'static str,
    pub start_line: usize,
    pub start_col: usize,
    pub end_line: usize,
    pub end_col: usize,
    pub should_panic: ShouldPanic,
    pub compile_fail: bool,
    pub no_run: bool,
    pub test_type: TestType,
}

pub enum TestName {
    StaticTestName(&'static str),
    DynTestName(String),
}

pub enum TestFn {
    StaticTestFn(fn() -> Result<(), String>),
    StaticBenchFn(fn(&mut Bencher) -> Result<(), String>),
}

pub enum ShouldPanic {
    No,
    Yes,
    YesWithMessage(&'static str),
}

pub enum TestType {
    UnitTest,
    IntegrationTest,
    DocTest,
    Unknown,
}

pub use self::TestFn::*;
pub use self::TestName::*;

pub struct Bencher {
    iterations: u64,
    pub bytes: u64,
}

impl Bencher {
    pub fn iter<T, F: FnMut() -> T>(&mut self, inner: F);
}

pub fn black_box<T>(dummy: T) -> T;
pub fn assert_test_result<T: std::process::Termination>(result: T) -> Result<(), String>;
pub fn test_main_static(tests: &[&TestDescAndFn]);
