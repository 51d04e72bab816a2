// `#![profiler_runtime]` needs the feature `profiler_runtime`.

#![profiler_runtime] //~ ERROR the `#[profiler_runtime]` attribute is used to identify

fn main() {}
