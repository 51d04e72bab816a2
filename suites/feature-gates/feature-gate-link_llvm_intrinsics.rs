// Linking to an LLVM intrinsic needs the feature `link_llvm_intrinsics`.

extern "C" {
    #[link_name = "llvm.trap"]
    fn trap(); //~ ERROR linking to LLVM intrinsics is experimental
}

fn main() {}
