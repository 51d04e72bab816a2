// `target_feature` enables only features of the target.

#[target_feature(enable = "sse4.1,warp-drive")]
//~^ ERROR the feature named `warp-drive` is not valid for this target
unsafe fn fast() {}

fn main() {}
