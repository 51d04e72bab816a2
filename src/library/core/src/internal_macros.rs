// The impls of an operator for references, which diagnostics trace back to these macros.

macro_rules! forward_ref_binop {
    ($op:ident, $lhs:ty, $rhs:ty) => {
        impl $op<$rhs> for &$lhs { type Output = $lhs; }
        impl $op<&$rhs> for $lhs { type Output = $lhs; }
        impl $op<&$rhs> for &$lhs { type Output = $lhs; }
    };
}

macro_rules! forward_ref_unop {
    ($op:ident, $operand:ty) => {
        impl $op for &$operand { type Output = $operand; }
    };
}

macro_rules! forward_ref_op_assign {
    ($op:ident, $lhs:ty, $rhs:ty) => {
        impl $op<&$rhs> for $lhs {}
    };
}
